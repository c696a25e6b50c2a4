#' Any B-life, and the chance of surviving to any age
#'
#' `quantile()` of a result of [ageing_shape()] gives the age by which a proportion of the units
#' fail: the B10 life for 0.1, or the median for 0.5. `predict()` gives the probability of surviving
#' to an age, which engineers call the reliability. Both answer for each group, and for any
#' covariates. [mean()][ageing_mean] gives the mean life.
#'
#' @section Which model:
#' Distributions that fit the data equally well can differ severalfold beyond them, and no test can
#' tell which is right. So by default, **the interval spans those of all the distributions that the
#' data support.** These are, roughly, those whose AIC is within 6 of the lowest: see
#' [ageing_models()]. Each has a profile-likelihood interval. The columns `low.model` and
#' `high.model` say which set its ends. The estimate is the Weibull's, unless the best model's AIC
#' is lower by more than 2, and the column `model` names its source.
#'
#' If the data contradict that model, every answer is nonparametric: `model` says `"none"`, and
#' `contradicted` is true. That happens if the goodness-of-fit test gives p < 0.05, if the model's
#' curve leaves the nonparametric 99.9% limits, or if the hazard is found to turn and the model's
#' cannot. These choices are made once for each group, so estimates and limits are monotone in
#' `probs` and `times`. A single answer that disagrees with the nonparametric 95% interval keeps its
#' model, but is marked as `contradicted` too, with a warning.
#'
#' If you know the distribution, give its name as `model`, for a narrower interval. It is then used
#' whether or not it fits, with a warning if it does not. Under `"defective"`, or `"gompertz"` with
#' a falling hazard, some units never fail. A quantile that is never reached is `NA`, and keeps its
#' lower limit, which is infinite if no plausible fit reaches it.
#'
#' @section Beyond the data:
#' An answer is marked as `extrapolated` if it lies beyond the observed ages or covariates, or
#' before the first failure. **No method can allow for a failure mode that has not yet shown,** such
#' as wear-out after the data end, or early failures that are too rare for the sample.
#'
#' The nonparametric estimate is that of Kaplan and Meier, or Turnbull's for intervals. It is `NA`
#' past the last observed age, and for a quantile below its first step. It then has only one limit.
#'
#' @section Fewer than three failures:
#' Such data get no shape test and no fit, but the nonparametric limits hold. If you know the
#' Weibull shape from earlier work, give it as `weibull`, for the narrower limits that engineers
#' call Weibayes. They are only as good as that shape.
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
#' @param probs Numeric vector of proportions failed, each above 0 and below 1.
#' @param times Numeric or `difftime` vector of ages, counted from new. For a mission of 500 hours
#'   that starts at 3,000, give `times = 3500` and `survived = 3000`.
#' @param newdata Data frame with a row for each kind of unit, and the variables of `adjust`. If it
#'   has those that make the groups too, each row is answered in its own group.
#' @param survived Number or `difftime`: an age that the units are known to have reached.
#' @param model String: `"auto"`; `"none"` for the nonparametric estimate; or the name of a
#'   distribution in [ageing_models()], such as `"weibull"` or `"lognormal"`.
#' @param conf.level Number from 0.5 to 0.999: the confidence of the interval. By default it is the
#'   `level` that was given to [ageing_shape()].
#' @param bound String: `"both"`, or `"lower"` or `"upper"` for a one-sided limit that has all of
#'   `conf.level`. The other limit is then the end of the range, such as `Inf`.
#' @param weibull Number: the Weibull shape, if it is known.
#' @param ... Must be empty.
#' @return A data frame of class `ageing_lives`, with a row for each `group`, row of `newdata`, and
#'   `prob` or `time`. It has the age `survived`, the `estimate`, `conf.low`, `conf.high` and the
#'   `model`. `extrapolated` is described above, and `contradicted` is true where the data speak
#'   against the model. Then come `low.model`, `high.model`, `conf.level` and `bound`. Results that
#'   are joined by `rbind()` keep all these columns, and print as a plain data frame.
#'   [ageingtest] gives the limits on the size of a request.
#' @seealso [ageing_methods] for the methods, and how often their limits miss.
#' @name ageing_lives
#' @examples
#' shape <- ageing_shape(blood_cancer$time)
#' quantile(shape, c(0.01, 0.1, 0.5))
#' predict(shape, 1000, survived = 500)
#' quantile(shape, 0.01, model = "weibull", conf.level = 0.9, bound = "lower")
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' # Insulation tested at four temperatures, and used at 130 degrees
#' motors <- ageing_shape(Surv(time, status) ~ 1, survival::imotor, adjust = ~temp, resolution = 0)
#' quantile(motors, 0.1, newdata = data.frame(temp = 130))
#'
#' # Twenty units ran for 1,000 hours, and none failed
#' none <- ageing_shape(survival::Surv(rep(1000, 20), rep(0, 20)))
#' predict(none, 1000, conf.level = 0.9, bound = "lower")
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
                                  conf.level = attr(x, "about")$level, weibull = NULL,
                                  bound = c("both", "lower", "upper"), ...) {
  record <- kept_record(x, "x")
  check_dot_names(...names(), ...length(), NULL, "See ?ageing_lives.", quantile.ageing_shape)
  if (any(check_numbers(probs, "probs") <= 0) || any(probs >= 1)) {
    abort(
      "argument", "`probs` must be proportions above 0 and below 1, such as 0.1 for the B10 life, ",
      "not ", describe(probs[probs <= 0 | probs >= 1][1]), "."
    )
  }
  options <- check_life_options(record, conf.level, model, weibull, survived, bound)
  warn_about_model(lives_of(x, list(prob = as.double(probs)), newdata, options))
}

