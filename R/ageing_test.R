#' Test a constant hazard against ageing
#'
#' Tests whether lifetimes are exponential, against one of eleven kinds of
#' ageing. The data may be complete or right-censored, and in any unit. If you
#' have not chosen the test in advance, use [ageing_screen()].
#'
#' @section The tests:
#' Each statistic D is 0 for an exponential law, positive for ageing and
#' negative for the dual class. A rejection is evidence against a constant
#' hazard in that direction. It does not prove that the law belongs to the class.
#'
#' Five tests have pages of their own: [`"ebu"`][ebu_test()],
#' [`"ebul"`][ebul_test()], [`"hnrbue"`][hnrbue_test()],
#' [`"nbrurp"`][nbrurp_test()] and [`"bmrl"`][bmrl_test()]. The classical
#' `"ifr"`, `"ifra"`, `"nbu"`, `"dmrl"`, `"nbue"` and `"hnbue"` are in
#' [classical_tests].
#'
#' @section P-values:
#' The Monte Carlo p-value is (1 + k) / (`B` + 1), where k of `B` simulated null
#' statistics are at least as extreme as the observed one, ties included. On
#' complete data the test is exact for any n. A two-sided p-value is twice the
#' smaller tail, at most 1. `set.seed()` gives the same result on any number of
#' threads. The asymptotic p-value compares \eqn{\sqrt{n} D / \sigma}{sqrt(n) D / sigma}
#' with the normal law, and can be poor in small samples.
#' `method = "auto"` simulates unless that would take more than a few seconds: for
#' most tests, up to n = 20,000. A costly replay gets fewer replicates, and then a
#' normal law whose mean and spread it estimates. Giving `B` always simulates.
#'
#' @section Censored data:
#' `censoring = "spacings"` takes the increments of the total time on test:
#' up to the first failure, between failures, and, if it is not 0, from the last
#' failure to the end of follow-up. It tests the complete sample that has these
#' spacings, and n is their number. It needs no model of the censoring and
#' allows late entry. It is exact under type II censoring and otherwise
#' approximate. Its D describes the observed follow-up, and does not estimate
#' the D of the uncensored law.
#' The null law replays the study under its fitted constant hazards. Without
#' covariates, that of a complete sample serves where it is exact (no censoring
#' but at the last failure), and where at most a tenth of the units fail or more
#' than 20,000 do.
#'
#' `censoring = "km"` evaluates one of the five measures at the Kaplan-Meier
#' curve, continued past the last time at the hazard failures / total time, and
#' n is the number of subjects. The null is a conditional bootstrap: lifetimes
#' are exponential at that rate, a censored subject keeps its censoring time,
#' and a failed one draws a later one from the censoring times' own curve.
#' Samples with fewer than 3 failures are redrawn. This route has no asymptotic
#' method and does not take late entry, and its level is less reliable, above all
#' under type II censoring. `vignette("censored-data")` compares the two.
#'
#' @section Rounded times:
#' Rounding moves D by an amount that does not shrink with n, so in a large
#' sample it alone can make a test reject. If at least 10 failures tie with an
#' earlier one, the test estimates the grid and the worst bias that rounding up,
#' down or to the nearest step could cause. It warns once that is 0.3 of
#' D's null standard deviation, which turns a one-sided level of 5% into 9%.
#' `vignette("choosing-a-test")` shows where that begins and what to do.
#'
#' @section The published forms:
#' `form = "published"` is the paper's own statistic, in the data's unit, with
#' its null simulated from the exponential law of mean 1 and its printed
#' variance for the asymptotic method. **Its verdict changes with the unit of
#' time**, so every call warns. `"greater"` is the paper's rejection region.
#' For censored data, the EBUL, HNRBUE and NBRUrp papers print a statistic,
#' whose null is simulated with exponential censoring of the data's share. See
#' `vignette("published-tests")`.
#'
#' @param x Lifetimes: a numeric or `difftime` vector, a right-censored or
#'   `(start, stop, event)` [survival::Surv] object, or a formula with one of
#'   these on the left and `1` on the right. Zeros and ties are valid. At least
#'   3 failures are needed.
#' @param test String: the name of the test, in any letter case.
#' @param data Data frame, list or environment with the variables of a formula.
#' @param ... Numbers: the test's own settings, by name. They are `s` and `beta`
#'   for `"ebul"`, `t0` for `"bmrl"` and `ratio` for `"ifra"`.
#' @param alternative String: `"greater"` for ageing, `"less"` for the dual
#'   class, or `"two.sided"`.
#' @param method String: `"auto"`, `"monte-carlo"` or `"asymptotic"`.
#' @param B Whole number of simulated samples, at most 1e10.
#' @param censoring String: `"spacings"` or `"km"`.
#' @param form String: `"invariant"`, which is free of the unit, or `"published"`.
#' @param subset Logical or integer expression that selects rows, evaluated in `data`.
#' @param na.action Function, or its name, for missing values. By default they
#'   are dropped and counted; for a formula, `options("na.action")` decides.
#' @param adjust One-sided formula of covariates and `strata()`, evaluated in `data`.
#' @param weights Numeric expression, evaluated in `data`: the whole number of units in each row.
#' @param resolution Number: the step to which times were rounded. `NULL` detects it, and 0 takes
#'   them as exact.
#' @param rounding String: `"up"`, `"down"`, `"nearest"`, or `"auto"` to guess from the zeros.
#' @return A list of class `c("ageing_test", "htest")`, with
#'   [print and plot methods][plot.ageing_test()]:
#'   * `statistic`, the measure D, and `parameter`, the sample size n of its null law;
#'   * `p.value`, `alternative`, `null.value`, `method` and `data.name`, as in any `htest`;
#'   * for a simulated p-value, `mc.replicates`, its standard error `mc.se`, and
#'     `mc.null`: a histogram (`breaks`, `density`) of up to 10,000 null statistics,
#'     and whether they came from a study with a `fixed.end`;
#'   * for an asymptotic one, the null standard deviation `null.sd`;
#'   * `test`, `settings`, `form`, and `hypothesis`, the class tested in words;
#'   * `censoring`, the route: `"none"`, `"spacings"`, `"km"` or `"published"`;
#'   * `counts`: the `rows` used, their `failures`, those `censored`, those that
#'     enter `late`, those too `young` for `t0`, and the rows `dropped` as missing.
#' @seealso [ageing_power()] to plan a study; [ageingtest] for threads, limits and conditions.
#' @examples
#' set.seed(1)
#' ageing_test(insulation$time)
#' ageing_test(time ~ 1, "ifra", blood_cancer, ratio = 0.5)
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' library(survival)
#' ageing_test(Surv(time, status) ~ 1, "nbue", lung, subset = sex == 2)
#' @export
ageing_test <- function(x, test = "ebul", data = NULL, ...,
                        alternative = c("greater", "less", "two.sided"),
                        method = c("auto", "monte-carlo", "asymptotic"), B = 99999,
                        censoring = c("spacings", "km"), form = c("invariant", "published"),
                        subset, na.action, adjust = NULL, weights = NULL, resolution = NULL,
                        rounding = c("auto", "up", "down", "nearest")) {
  input <- capture_input(environment(), parent.frame())
  check_second_argument(input, test, substitute(test))
  request <- list(
    operation = "test",
    alternative = check_option(alternative, "alternative"),
    method = check_option(method, "method"),
    censoring = check_option(censoring, "censoring"),
    form = check_option(form, "form"),
    replicates = check_replicates(B)
  )
  if (!missing(B) && request$method == "auto") {
    request$method <- "monte-carlo"
  }
  test <- check_tests(test, single = TRUE)
  check_direction(test, if (!missing(alternative)) request$alternative)
  if (is_omnibus(test)) {
    request$alternative <- "two.sided"
  }
  lifetimes <- read_lifetimes(input, environment())
  published <- request$form == "published"
  if (published && length(censoring) == 1 && request$censoring == "spacings") {
    refuse_published_spacings(lifetimes)
  }
  request$tests <- json_array(test)
  request$settings <- check_settings(..., .tests = test, .unit = lifetimes$unit)
  if (request$method != "asymptotic") {
    request$seed <- draw_seed()
  }
  value <- run_groups(request, lifetimes)[[1]]
  if (published) {
    warn(
      "published", "With `form = \"published\"`, the verdict depends on the unit of time: the ",
      "null law assumes a mean lifetime of 1. Use the default form to draw conclusions."
    )
  }
  warn_doubts(value$doubts, test)
  new_ageing_test(value, test, request, lifetimes)
}

refuse_published_spacings <- function(lifetimes) {
  if (any(lifetimes$columns$status == 0)) {
    abort(
      "unsupported", "`form = \"published\"` has the papers' own Kaplan-Meier sums for ",
      "censored data, not `censoring = \"spacings\"`. Leave one of the two out."
    )
  }
}

warn_doubts <- function(doubts, test) {
  if (doubts$assumedTail > 0.25) {
    warn(
      "tail", "With `censoring = \"km\"`, ", round(100 * doubts$assumedTail), "% of the mean life ",
      "lies past the follow-up, where a constant hazard is assumed. D then reflects that assumption ",
      "more than the data, even in its sign. Use the default `censoring`."
    )
  }
  if (doubts$contradicted) {
    warn(
      "direction", "\"", test, "\" rejects in one direction, but \"nbue\", whose sign is safe, ",
      "clearly points in the other. The hazard is not constant; to see how, run ageing_shape()."
    )
  }
}
