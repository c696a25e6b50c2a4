test_that("invalid lifetimes are refused, with the way out", {
  expect_refusal(ebul_test(), "argument", "`x` is missing")
  expect_refusal(ebul_test(c(1, 2, -3.5)), "data", "`x` holds a negative time, -3.5")
  expect_refusal(ebul_test(c(1, 2, Inf)), "data", "as censored")
  expect_refusal(ebul_test(c("1", "2", "3")), "data", "Write `as.numeric(c(")
  expect_refusal(ebul_test(factor(1:3)), "data", "as.numeric(as.character(")
  expect_refusal(ebul_test(c(TRUE, FALSE, TRUE)), "data", "If it is a status")
  expect_refusal(ebul_test(as.Date("2020-01-01") + 1:3), "data", "Subtract the date on which")
  expect_refusal(ebul_test(list(1, 2, 3)), "data", "not list")
  expect_refusal(ebul_test(NULL), "data", "not NULL")
  expect_refusal(ebul_test(cbind(1:4, 1)), "data", "`x` has 2 columns")
  expect_refusal(ebul_test(cbind(goldfish, tank = 1)), "data", "Surv(time, status)")
  expect_refusal(ebul_test(c(0, 0, 0)), "too_few", "only zeros")
  expect_refusal(ebul_test(numeric()), "too_few", "lifetimes: 0")
  expect_refusal(ebul_test(5), "too_few", "lifetimes: 1")
  expect_refusal(ebul_test(c(1, 2, NA)), "too_few", "lifetimes: 2")
  expect_refusal(bmrl_test(1:5, t0 = 3), "too_few", "above `t0` = 3: 2")
  expect_refusal(ebul_test(c(1:5, NA), na.action = na.fail), "data", "`na.action` does not drop")
  expect_refusal(ebul_test(c(1:5, NA), na.action = "na.pass"), "data", "`na.action` does not drop")
})

test_that("bad settings are refused by name", {
  x <- goldfish$time
  expect_refusal(ageing_test(x, "eb"), "argument", "`test` must be one of \"ebu\"")
  expect_refusal(ageing_test(x, five), "argument", "`test` must be one of")
  expect_refusal(ebul_test(x, test = "ebu"), "argument", "`test` is fixed")
  expect_refusal(ebul_test(x, alternative = "up"), "argument", "`alternative` must be one of")
  expect_refusal(ebul_test(x, method = NA), "argument", "`method` must be one of")
  expect_refusal(ebul_test(x, censoring = 1), "argument", "`censoring` must be one of")
  expect_refusal(ebul_test(x, form = NULL), "argument", "`form` must be one of")
  expect_refusal(ebul_test(x, B = 9.5), "argument", "`B` must be one whole number, not 9.5")
  expect_refusal(ebul_test(x, B = 0), "argument", "`B` must be between 1 and")
  expect_refusal(ebul_test(x, s = 0), "argument", "`s` must be above 0")
  expect_refusal(ebul_test(x, beta = c(1, 2)), "argument", "`beta` must be one finite number")
  expect_refusal(bmrl_test(x, t0 = -1), "argument", "`t0` must be a finite age of 0 or more")
  expect_refusal(bmrl_test(x, t0 = as.difftime(1, units = "days")), "argument", "have no unit")
  expect_refusal(ageing_test(x, "ifra", ratio = 1), "argument", "`ratio` must be between")
  expect_refusal(ebul_test(x, bet = 1), "argument", "`bet` is not an argument")
  expect_refusal(ebu_test(x, s = 1), "argument", "There are no settings for \"ebu\"")
  expect_refusal(ageing_test(x, s = 1, s = 2), "argument", "`s` is given twice")
  expect_refusal(ebul_test(x, NULL, 1), "argument", "has no name")
  expect_refusal(ebul_test(x, 0.3), "argument", "`x` is not a formula")
  expect_refusal(ebul_test(x, na.action = 3), "argument", "`na.action` must be a function")
  withr::local_options(ageingtest.threads = 0)
  expect_refusal(ebul_test(x), "argument", "ageingtest.threads")
})

test_that("bad formulas and subsets are refused", {
  expect_refusal(ebul_test(~time, goldfish), "argument", "no left side")
  expect_refusal(ebul_test(time ~ status, goldfish), "unsupported", "Surv(time, status) ~ 1")
  expect_refusal(ebul_test(tme ~ 1, goldfish), "data", "`tme` in `x` is not a column")
  expect_refusal(ebul_test(time ~ 1, "goldfish"), "argument", "`data` must be a data frame")
  expect_refusal(
    ebul_test(time ~ 1, goldfish, subset = sx == 1), "data", "in `subset` is not a column"
  )
  expect_refusal(ebul_test(time ~ 1, goldfish, subset = 1:11), "argument", "each of the 10 rows")
  expect_refusal(ebul_test(time ~ 1, goldfish, subset = c(TRUE, FALSE)), "argument", "`subset`")
  expect_refusal(ageing_screen(time ~ 0, goldfish), "argument", "grouping variables")
  arm <- 1:2
  expect_refusal(ageing_screen(time ~ arm, goldfish), "data", "differ in length")
})

