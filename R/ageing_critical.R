#' Critical values
#'
#' Simulates quantiles of the null distribution of D. A test rejects at level alpha in
#' favour of ageing when D is above the value for `level = 1 - alpha`, and in
#' favour of anti-ageing when D is below the value for `level = alpha`.
#'
#' In the invariant form, `n` is the n that the test reports: the number of spacings
#' for censored data, and only what lies above `t0` for `"bmrl"`. The values then
#' depend on neither the censoring nor `t0`. They do not apply where the test uses the parametric
#' bootstrap, as [ageing_methods] describes. An omnibus test rejects only above.
#'
#' @inheritSection ageing_power Many cores and clusters

#' @inheritParams ageing_power
#' @param level Numeric vector of probabilities above 0 and below 1.
#' @param B Whole number of null samples, at most 1e7.
#' @param censored Number from 0 to 0.999, for `form = "published"` only: the
#'   expected share of subjects lost to exponential censoring. Samples with fewer
#'   than 3 failures are redrawn.
#' @return A data frame with a row for each `test`, `n` and `level`, the value
#'   `critical` and its Monte Carlo standard error `mc.se`. [`plot()`][plot_tables]
#'   draws it.
#' @family study design
#' @examples
#' set.seed(1)
#' ageing_critical(c(10, 20), "nbrurp", level = c(0.05, 0.95))
#' @export
ageing_critical <- function(n, test = "ebul", ..., level = c(0.90, 0.95, 0.98, 0.99), B = 99999,
                            form = c("invariant", "published"), censored = 0) {
  check_given(missing(n), "n", "the sample sizes")
  tests <- read_tests(test, substitute(test), environment())
  settings <- check_settings(..., .tests = tests$names)
  refuse_routes(tests, list(form = check_option(form, "form")))
  table <- ask_table(
    "critical",
    tests = test_choice(tests, settings),
    form = check_option(form, "form"),
    sizes = check_numbers(n, "n", whole = TRUE),
    levels = check_numbers(level, "level"),
    censored = check_number(censored, "censored"),
    replicates = check_replicates(B),
    seed = draw_seed()
  )
  table$test <- rep(tests$labels, each = nrow(table) / length(tests$labels))
  names(table)[names(table) == "standardError"] <- "mc.se"
  structure(table, class = c("ageing_critical", "data.frame"))
}
