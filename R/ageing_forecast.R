#' How many will fail
#'
#' Forecasts the failures among the units that are still running, and among any that are yet to be
#' shipped. For an [event_log()], it forecasts the repairs.
#'
#' A unit of age a fails within the next h with the chance 1 - S(a + h) / S(a), under the fitted
#' model and its own covariates. The estimate is the sum of these chances. The limits are for the
#' count that will be seen, and allow both for chance and for the error of the fit. A forecast needs
#' the model, so there is a warning if the data contradict it.
#'
#' If a stratum or factor level has had no failure, its units add nothing to the estimate. They do
#' raise the upper limit, by as many failures as their record so far allows.
#'
#' Every censored row counts as still running, from the age at which it was last seen. So the
#' forecast is too high if some of these units were retired or lost, or if a unit's covariates
#' changed and it has a row for each value. Units that fail are not replaced. With `cause`, the
#' causes' hazards are added if each has a fit, and the forecast is of all failures. A table
#' from [period_counts()] does not say which units are running, and is refused.
#'
#' @param shape A result of [ageing_shape()].
#' @param ahead Numeric or `difftime` vector: how far ahead to count, in the lifetimes' unit. Each
#'   count starts from now.
#' @param until Number or `difftime`: the age past which a failure does not count, such as the end
#'   of the warranty.
#' @param starting Numeric: the new units that go into service at the start of each unit of time,
#'   beginning now. It is one number, or one for each unit of time ahead. They are typical units,
#'   and each group gets that many.
#' @param model String: the name of a distribution in [ageing_models()]. `"auto"` is the Weibull.
#' @inheritParams ageing_lives
#' @param x A result of `ageing_forecast()`.
#' @param ... For `plot()`, graphical parameters such as `main` and `ylim`.
#' @param plot Logical: `FALSE` only returns the points.
#' @return A data frame of class `ageing_forecast`, with a row for each `group` and time `ahead`. It
#'   has the number `running` now, the expected failures as `estimate`, and the limits of their
#'   count, `conf.low` and `conf.high`. `model`, `extrapolated` and `contradicted` are as in
#'   [ageing_lives].
#' @seealso [warranty_chart()]
#' @examples
#' returns <- rbind(c(3, 3, 5), c(NA, 2, 4), c(NA, NA, 4))
#' shape <- ageing_shape(warranty_chart(c(100, 140, 150), returns), withdrawn = "end")
#' ageing_forecast(shape, 1)
#' plot(ageing_forecast(shape, 1:6, until = 12, starting = 150))
#' @concept warranty
#' @concept spares
#' @export
ageing_forecast <- function(shape, ahead, until = Inf, starting = 0,
                            conf.level = attr(shape, "about")$level, model = "auto") {
  check_given(missing(shape), "shape", "a result of ageing_shape()")
  record <- kept_record(shape, "shape")
  check_given(missing(ahead), "ahead", "how far ahead to count, in the unit of the lifetimes")
  ahead <- unique(check_ages(ahead, "ahead", record$unit))
  until <- if (identical(until, Inf)) Inf else check_ages(
    until, "until", record$unit, single = TRUE
  )
  starting <- check_starting(starting, max(ahead))
  options <- check_life_options(record, conf.level, model)
  if (options$model == "none") {
    abort(
      "unsupported", "A forecast needs a lifetime distribution, so `model` cannot be \"none\". ",
      "See ageing_models() for those that fit."
    )
  }
  if (record$source == "periods") {
    abort(
      "unsupported", "`shape` is of period_counts(), which do not say which units are still ",
      "running. Use predict() with `survived` for the chance that a unit of some age fails."
    )
  }
  whole <- all_causes(shape)
  found <- ask_each(whole, function(i) {
    causes <- causes_in(shape, i)
    ask_group(
      "forecast", with_causes(whole, i, record, causes), NULL,
      model = options$model,
      trends = c(trend_of(whole, i), vapply(causes, trend_of, "", shape = shape)),
      level = options$level, ahead = ahead, until = until, starting = starting
    )
  })
  answers <- lapply(found, function(own) {
    data.frame(
      ahead = ahead, running = from_each(own, "running", NA_real_), limit_columns(own),
      basis_columns(own)
    )
  })
  units <- units_asked(whole, record, NULL)
  table <- answer_table(whole, answers, units, NULL, length(ahead))
  table <- new_answers(table, "ageing_forecast", whole, options, NULL, found)
  attr(table, "about")[c("typical", "until", "starting", "causes")] <- list(
    NULL, until, starting, !is.null(shape$all.causes)
  )
  warn_about_model(table, "the forecast may be far out")
}

check_starting <- function(starting, ahead) {
  if (any(check_numbers(starting, "starting") < 0)) {
    abort("argument", "`starting` must be 0 or more, not ", describe(min(starting)), ".")
  }
  if (length(starting) > 1 && length(starting) < ceiling(ahead)) {
    abort(
      "argument", "`starting` has ", length(starting), " values, but `ahead` reaches ", ahead,
      ". Give one value, or one for each unit of time."
    )
  }
  if (ahead > 1e9 && any(starting > 0)) {
    abort("limit", "With `starting`, `ahead` must be at most 1e9. Use a longer unit of time.")
  }
  as.double(starting)
}

#' @rdname ageing_forecast
#' @export
print.ageing_forecast <- function(x, ...) {
  hidden <- c("model", "extrapolated", "contradicted")
  if (!is_whole(x, c(hidden, "ahead", "running", "estimate", "conf.low", "conf.high"))) {
    print(as.data.frame(x), ...)
    return(invisible(x))
  }
  about <- attr(x, "about")
  noun <- nouns(about)
  title <- paste0(capitalised(noun$failure), "s to come")
  write_answers(x, title, function(row) describe_forecast(row, about), hidden)
  write_paragraph(c(
    if (is.finite(about$until)) {
      paste0("Only ", noun$failure, "s up to the age ", age_in_unit(about$until, about), " count.")
    },
    if (any(about$starting > 0)) {
      paste0(
        "It includes new ", lower_case(noun$units), " from the start of each unit of time: ",
        toString(ages(about$starting), width = 40), "."
      )
    },
    if (any(x$estimate > 0) && !about$causes) describe_assumptions(x, about),
    if (any(x$estimate > 0) && about$causes) {
      c(paste0(
        "It is for all causes together, each with ",
        if (x$model[1] == "weibull") "a Weibull" else paste0("a \"", x$model[1], "\" model"),
        " of its own if all have one",
        if (any(x$contradicted)) ". The data contradict that model", "."
      ), describe_beyond(x, about))
    }
  ))
  invisible(x)
}

describe_forecast <- function(row, about) {
  noun <- nouns(about)
  unit <- sub("s$", "", lower_case(noun$units))
  if (row$running == 0 && all(about$starting == 0)) {
    return(paste0("No ", unit, " is still running, so no ", noun$failure, " is to come."))
  }
  expected <- if (row$estimate >= 100) whole_number(row$estimate) else ages(row$estimate)
  if (row$estimate < 0.001) {
    expected <- "under 0.001"
  }
  span <- c(about$unit, if (row$ahead == 1) "unit of time" else "units of time")[1]
  paste0(
    "In the next ", ages(row$ahead), " ", span, ", expect ", expected, " ", noun$failure, "s (",
    100 * about$level, "% interval ", whole_number(row$conf.low),
    if (is.finite(row$conf.high)) paste(" to", whole_number(row$conf.high)) else " or more",
    ") among the ", counted(row$running, unit), " still running",
    if (any(about$starting > 0)) " and those yet to start", "."
  )
}
