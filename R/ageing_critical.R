#' Critical values
#'
#' Simulates quantiles of the null distribution of D. A test rejects at level alpha in
#' favour of ageing when D is above the value for `level = 1 - alpha`, and in
#' favour of anti-ageing when D is below the value for `level = alpha`.
#'
#' Without censoring, `n` is the n that the test reports, which for `"bmrl"` counts only the
#' lifetimes above `t0`. An omnibus test rejects only above.
#'
#' With `censored` or `follow_up`, `n` is all the units that are put on test. Their lifetimes are
#' exponential with the mean `scale`, and a study with under 3 failures is drawn again. The values
#' are those of the D that [ageing_test()] reports, and hold the level over all the studies of that
#' design. The test's own p-value also allows for the failures that its study happened to have.
#'
#' @inheritSection ageing_power Grids
#' @inheritSection ageing_power Many cores and clusters
#' @inheritParams ageing_power
#' @param level Numeric vector of probabilities above 0 and below 1.
#' @param B Whole number of null samples, at most 1e7.
#' @param scale Positive number or `difftime`: the mean life, in the unit of `follow_up` and `t0`.
#'   The published form has a mean of 1.
#' @return A data frame with a row for each `test`, setting, `n`, `level` and design: the value
#'   `critical`, its Monte Carlo standard error `mc.se`, and the [columns][ageing_table] that
#'   describe the row. [ageing_table()] lays it out for a paper, and [`plot()`][plot_tables] draws
#'   it.
#' @family study design
#' @examples
#' set.seed(1)
#' ageing_critical(c(10, 20), "nbrurp", level = c(0.05, 0.95))
#' ageing_table(ageing_critical(c(20, 40), censored = c(0.2, 0.5), B = 9999))
#' @export
ageing_critical <- function(n, test = "ebul", ..., level = c(0.90, 0.95, 0.98, 0.99), B = 99999,
                            form = c("invariant", "published"), censored = 0, follow_up = Inf,
                            scale = 1, censoring = c("spacings", "km")) {
  check_given(missing(n), "n", "the sample sizes")
  tests <- with_settings(..., .tests = read_tests(test, substitute(test)), .unit = unit_of(scale))
  route <- read_route(environment(), tests)
  sizes <- check_numbers(n, "n", whole = TRUE)
  levels <- check_numbers(level, "level")
  exponential <- list(names = "weibull", theta = 1, draws = list(NULL))
  design <- read_design(environment(), tests, exponential, 0.05, "greater")
  if (route$form == "published" && design$scale != 1) {
    abort("unsupported", "`form = \"published\"` assumes a mean life of 1. Leave `scale` out.")
  }
  index <- crossed(
    level = levels, n = sizes, test = seq_along(tests$names), cell = seq_len(nrow(design$cells))
  )
  for (end in setdiff(design$cells$follow_up, Inf)) {
    warn_outside("follow_up", end, exp(-end / design$scale), design)
  }
  found <- do.call(rbind, lapply(unique(index$cell), function(i) {
    ask_design(
      "critical", design, i, seq_along(tests$names), 1,
      form = route$form, route = route$censoring, sizes = sizes, levels = levels
    )
  }))
  about <- design_columns(design, index, route)
  table <- data.frame(
    about[1], n = as.integer(index$n), level = index$level, critical = found$critical,
    mc.se = found$standardError, about[-1], replicates = as.integer(design$replicates),
    check.names = FALSE
  )
  structure(table, class = c("ageing_critical", "data.frame"))
}
