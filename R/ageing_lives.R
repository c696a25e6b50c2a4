#' Any B-life, and the chance of surviving to any age
#'
#' `quantile()` of a result of [ageing_shape()] gives the age by which a share of the units fail:
#' the B10 life for 0.1, or the median for 0.5. `predict()` gives the chance of surviving to an age,
#' which engineers call the reliability. Both answer for each group, and for any covariates.
#'
#' @section Which model:
#' By default an answer is the Weibull's if the data bear that out. They do not if the check of fit,
#' `weibull.fit`, is below 0.05; if the verdict is that the hazard turns; or if that answer lies
#' outside the 95% limits that need no model. The answer is then the product-limit curve's, and the
#' column `model` says `"none"`.
#'
#' The check sees little in 20 failures, so a Weibull's answer still assumes a Weibull. Only a model
#' can reach past the ages that were watched. Without one, the estimate there is `NA`, and one limit
#' still stands.
#'
#' To use another distribution, give its name as `model`. [ageing_models()] lists the eight, and
#' compares their fits. A model that you name is used whether or not it fits, with a warning if it
#' does not. Under `"defective"`, or `"gompertz"` with a falling hazard, some units never fail. A
#' quantile that is never reached is `NA`, and keeps its lower limit, which is infinite if no
#' plausible fit reaches it.
#'
#' @section No failures, one or two:
#' These get no verdict and no fit, but the limits that need no model hold. If you know the Weibull
#' shape from earlier work, give it as `weibull`, for the narrower limits that engineers call
#' Weibayes. They are only as good as that shape.
#'
#' @section Which unit:
#' With `adjust` and no `newdata`, the answer is for a typical unit, which has the mean of each
#' covariate. That is not the life of the fleet as a whole. The terms of `adjust` act linearly:
#' on the log hazard in the nonparametric estimate, and as [ageing_models()] describes in a model.
#'
#' Nothing is known of failures before the first unit entered. So answers are for units that have
#' `survived` to that age, unless you give another. Ages are still counted from new.
#'
#' For [period_counts()], the answer is for a unit that has the table's hazard. For an
#' [event_log()], it is about a system's next failure after the age `survived`, if repairs leave a
#' system as it was just before it failed.
#'
#' @param x,object A result of [ageing_shape()]. It keeps its data, so it may have been saved.
#' @param probs Numeric vector of shares that have failed, each above 0 and below 1.
#' @param times Numeric or `difftime` vector of ages.
#' @param newdata Data frame with a row for each kind of unit, and the variables of `adjust`. If it
#'   has those that make the groups too, each row is answered in its own group.
#' @param survived Number or `difftime`: an age that the units are known to have reached.
#' @param model String: `"auto"`; `"none"` for the nonparametric estimate; or the name of a
#'   distribution in [ageing_models()], such as `"weibull"` or `"lognormal"`.
#' @param conf.level Number from 0.5 to 0.999: the confidence of the two limits together. By default
#'   it is the `level` of the shape. For a lower limit with 90% confidence, give 0.8.
#' @param weibull Number: the Weibull shape, if it is known.
#' @param ... Must be empty.
#' @return A data frame of class `ageing_lives`, with a row for each `group`, row of `newdata`, and
#'   `prob` or `time`. It has the age `survived`, the `estimate`, `conf.low`, `conf.high` and the
#'   `model`. `extrapolated` is true beyond the ages or the covariates that were watched, and
#'   `contradicted` where the data speak against the model's answer.
#' @seealso [ageing_methods] for the methods, and how often their limits miss.
#' @name ageing_lives
#' @examples
#' shape <- ageing_shape(blood_cancer$time)
#' quantile(shape, c(0.01, 0.1, 0.5))
#' predict(shape, 1000, survived = 500)
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' # Insulation tested at four temperatures, and used at 130 degrees
#' motors <- ageing_shape(Surv(time, status) ~ 1, survival::imotor, adjust = ~temp, resolution = 0)
#' quantile(motors, 0.1, newdata = data.frame(temp = 130))
#'
#' # Twenty units ran for 1,000 hours, and none failed
#' none <- ageing_shape(survival::Surv(rep(1000, 20), rep(0, 20)))
#' predict(none, 1000)
#' quantile(none, 0.1, weibull = 2)
#' @concept B10 life
#' @concept reliability
#' @concept Weibayes
NULL

# nolint start: object_name_linter. S3 methods.

