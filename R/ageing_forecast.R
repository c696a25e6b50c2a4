#' How many will fail
#'
#' Forecasts the failures among the units that are still running, and among any that are yet to be
#' shipped. For an [event_log()], it forecasts the repairs.
#'
#' A unit of age a fails within the next h with the probability 1 - S(a + h) / S(a), given its own
#' covariates. The estimate is the sum of these probabilities. The prediction interval is for the
#' count that will be seen, and allows both for chance and for the error of the fit. By default it
#' also [allows for the choice of distribution][ageing_lives].
#'
#' `model = "none"` takes S from the Kaplan-Meier estimate, which is enough while every unit stays
#' within the observed ages, as when `until` is among them. Outside them the estimate is `NA`, and
#' the limits allow that none of those units fail, or all. If the data reject the best model, the
#' default is nonparametric too at the observed ages. It then uses the models only beyond them, with
#' a warning.
#'
#' If a stratum or factor level has had no failure, its units add nothing to the estimate. They do
#' raise the upper limit, by the failures that the highest plausible rate would give, which at 95%
#' is the rate at which they would have had three so far.
#'
#' Every censored row counts as still running, from the age at which it was last seen. So the
#' forecast is too high if some of these units were retired or lost, or if a unit's covariates
#' changed and it has a row for each value. Units that fail are not replaced. With `cause`, the
#' causes' hazards are added if each has a fit, and the forecast is of all failures. A table
#' from [period_counts()] does not say which units are running, and is refused.
#'
#' @param shape A result of [ageing_shape()].
#' @param ahead Numeric or `difftime` vector: how far ahead to count, in the lifetimes' unit. Each
#'   count starts from now, which for each unit is when it was last seen.
#' @param until Number or `difftime`: the age past which a failure does not count, such as the end
#'   of the warranty.
#' @param starting Numeric: the new units that go into service at the start of each unit of time,
#'   beginning now. It is one number, or one for each unit of time ahead. They are typical units,
#'   and each group gets that many.
#' @inheritParams ageing_lives
#' @param x A result of `ageing_forecast()`.
#' @param ... For `plot()`, graphical parameters such as `main` and `ylim`.
#' @param plot Logical: `FALSE` only returns the points.
#' @return A data frame of class `ageing_forecast`, with a row for each `group` and time `ahead`. It
#'   has the number `running` now that are younger than `until`, the expected failures as
#'   `estimate`, and the limits of their count, `conf.low` and `conf.high`. `in.period` is the
#'   expected number since the previous time `ahead`, so `ahead = 1:12` gives a count for each
#'   unit of time. The other columns are as in [ageing_lives].
#'   With `cause`, `model` joins the names of the causes' models.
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
                            conf.level = attr(shape, "about")$level, model = "auto",
                            bound = c("both", "lower", "upper")) {
  check_given(missing(shape), "shape", "a result of ageing_shape()")
  record <- kept_record(shape, "shape")
  check_given(missing(ahead), "ahead", "how far ahead to count, in the unit of the lifetimes")
  ahead <- unique(check_ages(ahead, "ahead", record$unit))
  check_question_size(all_causes(shape), ahead, "ahead")
  until <- check_age_limits(until, "until", record$unit, single = TRUE)
  starting <- check_starting(starting, max(ahead))
  options <- check_life_options(record, conf.level, model, bound = bound)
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
      level = options$level, bound = options$bound, ahead = ahead, until = until,
      starting = starting
    )
  })
  counts <- lapply(found, lapply, `[[`, "count")
  answers <- Map(function(own, count) {
    limits <- limit_columns(count)
    data.frame(
      ahead = ahead, running = from_each(own, "running", NA_real_), limits, basis_columns(count),
      in.period = increments(limits$estimate, ahead), limit_model_columns(count, options$bound)
    )
  }, found, counts)
  units <- units_asked(whole, record, NULL)
  table <- answer_table(whole, answers, units, NULL, length(ahead))
  table <- new_answers(table, "ageing_forecast", whole, options, NULL, counts)
  attr(table, "about")[c("typical", "until", "starting", "causes", "automatic")] <- list(
    NULL, until, starting, !is.null(shape$all.causes), options$model == "auto"
  )
  warn_about_model(table, "the forecast may be far out")
}