#' @rdname ageing_lives
#' @importFrom stats predict
#' @export
predict.ageing_shape <- function(object, times, newdata = NULL, survived = NULL,
                                 model = c("auto", "weibull", "none"),
                                 conf.level = attr(object, "about")$level, weibull = NULL,
                                 bound = c("both", "lower", "upper"), ...) {
  record <- kept_record(object, "object")
  check_dot_names(...names(), ...length(), NULL, "See ?ageing_lives.", predict.ageing_shape)
  check_given(missing(times), "times", "the ages to survive to")
  asked <- list(time = check_ages(times, "times", record$unit))
  options <- check_life_options(record, conf.level, model, weibull, survived, bound)
  table <- lives_of(object, asked, newdata, options)
  warn_if_already_passed(table)
  warn_about_model(table)
}

# nolint end

#' Answers a question about lives, for each group and each row of `newdata`
#' @param shape A result of `ageing_shape()`.
#' @param asked List of one numeric vector, named `prob` for quantiles, `time` for probabilities of
#'   survival, or `until` for means.
#' @param newdata The user's `newdata`, or `NULL`.
#' @param options List from `check_life_options()`.
#' @param groups Integer vector: the numbers of the groups.
#' @noRd
lives_of <- function(shape, asked, newdata, options, groups = seq_len(nrow(shape$groups))) {
  record <- attr(shape, "record")
  about <- attr(shape, "about")
  quantity <- c(prob = "quantile", time = "survival", until = "mean")[[names(asked)]]
  argument <- c(prob = "probs", time = "times", until = "until")[[names(asked)]]
  check_question_size(shape, asked[[1]], argument, newdata)
  units <- units_asked(shape, record, newdata)
  distinct <- unique(asked[[1]])
  question <- function(i) {
    ask_group(
      "lives", record, i,
      options = options_for(shape, i, options), units = units[[i]]$units, quantity = quantity,
      at = distinct
    )
  }
  found <- ask_each(shape, question, Filter(function(i) length(units[[i]]$rows) > 0, groups))
  unit_of_row <- function(i) rep(seq_along(units[[i]]$rows), each = length(asked[[1]]))
  # Values that were asked for twice share an answer.
  found <- Map(function(lives, i) {
    lives[(unit_of_row(i) - 1) * length(distinct) + match(asked[[1]], distinct)]
  }, found, as.integer(names(found)))
  answers <- Map(function(lives, i) {
    data.frame(
      asked, survived = c(options$survived, about$watched[[i]])[1], limit_columns(lives),
      basis_columns(lives, units[[i]]$outside[unit_of_row(i)]),
      limit_model_columns(lives, options$bound)
    )
  }, found, as.integer(names(found)))
  table <- answer_table(shape, answers, units, newdata, length(asked[[1]]))
  new_answers(table, "ageing_lives", shape, options, newdata, found)
}

#' Warns if survival was asked for at an age that the units have already passed
#' @param table The result of `predict()`.
#' @noRd
warn_if_already_passed <- function(table) {
  passed <- which(table$time > 0 & table$time < table$survived)
  if (length(passed) > 0) {
    time <- table$time[passed[1]]
    survived <- table$survived[passed[1]]
    warn(
      "age", "Ages count from new, and `times` has ", time, ", which units that have `survived` ",
      "to ", survived, " have already passed. So that answer is 100%. For a mission of ", time,
      " more, use predict(shape, ", survived, " + ", time, ", survived = ", survived, ")."
    )
  }
}
