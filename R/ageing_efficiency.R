#' Pitman efficiency
#'
#' The slope of D in `theta` at the exponential distribution, over D's null standard
#' deviation, by numerical integration. For large n and a small departure, the
#' one-sided power is about `pnorm(efficiency * (theta - theta0) * sqrt(n) - qnorm(1 - alpha))`.
#' So the sample sizes that two tests need are in the inverse ratio of their
#' squared efficiencies.
#'
#' The efficiency is negative where a rise in `theta` moves D towards anti-ageing,
#' as for `"pareto"`. For `"bmrl"`, n counts all lifetimes, also those below `t0`.
#' An omnibus test has no efficiency.
#'
#' @inheritParams ageing_power
#' @param family Character vector of the families in [ageing_power()], other than
#'   the lognormal, which has no exponential member.
#' @return A data frame with a row for each `test` and `family`, the `efficiency`,
#'   and the Cramér-Rao `bound` for an unknown scale, which no test can pass.
#' @family study design
#' @examples
#' ageing_efficiency(c("ebul", "nbrurp"))
#' ageing_efficiency("bmrl", t0 = 0.5, family = "lfr")
#' @export
ageing_efficiency <- function(test = "ebul", ...,
                              family = c("weibull", "lfr", "makeham", "gamma")) {
  tests <- check_tests(test)
  families <- check_names(family, "family", registry()$families)
  settings <- check_settings(..., .tests = tests)
  found <- ask("efficiency", tests = test_choice(tests, settings), families = families)
  table <- data.frame(
    test = rep(tests, each = length(families)), family = families,
    # Digits past these are the integration's rounding, which would hide a true 0.
    efficiency = round(found$efficiency, 12),
    bound = round(found$bound, 12)
  )
  structure(table, class = c("ageing_efficiency", "data.frame"))
}
