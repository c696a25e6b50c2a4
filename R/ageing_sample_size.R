#' Sample size for a wanted power
#'
#' Finds the smallest number of units at which [ageing_power()] reaches `power`,
#' within simulation error: about 2% of n at the default `B`.
#'
#' The search goes up to n = 100,000. It stops with an error of
#' class `ageingtest_error_unreachable` if the distribution is exponential, departs in the
#' other direction, or would need more.
#'
#' @inheritSection ageing_power Families
#' @inheritSection ageing_power Many cores and clusters
#' @inheritParams ageing_power
#' @param power Number above `alpha` and below 1: the wanted power.
#' @param test String: the name of the test, or `"shape"` for the [verdict][ageing_power].
#' @param family String, or a function of `n` that draws a sample, as in [ageing_power()].
#' @param theta Number: the family's parameter.
#' @param censored Number from 0 to 0.999: the expected share of units lost to independent
#'   exponential censoring, were follow-up unlimited.
#' @param follow_up Positive number: the end of the study, which censors all who are left.
#' @param B Whole number of studies simulated at each n, at most 1e7.
#' @return A `power.htest` with `n`, the `power` reached there, its standard error
#'   `mc.se`, the expected `failures` and `share.censored`, and the design.
#' @family study design
#' @examples
#' set.seed(1)
#' ageing_sample_size(0.8, family = "weibull", theta = 1.5, censored = 0.25)
#' ageing_sample_size(family = "weibull", theta = 2, scale = 5000, follow_up = 1000, B = 2000)
#' @export
ageing_sample_size <- function(power = 0.8, test = "ebul", ..., family, theta, alpha = 0.05,
                               alternative = c("greater", "less", "two.sided"), censored = 0,
                               follow_up = Inf, B = 10000, scale = 1) {
  test <- if (identical(test, "shape")) test else check_tests(test, single = TRUE)
  settings <- check_settings(..., .tests = test, .unit = unit_of(scale))
  power <- check_number(power, "power")
  design <- read_design(environment(), read_planned(test), settings, single = TRUE)
  failing <- failing_shares(design, 1, 100)
  found <- ask_design("sample_size", design, 1, power = power)
  result <- list(
    n = found$n,
    failures = signif(found$n * failing, max(3, nchar(found$n))),
    share.censored = round(1 - failing, max(3, 1 - floor(log10(failing)))),
    family = if (is.function(family)) "custom" else design$families$names,
    theta = design$families$thetas,
    scale = design$families$scale,
    unit = design$unit$name,
    censored = design$ends$censored,
    follow_up = design$ends$follow_up,
    sig.level = design$alpha,
    power = found$power,
    mc.se = signif(found$standardError, 2),
    alternative = design$alternative,
    note = "n is the number of units put on test; failures and share.censored are expected values",
    method = if (test == "shape") {
      "Sample size for the verdict on the hazard's shape"
    } else {
      paste0(
        "Sample size for the ", registry()$tests[[test]]$names$label, " test of exponentiality",
        describe_settings(utils::modifyList(default_settings(test), settings))
      )
    }
  )
  structure(result[lengths(result) > 0], class = c("ageing_sample_size", "power.htest"))
}
