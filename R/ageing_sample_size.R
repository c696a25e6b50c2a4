#' Sample size for a wanted power
#'
#' Finds the smallest number of units at which [ageing_power()] reaches `power`,
#' within simulation error: about 2% of n at the default `B`.
#'
#' The search goes up to n = 100,000. It stops with an error of
#' class `ageingtest_error_unreachable` if the distribution is exponential, departs in the
#' other direction, or would need more. In a table, such a row is `NA`, with a warning.
#'
#' @inheritSection ageing_power Families
#' @inheritSection ageing_power Grids
#' @inheritSection ageing_power Many cores and clusters
#' @inheritParams ageing_power
#' @param power Numeric vector, above `alpha` and below 1: the wanted power.
#' @param B Whole number of studies simulated at each n, at most 1e7.
#' @return For one test and design, a `power.htest` with `n`, the `power` reached there, its
#'   standard error `mc.se`, the expected `failures` and `share.censored`, and the design. For more,
#'   a data frame like that of [ageing_power()], with the wanted power as `target`.
#' @family study design
#' @examples
#' set.seed(1)
#' ageing_sample_size(0.8, family = "weibull", theta = 1.5, censored = 0.25)
#' ageing_sample_size(family = "weibull", theta = 2, scale = 5000, follow_up = 1000, B = 2000)
#' ageing_table(ageing_sample_size(0.8, c("ebul", "ifr"), family = "gamma", theta = 2:3, B = 2000))
#' @export
ageing_sample_size <- function(power = 0.8, test = "ebul", ..., family, theta, alpha = 0.05,
                               alternative = c("greater", "less", "two.sided"), censored = 0,
                               follow_up = Inf, B = 10000, scale = 1) {
  frame <- environment()
  tests <- read_tests(test, substitute(test), also = "shape")
  tests <- with_settings(..., .tests = tests, .unit = unit_of(scale))
  targets <- check_numbers(power, "power")
  truths <- read_truths(frame, tests)
  design <- read_design(frame, tests, truths, alpha, read_alternative(frame, tests))
  index <- crossed(
    target = targets, truth = seq_along(truths$names), test = seq_along(tests$names),
    cell = seq_len(nrow(design$cells))
  )
  failing <- failing_shares(design, 100)
  found <- do.call(rbind, lapply(seq_len(nrow(index)), search_size, design, index))
  route <- list(form = "invariant", censoring = "spacings")
  table <- cbind(power_rows(design, index, found, failing, route), target = index$target)
  if (nrow(table) == 1) {
    return(new_sample_size(table, design))
  }
  structure(table, class = c("ageing_sample_sizes", "data.frame"))
}

search_size <- function(i, design, index) {
  row <- index[i, ]
  list2DF(tryCatch(
    ask_design("sample_size", design, row$cell, row$test, row$truth, power = row$target),
    ageingtest_error_unreachable = function(e) {
      if (nrow(index) == 1) {
        stop(e)
      }
      warn(
        "unreachable", "Row ", i, ", of \"", design$tests$labels[row$test], "\" against \"",
        design$truths$labels[row$truth], "\", is NA. ", conditionMessage(e)
      )
      list(n = NA_integer_, power = NA_real_, standardError = NA_real_, opposite = NA, studies = NA)
    }
  ))
}

new_sample_size <- function(row, design) {
  tests <- design$tests
  result <- list(
    n = row$n,
    failures = signif(row$failures, max(3, nchar(row$n))),
    share.censored = round(row$share.censored, max(3, 1 - floor(log10(row$failures / row$n)))),
    family = row$family,
    theta = row$theta[!is.na(row$theta)],
    scale = row$scale[design$truths$names != "custom"],
    unit = design$unit$name,
    censored = row$censored,
    follow_up = row$follow_up,
    sig.level = row$alpha,
    power = row$power,
    mc.se = signif(row$mc.se, 2),
    alternative = row$alternative,
    note = "n is the number of units put on test; failures and share.censored are expected values",
    method = if (tests$names == "shape") {
      "Sample size for the verdict on the hazard's shape"
    } else {
      paste0(
        "Sample size for the ", test_entry(tests)$names$label, " test of exponentiality",
        describe_settings(tests$settings[[1]])
      )
    }
  )
  structure(
    result[lengths(result) > 0],
    class = c("ageing_sample_size", "power.htest"),
    about = row[c("test", names(setting_columns(tests$settings)), "form", "target", "replicates")]
  )
}
