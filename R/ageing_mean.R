#' The mean life
#'
#' `mean()` of a result of [ageing_shape()] gives the mean life, or MTTF, with a confidence
#' interval. `until` restricts it, and `survived` gives it for units that have reached an age.
#'
#' The result is the mean of min(T, `until`), for units whose life T exceeds `survived`. It counts
#' from new, so subtract `survived` for the mean residual life. The model is chosen as for
#' [quantile()][ageing_lives].
#'
#' **The mean rests on the longest lives,** which censored data do not show. If a supported model
#' allows an infinite mean, the interval has no upper limit. That happens if some units may never
#' fail, or if a log-logistic shape may be below 1. If the chosen model's mean is infinite, the
#' estimate is `NA`. A mean is marked as `extrapolated` if it counts ages beyond the data, and the
#' model has over 5% of units reach them. With `until` within the observed ages, none of this
#' arises.
#'
#' With `model = "none"` the mean is the area under the Kaplan-Meier estimate, and its limits are
#' the areas under the pointwise limits. If `until` is past the data, the estimate is `NA` unless
#' 98% have failed, and then stops at the last age. If all have failed, the upper limit too assumes
#' that no unit would outlive the last.
#'
#' @inheritParams ageing_lives
#' @param x A result of [ageing_shape()].
#' @param until Numeric or `difftime` vector: the ages up to which life is counted. They must be
#'   later than `survived`.
#' @return A data frame of class `ageing_lives`, as from [quantile()][ageing_lives], with the column
#'   `until` in place of `prob`.
#' @name ageing_mean
#' @examples
#' shape <- ageing_shape(blood_cancer$time)
#' mean(shape)
#' mean(shape, until = 1000, model = "none")
#' mean(shape, survived = 1000)
#' @concept MTTF
#' @concept restricted mean survival time
#' @concept mean residual life
#' @export
mean.ageing_shape <- function(x, until = Inf, newdata = NULL, survived = NULL, model = "auto",
                              conf.level = attr(x, "about")$level,
                              bound = c("both", "lower", "upper"), weibull = NULL, ...) {
  record <- kept_record(x, "x")
  check_dot_names(...names(), ...length(), NULL, "See ?ageing_mean.", mean.ageing_shape)
  until <- check_age_limits(until, "until", record$unit)
  options <- check_life_options(record, conf.level, model, weibull, survived, bound)
  reached <- max(age_survived(x, options))
  if (any(until <= reached)) {
    abort(
      "argument", "`until` must be later than the age that the units have survived, which is ",
      reached, ", not ", describe(min(until)), ". Ages count from new."
    )
  }
  warn_about_model(lives_of(x, list(until = until), newdata, options))
}
