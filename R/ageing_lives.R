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
#' @section No failures, one or two:
#' These get no verdict and no fit, but the limits that need no model hold. If you know the Weibull
#' shape from earlier work, give it as `weibull`, for the narrower limits that engineers call
#' Weibayes. They are only as good as that shape.
#'
#' @section Which unit:
#' With `adjust` and no `newdata`, the answer is for a typical unit, which has the mean of each
#' covariate. That is not the life of the fleet as a whole. Both models take the hazards to be
#' proportional, and their logarithms to be linear in the terms of `adjust`.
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
#' @param model String: `"auto"`, `"weibull"` whether or not it fits, or `"none"`.
#' @param conf.level Number from 0.5 to 0.999: the confidence of the two limits together. By default
#'   it is the `level` of the shape. For a lower limit with 90% confidence, give 0.8.
#' @param weibull Number: the Weibull shape, if it is known.
#' @param ... Must be empty.
#' @return A data frame of class `ageing_lives`, with a row for each `group`, row of `newdata`, and
#'   `prob` or `time`. It has the age `survived`, the `estimate`, `conf.low`, `conf.high` and the
#'   `model`. `extrapolated` is true beyond the ages or the covariates that were watched, and
#'   `contradicted` where the data speak against the Weibull's answer.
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
  terms <- check_terms(record, conf.level, model, weibull, survived)
  warn_contradicted(lives_of(x, list(prob = as.double(probs)), newdata, terms))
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
  terms <- check_terms(record, conf.level, model, weibull, survived)
  warn_contradicted(lives_of(object, asked, newdata, terms))
}

# nolint end

# asked: a list of either `prob` or `time`.
lives_of <- function(shape, asked, newdata, terms, groups = seq_len(nrow(shape$groups))) {
  record <- attr(shape, "record")
  about <- attr(shape, "about")
  units <- units_asked(shape, record, newdata)
  distinct <- unique(asked[[1]])
  question <- function(i) {
    answer <- ask_group(
      "lives", record, i,
      terms = terms_for(shape, i, terms), units = units[[i]]$units,
      shares = distinct[names(asked) == "prob"], ages = distinct[names(asked) == "time"]
    )
    if (!is.null(answer$result)) {
      unit <- rep(seq_along(units[[i]]$rows), each = length(asked[[1]]))
      found <- answer$result[(unit - 1) * length(distinct) + match(asked[[1]], distinct), ]
      answer$result <- data.frame(
        asked, survived = c(terms$survived, about$watched[[i]])[1], as_limits(found),
        model = found$model, extrapolated = found$beyond | units[[i]]$outside[unit],
        contradicted = found$contradicted
      )
    }
    answer
  }
  answers <- ask_each(shape, question, Filter(function(i) length(units[[i]]$rows) > 0, groups))
  table <- answer_table(shape, answers, units, newdata, length(asked[[1]]))
  new_answers(table, "ageing_lives", shape, terms, newdata)
}

# The engine's estimates and their limits, under broom's names.
as_limits <- function(found) {
  list(estimate = as_missing(found$estimate), conf.low = found$low, conf.high = found$high)
}

# The engine says NaN for what the data do not reach.
as_missing <- function(x) {
  replace(x, is.nan(x), NA)
}

warn_contradicted <- function(table, so = "prefer `model = \"none\"`") {
  if (any(table$model == "weibull" & table$contradicted)) {
    warn(
      "fit", "The Weibull model does not fit these data, so ", so, ". To see where it fails, ",
      "use plot(shape, \"survival\")."
    )
  }
  table
}
