#' Power of the tests
#'
#' Simulates the share of studies in which [ageing_test()], with its defaults,
#' rejects. A study that the test would refuse, as with too few failures, counts as not rejected. If
#' your own `family` draws rounded times, they are corrected for as the test would.
#'
#' The tests share their samples, and for one seed a row does not depend on the other rows asked
#' for. Each study is judged by the null distribution that [ageing_test()] would use, from `B`
#' replicates. Studies whose n differ by up to 4%, or whose fitted rates differ by up to 10%, share
#' one. Its bootstrap knows the design's censoring, which the test must estimate.
#'
#' @section Planning for the verdict:
#' `test = "shape"` gives each simulated study the verdict of [ageing_shape()], at the `level` 1 -
#' `alpha`. The power is the share in which a rise is claimed; for `alternative = "less"`, a fall;
#' and for `"two.sided"`, either. The verdict always looks both ways, so it needs more units than a
#' one-sided test. Each verdict runs a simulation of its own, so unless you give `B` there are 1,000
#' studies, and a sample size is good to about 5%.
#'
#' @section Families:
#' | `family` | survival function | exponential at | range of `theta` |
#' |---|---|---|---|
#' | `"weibull"` | exp(-x^theta) | 1 | 0.05 to 1000 |
#' | `"gamma"` | shape theta, rate 1 | 1 | 0.05 to 1000 |
#' | `"lfr"` | exp(-x - theta x^2 / 2) | 0 | 0 to 1e6 |
#' | `"makeham"` | exp(-x - theta (x + exp(-x) - 1)) | 0 | 0 to 1e6 |
#' | `"pareto"` | (1 + theta x)^(-1 / theta) | 0 | 0 to 10 |
#' | `"lognormal"` | meanlog 0, sdlog theta | never | 0.001 to 20 |
#'
#' x is the age divided by `scale`. So the Weibull distribution with shape beta = 2 and
#' characteristic life eta = 5,000 hours is `theta = 2, scale = 5000`, and `follow_up` and `t0` are
#' then in hours.
#'
#' @section Many cores and clusters:
#' Under a [future::plan()] other than sequential, the cells of the table, and
#' the blocks of a large cell, go to the plan's workers, which need this package
#' and Java. Each uses only the cores that the plan leaves it. For one seed the
#' result is the same under any plan and any number of workers and threads. Forked
#' workers cannot use Java, so under `"multicore"` the work runs on this process's
#' threads. After Ctrl-C, workers that share the session's temporary directory stop
#' too, and others finish their current piece. If a worker cannot draw from your own distribution
#' what this process draws, the work is done here.
#'
#' @inheritParams ageing_test
#' @param n Vector of whole numbers, 3 or more: the sample sizes.
#' @param test Character vector of test names or `"shape"`, or a function, as in [ageing_test()]; or
#'   a named list that mixes these. Functions run in this process, whatever the plan.
#' @param ... Numbers: the settings `s`, `beta`, `t0` and `ratio`, by name, for the
#'   tests that have them.
#' @param family Character vector of families; or your own distribution, as a function of
#'   `n` that draws one sample of `n` lifetimes with R's generator. If it is
#'   censored, a pilot of 200,000 lifetimes sets the rate.
#' @param theta Numeric vector of the families' parameter. Not for your own distribution.
#' @param alpha Number above 0 and below 1: the level of the test.
#' @param censored Numeric vector, from 0 to 0.999: the expected share of units lost to
#'   independent exponential censoring, were follow-up unlimited.
#' @param follow_up Numeric vector, above 0: the end of the study, which censors all who are left.
#' @param B Whole number of simulated studies, and of samples for each null distribution, at most
#'   1e7. Unless you give it, fewer studies are simulated above n = 10,000.
#' @param scale Positive number or `difftime`: the distribution's scale, in the unit of `follow_up`
#'   and `t0`. Not for your own distribution.
#' @return A data frame with a row for each `test`, `family`, `theta`, `n`, `censored` and
#'   `follow_up`, the `power`, its standard error `mc.se`, which allows for the simulated critical
#'   value too, and a column for each setting that was given. With censoring, it also has the
#'   expected `failures` and `share.censored`. Your own distribution is called `"custom"`.
#'   [`plot()`][plot_tables] draws the curves.
#' @family study design
#' @examples
#' set.seed(1)
#' ageing_power(c(20, 40), c("ebul", "ifr"), family = "weibull", theta = 1.5)
#' ageing_power(60, family = function(n) runif(n), censored = 0.3, B = 2000)
#' ageing_power(100, family = "weibull", theta = 2, scale = 5000, follow_up = c(1000, 2000))
#' @export
ageing_power <- function(n, test = "ebul", ..., family, theta, alpha = 0.05,
                         alternative = c("greater", "less", "two.sided"), censored = 0,
                         follow_up = Inf, B = 10000, form = c("invariant", "published"),
                         scale = 1) {
  check_given(missing(n), "n", "the sample sizes")
  tests <- read_planned(test, substitute(test), environment())
  settings <- check_settings(..., .tests = tests$names, .unit = unit_of(scale))
  sizes <- check_numbers(n, "n", whole = TRUE)
  design <- read_design(environment(), tests, settings)
  design$form <- check_option(form, "form")
  refuse_routes(tests, design["form"])
  if ("shape" %in% tests$names && design$form == "published") {
    abort("unsupported", "`form = \"published\"` does not apply to \"shape\". Leave it out.")
  }
  frame <- environment()
  given <- Filter(function(name) is_given(name, frame), design_columns)
  tables <- lapply(seq_len(nrow(design$ends)), power_table, design, sizes, given)
  structure(do.call(rbind, tables), class = c("ageing_power", "data.frame"))
}

design_columns <- c("alpha", "alternative", "censored", "form", "follow_up", "scale")

# The rows for the i-th of a design's ends, with a column for each argument that was `given`.
power_table <- function(i, design, sizes, given) {
  failing <- failing_shares(design, i, sizes[1])
  rows <- unlist(lapply(planned_runs(design$tests), function(tests) {
    own <- replace(design, "tests", list(tests))
    ask_design("power", own, i, form = design$form, sizes = sizes)
  }), recursive = FALSE)
  column <- function(path, type) vapply(rows, `[[`, type, path)
  built_in <- is.null(design$own)
  table <- data.frame(
    test = rep(design$tests$labels, each = length(rows) / length(design$tests$labels)),
    family = if (built_in) column(c("truth", "family"), "") else "custom",
    theta = if (built_in) column(c("truth", "theta"), 0) else NA_real_,
    n = column("n", 0L),
    power = column("power", 0),
    mc.se = column("standardError", 0)
  )
  settings <- design$settings
  for (name in names(settings)) {
    owners <- Filter(function(one) name %in% names(default_settings(one)), design$tests$names)
    table[[name]] <- ifelse(column("test", "") %in% owners, settings[[name]], NA_real_)
  }
  table[given] <- c(design, design$families["scale"], design$ends[i, ])[given]
  if (any(c("censored", "follow_up") %in% given)) {
    failing <- rep_len(rep(failing, each = length(sizes)), nrow(table))
    table$failures <- table$n * failing
    table$share.censored <- 1 - failing
  }
  table
}
