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
#' @section A statistic of your own:
#' Its efficiency is the family's `bound`, times the statistic's correlation with the family's
#' summed score, over null samples of mean 1. That correlation is simulated at the sizes `n` and
#' `n / 4`, and extrapolated to an infinite size, as its bias shrinks with 1 / n. The efficiency
#' predicts power only if the statistic is nearly normal, and a warning says when it is not.
#'
#' @section The published form:
#' `form = "published"` gives the efficiency of a paper's own statistic, over its true standard
#' deviation. That form takes the mean life to be known, so its `bound` is higher. Only EBU's
#' statistic gains by that. HNRBUE's efficiency is negative, since ageing lowers its statistic.
#'
#' @inheritSection ageing_power Grids
#' @inheritParams ageing_power
#' @param family Character vector of the families in [ageing_power()], other than
#'   the lognormal, which has no exponential member.
#' @param n,B Whole numbers, for your own functions: the size of the null samples, from 20, and
#'   their number, from 100. Each is at most 1e6.
#' @return A data frame with a row for each `test`, setting and `family`: the `efficiency`; the
#'   Cramér-Rao `bound`, which no test can pass; the Monte Carlo standard error `mc.se`, which is 0
#'   for our tests; the `size` of any simulated samples; and the [columns][ageing_table] that
#'   describe the row.
#' @family study design
#' @examples
#' ageing_efficiency(c("ebul", "nbrurp"))
#' ageing_table(ageing_efficiency("bmrl", t0 = c(0, 0.5, 1)))
#' set.seed(1)
#' ageing_efficiency(function(y) mean(sqrt(y)), family = "weibull", B = 1000)
#' @export
ageing_efficiency <- function(test = "ebul", ...,
                              family = c("weibull", "lfr", "makeham", "gamma"),
                              form = c("invariant", "published"), n = 1000, B = 10000) {
  tests <- with_settings(..., .tests = read_tests(test, substitute(test)))
  families <- check_names(family, "family", registry()$families)
  form <- check_option(form, "form")
  refuse_routes(tests, list(form = form))
  size <- check_number(n, "n", whole = TRUE)
  replicates <- check_replicates(B)
  index <- crossed(family = seq_along(families), test = seq_along(tests$names))
  own <- tests$names[index$test] == "own"
  found <- ask(
    "efficiency",
    tests = tests$specs, form = form, families = families, size = size, replicates = replicates,
    seed = if (any(own)) draw_seed() else 0, .threads = thread_count()
  )
  labels <- tests$labels[index$test]
  if (!all(found$normal)) {
    warn(
      "skewed", "The null distribution of ", quoted(unique(labels[!found$normal])), " is far from ",
      "normal at n = ", whole_number(size), ". Unless it is normal in larger samples, it has no ",
      "Pitman efficiency. Compare tests with ageing_power()."
    )
  }
  table <- data.frame(
    test = labels, family = families[index$family],
    # Digits past these are the integration's rounding, which would hide a true 0.
    efficiency = round(found$efficiency, 12), bound = round(found$bound, 12),
    mc.se = round(found$standardError, 12), setting_columns(tests$settings)[index$test, ],
    form = form, size = ifelse(own, size, NA_real_), replicates = ifelse(own, replicates, NA_real_),
    row.names = NULL, check.names = FALSE
  )
  structure(table, class = c("ageing_efficiency", "data.frame"))
}