#' What each of some cumulative counts adds to the one before it in time
#' @param totals,times Numeric vectors of the same length, in any order.
#' @noRd
increments <- function(totals, times) {
  ascending <- order(times)
  replace(totals, ascending, diff(c(0, totals[ascending])))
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
  needed <- c(hidden, "ahead", "running", "estimate", "conf.low", "conf.high")
  if (print_if_altered(x, needed, ...)) {
    return(invisible(x))
  }
  about <- attr(x, "about")
  noun <- nouns(about)
  title <- paste0(capitalised(noun$failure), "s to come")
  write_answers(x, title, function(row) describe_forecast(row, about), hidden)
  write_paragraph(c(
    if (nrow(x) > 4 && "in.period" %in% names(x)) {
      "`estimate` counts from now, and `in.period` from the previous time ahead."
    },
    if (is.finite(about$until)) {
      paste0("Only ", noun$failure, "s up to the age ", age_in_unit(about$until, about), " count.")
    },
    if (any(about$starting > 0)) {
      paste0(
        "It includes new ", lower_case(noun$units), " from the start of each unit of time: ",
        toString(ages(about$starting), width = 40), "."
      )
    },
    if (!all(x$estimate %in% 0)) describe_forecast_model(x, about)
  ))
  invisible(x)
}

#' The sentences that say what a forecast assumes
#' @param x A result of `ageing_forecast()`.
#' @param about List: what it keeps for its printer.
#' @noRd
describe_forecast_model <- function(x, about) {
  c(
    if (anyNA(x$estimate)) {
      "Without a model there is no estimate once some units reach ages that were not observed."
    },
    if (about$causes) describe_added_causes(x, about) else describe_assumptions(x, about),
    if (any(x$contradicted & x$model != "none") && isTRUE(about$automatic)) {
      "At the observed ages it uses the nonparametric estimate, and the models only outside them."
    }
  )
}

#' What a forecast assumes if causes of failure were told apart
#' @param x A result of `ageing_forecast()`.
#' @param about List: what it keeps for its printer.
#' @noRd
describe_added_causes <- function(x, about) {
  modelled <- x[x$model != "none", ]
  models <- unique(unlist(strsplit(modelled$model, " + ", fixed = TRUE)))
  c(
    paste0(
      "It is for all causes together",
      if (length(models) > 0) {
        paste0(
          ", each with a ", paste(model_label(models), collapse = " or "),
          " model of its own if all have one"
        )
      },
      if (any(modelled$contradicted)) ". The data contradict that model", "."
    ),
    for_which_groups(
      lapply(unique(x$group), function(group) {
        rows <- x[x$group == group, ]
        fit <- fit_of_group(about, group)
        c(
          describe_span(rows, fit, about), describe_nonparametric(rows, fit, about),
          describe_proportionality(rows, about)
        )
      }),
      list(titles = about$titles[unique(x$group)])
    ),
    describe_extrapolation(x, about)
  )
}

#' The sentence for one row of a forecast
#' @param row One row of a result of `ageing_forecast()`.
#' @param about List: what the result keeps for its printer.
#' @noRd
describe_forecast <- function(row, about) {
  noun <- nouns(about)
  unit <- sub("s$", "", lower_case(noun$units))
  young <- if (is.finite(about$until)) paste(" and younger than", ages(about$until))
  if (row$running == 0 && all(about$starting == 0)) {
    return(
      paste0("No ", unit, " is still running", young, ", so no ", noun$failure, " is to come.")
    )
  }
  span <- c(about$unit, if (row$ahead == 1) "unit of time" else "units of time")[1]
  failures <- paste0(noun$failure, "s")
  limits <- describe_count_limits(row, about)
  paste0(
    "In the next ", ages(row$ahead), " ", span, ", ",
    if (is.na(row$estimate)) {
      paste("the number of", failures, "has no estimate")
    } else {
      paste("expect", format_count(row$estimate), failures)
    },
    " (", limits, ") among the ", counted(row$running, unit), " still running", young,
    if (any(about$starting > 0)) ", and those yet to start", ".",
    if (isTRUE(row[["in.period"]] < row$estimate)) {
      paste0(" That is ", format_count(row$in.period), " more than by the previous time.")
    }
  )
}

#' An expected count, which need not be whole
#' @param count Number.
#' @noRd
format_count <- function(count) {
  if (count >= 100) whole_number(count) else if (count < 0.001) "under 0.001" else ages(count)
}

#' The prediction limits of one row of a forecast, with their level
#' @param row One row of a result of `ageing_forecast()`.
#' @param about List: what the result keeps for its printer.
#' @noRd
describe_count_limits <- function(row, about) {
  level <- paste0(100 * about$level, "%")
  low <- whole_number(row$conf.low)
  high <- if (is.finite(row$conf.high)) whole_number(row$conf.high)
  switch(bound_of(about),
    lower = paste("one-sided", level, "lower limit", low),
    upper = paste("one-sided", level, "upper limit", c(high, "unbounded")[1]),
    paste(level, "interval", low, if (is.null(high)) "or more" else paste("to", high))
  )
}