#' @rdname ageing_lives
#' @importFrom stats quantile
#' @export
quantile.ageing_shape <- function(x, probs = 0.1, newdata = NULL, survived = NULL,
                                  model = c("auto", "weibull", "none"),
                                  conf.level = attr(x, "about")$level, weibull = NULL, ...) {
  record <- kept_record(x, "x")
  check_dot_names(...names(), ...length(), NULL, "See ?ageing_lives.", quantile.ageing_shape)
  if (any(check_numbers(probs, "probs") <= 0 | unique(probs) >= 1)) {
    abort(
      "argument", "`probs` must be shares above 0 and below 1, such as 0.1 for the B10 life, not ",
      describe(probs[probs <= 0 | probs >= 1][1]), "."
    )
  }
  options <- check_life_options(record, conf.level, model, weibull, survived)
  warn_about_model(lives_of(x, list(prob = as.double(probs)), newdata, options))
}

#' @rdname ageing_lives
#' @importFrom stats predict
#' @export
predict.ageing_shape <- function(object, times, newdata = NULL, survived = NULL,
                                 model = c("auto", "weibull", "none"),
                                 conf.level = attr(object, "about")$level, weibull = NULL, ...) {
  record <- kept_record(object, "object")
  check_dot_names(...names(), ...length(), NULL, "See ?ageing_lives.", predict.ageing_shape)
  check_given(missing(times), "times", "the ages to survive to")
  asked <- list(time = check_ages(times, "times", record$unit))
  options <- check_life_options(record, conf.level, model, weibull, survived)
  warn_about_model(lives_of(object, asked, newdata, options))
}

# nolint end

# asked: a list of either `prob` or `time`.
lives_of <- function(shape, asked, newdata, options, groups = seq_len(nrow(shape$groups))) {
  record <- attr(shape, "record")
  about <- attr(shape, "about")
  units <- units_asked(shape, record, newdata)
  distinct <- unique(asked[[1]])
  question <- function(i) {
    ask_group(
      "lives", record, i,
      options = options_for(shape, i, options), units = units[[i]]$units,
      probabilities = distinct[names(asked) == "prob"], ages = distinct[names(asked) == "time"]
    )
  }
  found <- ask_each(shape, question, Filter(function(i) length(units[[i]]$rows) > 0, groups))
  answers <- Map(function(lives, i) {
    unit <- rep(seq_along(units[[i]]$rows), each = length(asked[[1]]))
    lives <- lives[(unit - 1) * length(distinct) + match(asked[[1]], distinct)]
    data.frame(
      asked, survived = c(options$survived, about$watched[[i]])[1], limit_columns(lives),
      basis_columns(lives, units[[i]]$outside[unit])
    )
  }, found, as.integer(names(found)))
  table <- answer_table(shape, answers, units, newdata, length(asked[[1]]))
  new_answers(table, "ageing_lives", shape, options, newdata, found)
}

#' The estimates and the confidence limits of some answers, as columns
#' @param answers List of the engine's answers.
#' @noRd
limit_columns <- function(answers) {
  fields <- stats::setNames(nm = c("estimate", "low", "high"))
  as_limits(lapply(fields, function(field) from_each(answers, field, NA_real_)))
}

#' The columns that say on what model each of some answers rests
#' @param answers List of the engine's answers.
#' @param outside Logical vector: whether each is for covariates outside those that were observed.
#' @noRd
basis_columns <- function(answers, outside = FALSE) {
  list(
    model = from_each(answers, c("model", "name"), ""),
    extrapolated = from_each(answers, "extrapolated", NA) | outside,
    contradicted = from_each(answers, c("model", "contradicted"), NA)
  )
}

# The engine's estimates and their limits, under broom's names.
as_limits <- function(found) {
  list(estimate = as_missing(found$estimate), conf.low = found$low, conf.high = found$high)
}

# The engine says NaN for what the data do not reach.
as_missing <- function(x) {
  replace(x, is.nan(x), NA)
}

#' Warns if a table of answers rests on a model that does not fit, or is not identified
#' @param table A result of `new_answers()`, which is returned.
#' @param so String: what follows from a poor fit.
#' @noRd
warn_about_model <- function(table, so = "prefer `model = \"none\"`") {
  model <- setdiff(table$model[table$contradicted], "none")
  if (length(model) > 0) {
    warn(
      "fit", "The ", if (model == "weibull") "Weibull" else dQuote(model, FALSE), " model does ",
      "not fit these data, so ", so, ". To see where it fails, use ",
      if (model == "weibull") "plot(shape, \"survival\")." else "plot(ageing_models(shape))."
    )
  }
  fits <- attr(table, "about")$model.fits
  if ("not identified" %in% fits$status) {
    warn(
      "estimate", "The data do not identify the model \"", fits$model[1], "\": many values of its ",
      "parameters fit equally well, and these may differ beyond the data. Prefer a simpler model."
    )
  }
  table
}