test_that("censored data that cannot be tested are refused", {
  time <- 1:6
  status <- c(1, 1, 0, 1, 1, 0)
  x <- surv(time, status)
  late <- surv(time - 0.5, time, status)
  expect_refusal(ebul_test(surv(time, factor(status))), "unsupported", "factor status")
  expect_refusal(ebul_test(surv(time - 2, status)), "data", "negative time, -1")
  expect_refusal(ebul_test(surv(time - 2, time, status)), "data", "negative time, -1")
  expect_refusal(ebul_test(surv(time, time > 4)), "too_few", "failures: 2")
  expect_refusal(ebul_test(late, censoring = "km"), "unsupported", "Use `censoring = \"spacings\"`")
  expect_refusal(ageing_test(x, "nbu", censoring = "km"), "unsupported", "classical test")
  expect_refusal(ebul_test(x, censoring = "km", method = "asym"), "unsupported", "monte-carlo")
  expect_refusal(published(late, "ebul"), "unsupported", "late entry")
  expect_refusal(published(x, "ebu"), "unsupported", "no censored statistic")
  expect_refusal(published(x, "ebul", method = "asymptotic"), "unsupported", "on censored data")
  expect_refusal(published(x, "ebul", censoring = "spacings"), "unsupported", "Leave one")
})

test_that("published forms that do not exist are refused", {
  expect_refusal(published(1:5, "ifr"), "unsupported", "has one form")
  expect_refusal(published(1:5, "ebul", s = 0.5), "unsupported", "always 0")
  expect_refusal(published(1:5 * 1e300, "hnrbue"), "data", "overflows")
})

test_that("requests past the limits are refused", {
  expect_refusal(ebul_test(numeric(5e6 + 1)), "limit", "the limit is 5,000,000")
  expect_refusal(ebul_test(1:5, B = 1e11), "limit", "10,000,000,000")
  expect_refusal(ageing_screen(1:5, B = 2e6), "limit", "1,000,000")
  expect_refusal(ageing_critical(10, B = 2e7), "limit", "10,000,000")
  expect_refusal(ageing_critical(10, B = 1e12), "limit", "`B` = 1,000,000,000,000")
  expect_refusal(ageing_critical(2e6), "limit", "`n` must be between 3 and 1,000,000")
  expect_refusal(ageing_critical(3:20000), "limit", "the limit is 50,000")
  expect_refusal(ageing_power(1e6, family = rexp, B = 1e6), "limit", "would have to draw")
})

test_that("bad study designs are refused", {
  power <- function(...) ageing_power(10, family = "weibull", theta = 2, ...)
  expect_refusal(ageing_critical(), "argument", "`n` is missing")
  expect_refusal(ageing_critical(2), "argument", "`n` must be between 3")
  expect_refusal(ageing_critical(10, level = 95), "argument", "`level` must be above 0 and below 1")
  expect_refusal(ageing_critical(10, B = 19), "argument", "`B` = 19 is too small")
  expect_refusal(ageing_critical(10, "bmrl", t0 = 2, follow_up = 1), "argument", "must be below")
  expect_refusal(ageing_critical(10, "ifr", censoring = "km"), "unsupported", "classical test")
  expect_refusal(power("nbue", censoring = "km"), "unsupported", "classical test")
  expect_refusal(power("shape", censoring = "km"), "unsupported", "does not apply to \"shape\"")
  expect_refusal(ageing_critical(10, form = "published", scale = 2), "unsupported", "`scale`")
  expect_refusal(power(s = 1:1000, beta = 1:1000), "limit", "the limit is 50,000")
  expect_refusal(
    ageing_critical(3, censored = 0.999, form = "published"), "unsupported", "almost never"
  )
  expect_refusal(ageing_power(10), "argument", "`family` is missing")
  expect_refusal(ageing_power(10, family = "weibull"), "argument", "`theta` is missing")
  expect_refusal(ageing_power(10, family = "normal", theta = 1), "argument", "`family` must be")
  expect_refusal(ageing_power(10, family = "lfr", theta = -1), "argument", "for the lfr family")
  expect_refusal(power(alpha = 5), "argument", "`alpha` must be")
  expect_refusal(power(censored = 1), "argument", "`censored` must be a share")
  expect_refusal(power(follow_up = 0), "argument", "`follow_up` must be above 0")
  expect_refusal(power(t0 = 1), "argument", "`t0` is not an argument")
  expect_refusal(ageing_efficiency(family = "lognormal"), "unsupported", "no exponential member")
  expect_refusal(ageing_sample_size(0.01, family = "lfr", theta = 1), "argument", "above `alpha`")
  expect_refusal(ageing_sample_size(family = "lfr", theta = 0), "unreachable", "is exponential")
  expect_refusal(ageing_sample_size(family = "gamma", theta = 0.5), "unreachable", "\"less\"")
})

test_that("a user's distribution that misbehaves is named", {
  power <- function(draw, ...) ageing_power(10, family = draw, B = 99, ...)
  expect_refusal(power(function(n) rexp(n), theta = 1), "argument", "`theta` does not apply")
  expect_refusal(power(function(n) stop("broken")), "argument", "`family` failed at n = 10: broken")
  expect_refusal(power(function(n) 1), "argument", "for n = 10 it returned 1")
  expect_refusal(power(function(n) -rexp(n)), "argument", "finite lifetimes of 0 or more")
  expect_refusal(power(numeric, censored = 0.5), "argument", "No rate of exponential censoring")
  calls <- 0
  drifting <- function(n) {
    calls <<- calls + 1
    # It changes after the pilot and the first pass.
    seq_len(n) + (calls > 20000 + 99) * 3
  }
  expect_refusal(power(drifting, follow_up = 8.5), "argument", "from the same seed")
})
