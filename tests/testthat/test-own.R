needs("survival")
library(survival)

# Greenwood's statistic, and two that order samples of one size alike but grow with it.
greenwood <- function(y) 1 - mean(y^2) / 2
forms <- list(
  greenwood, function(y) -sum(y^2), function(y) 1e-15 * (length(y)^2 - length(y)^1.5 * mean(y^2))
)

test_that("a function sees sorted samples of mean 1, and gets our test's p-value", {
  seen <- list()
  watch <- function(y) {
    seen[[length(seen) + 1]] <<- y
    y[1]
  }
  hours <- c(5, 1.5, 9.25, 3.125, 4.7)
  found <- seeded(ageing_test(hours, watch, B = 999, resolution = 0))
  expect_equal(seen[[1]], sort(hours) / mean(hours))
  expect_length(seen, 1000)
  expect_all(vapply(seen, function(y) !is.unsorted(y) && abs(mean(y) - 1) < 1e-12, NA))
  # The smallest of n such lifetimes is a beta variable with shapes 1 and n - 1.
  exact <- (1 - seen[[1]][1])^4
  expect_within(found$p.value, exact, z * sqrt(exact * (1 - exact) / 999))
  expect_identical(found$test, "watch")
})

test_that("censoring, covariates, rounding and logs carry over, however it depends on n", {
  calls <- list(
    list(Surv(time, status) ~ 1, data = veteran, adjust = ~karno),
    list(Surv(time, status) ~ 1, data = aml),
    list(ceiling(qweibull(ppoints(80), 1.1, 4))),
    list(event_log(c(5, 40, 43, 175, 389, 712, 747), end = 900))
  )
  for (arguments in calls) {
    p <- function(test) seeded(do.call(ageing_test, c(arguments, test = test, B = 1999)))$p.value
    ours <- p("greenwood")
    expect_within(vapply(forms, p, 0), ours, z * sqrt(2 * max(ours * (1 - ours), 0.01) / 1999))
  }
})

test_that("a seed gives one answer on any number of threads", {
  run <- function(threads) {
    withr::local_options(ageingtest.threads = threads)
    seeded(ageing_test(Surv(time, status) ~ 1, aml, greenwood, B = 4999))$p.value
  }
  expect_identical(run(1), run(3))
})

test_that("tables mix functions with our tests, on the same samples", {
  critical <- seeded(ageing_critical(c(10, 30), list(mine = greenwood, "greenwood"), B = 999))
  expect_identical(unique(critical$test), c("mine", "greenwood"))
  expect_equal(critical$critical[1:8], critical$critical[9:16])
  tests <- list(ours = "greenwood", mine = forms[[2]], "ebul")
  designs <- list(
    list(family = "weibull", theta = 1.5, s = 0.3),
    list(family = function(n) rgamma(n, 2), censored = 0.3)
  )
  for (design in designs) {
    power <- seeded(do.call(ageing_power, c(list(25, tests, B = 1999), design)))
    expect_identical(power$test, c("ours", "mine", "ebul"))
    expect_within(power$power[2], power$power[1], z * power$mc.se[1])
  }
})

test_that("a function may call the package", {
  inner <- function(y) unname(ageing_test(y, greenwood, B = 1, resolution = 0)$statistic)
  p <- function(test) seeded(ageing_test(sqrt(1:9), test, B = 19))$p.value
  expect_identical(p(inner), p(greenwood))
})

test_that("a function that fails says so, and leaves the engine working", {
  x <- sqrt(1:30)
  expect_refusal(ageing_test(x, function(y) stop("no luck")), "argument", "`test` failed: no luck.")
  late <- function(y) if (max(y) > 7) NaN else 1
  for (bad in list(identity, toString, function(y) NULL, function(y) NA, list, late)) {
    expect_refusal(ageing_test(x, bad), "argument", "must return one finite number")
  }
  expect_refusal(ageing_critical(9, list(wide = range)), "argument", "\"wide\" in `test` must")
  expect_refusal(
    ageing_test(c(0, x), function(y) mean(log(y)), resolution = 0), "argument", "zeros"
  )
  expect_refusal(ageing_test(x, greenwood, censoring = "km"), "unsupported", "is a function")
  expect_identical(ageing_test(x, function(y) 0, B = 99)$p.value, 1)
  expect_null(ageingtest:::the$serving)
})

test_that("every function refuses a bad statistic alike", {
  calls <- list(
    function(test) ageing_screen(sqrt(1:30), tests = test),
    function(test) ageing_critical(9, test),
    function(test) ageing_power(9, test, family = "gamma", theta = 2),
    function(test) ageing_sample_size(0.8, test, family = "gamma", theta = 2),
    ageing_efficiency
  )
  for (call in calls) {
    expect_refusal(call(range), "argument", "must return one finite number")
    expect_refusal(call(list(a = function(y) stop("no luck"), "ebul")), "argument", "\"a\" in `")
    expect_refusal(call(list("ebul", greenwood)), "argument", "function in place 2 of")
    expect_refusal(call(list(ebul = greenwood, "ebul")), "argument", "are called \"ebul\"")
  }
  expect_null(ageingtest:::the$serving)
  expect_length(ageingtest:::the$functions, 0)
  expect_refusal(ageing_efficiency(mean), "argument", "one value on every sample")
  expect_refusal(ageing_test(1:9, list(a = greenwood, "ebul")), "argument", "ageing_screen()")
  expect_refusal(ageing_screen(1:9, test = "ebu", tests = "ebu"), "argument", "only one")
})

test_that("our tests, written as functions, get their exact efficiencies", {
  skip_on_cran()
  tests <- list(
    ebu = function(y) mean((y + 0.5) * exp(-y)), greenwood = greenwood,
    hnrbue = function(y) -mean(y^2) * mean(1 - exp(-2 * y / mean(y^2))),
    nbue = function(y) -sum(seq_along(y) * y), "cox-oakes" = function(y) mean((1 - y) * log(y))
  )
  found <- expect_silent(seeded(ageing_efficiency(tests, B = 2000)))
  exact <- ageing_efficiency(names(tests))$efficiency
  expect_within(found$efficiency, exact, z * found$mc.se + 1e-9)
  expect_all(found$mc.se < 0.04)
})

test_that("the least of three lifetimes has the efficiencies of its kernel", {
  least <- function(y, k) sum(choose(length(y) - seq_along(y), k - 1) * y)
  found <- seeded(ageing_efficiency(least, k = 3, B = 2000))
  expect_within(found$efficiency, c(1.228, 0.745, 0.280, 0.724), z * found$mc.se + 5e-4)
  expect_warning(seeded(ageing_efficiency(min, B = 500)), class = "ageingtest_warning_skewed")
})

test_that("a screen and a sample size treat a function as they treat its twin", {
  tests <- list(mine = greenwood, "greenwood", again = "greenwood")
  screen <- seeded(ageing_screen(Surv(time, status) ~ x, aml, test = tests, B = 999))
  expect_identical(screen$test, rep(c("mine", "greenwood", "again"), 2))
  expect_equal(screen$statistic[c(1, 4)], screen$statistic[c(2, 5)])
  expect_within(screen$p.value[c(1, 4)], screen$p.value[c(2, 5)], z * sqrt(2 / 999))
  expect_identical(screen$p.adjusted[c(3, 6)], screen$p.adjusted[c(2, 5)])
  rounded <- seeded(ageing_screen(ceiling(qweibull(ppoints(80), 1.1, 4)), tests = tests, B = 99))
  expect_named(attr(rounded, "about")$records[[1]]$kept, c("mine", "greenwood", "again"))
  sizes <- seeded(ageing_sample_size(0.8, tests, family = "weibull", theta = 2, B = 999))
  expect_identical(sizes$n, rep(sizes$n[2], 3))
  one <- seeded(ageing_sample_size(0.8, greenwood, family = "weibull", theta = 2, B = 999))
  expect_identical(one$n, sizes$n[1])
  expect_identical(ageing_test(1:9, list(mine = greenwood), B = 9)$test, "mine")
})

test_that("an asymptotic p-value takes the function's simulated mean and deviation", {
  # The sum of n - 1 uniform variables.
  total <- function(y) sum(head(cumsum(rev(seq_along(y)) * diff(c(0, y))), -1)) / length(y)
  found <- ageing_test(qweibull(ppoints(49), 1.2), total, method = "asymptotic")
  expect_within(found$null.mean, 24, z * 2 / sqrt(9999))
  expect_within(found$null.sd, 2, z * 2 / sqrt(2 * 9999))
  expect_equal(
    found$p.value, pnorm(found$statistic[[1]], found$null.mean, found$null.sd, lower.tail = FALSE),
    tolerance = 0.005
  )
  expect_match(printed(found), "simulated null deviation.*mean and spread of 9,999 replicates")
})

test_that("a function's further arguments are its settings", {
  moment <- function(y, k = 2, sign = "minus") if (sign == "minus") -mean(y^k) else mean(y^k)
  found <- ageing_test(1:4, moment, k = 3, sign = "plus", B = 9, resolution = 0)
  expect_equal(found$statistic[[1]], mean((1:4 / 2.5)^3))
  expect_match(found$method, "(k = 3, sign = plus)", fixed = TRUE)
  expect_refusal(ageing_test(1:9, moment, k = 1:2), "argument", "`k` must be one value")
  expect_refusal(ageing_test(1:9, moment, j = 1), "argument", "`j` is not an argument")
  expect_refusal(ageing_test(1:9, median, altenative = "less"), "argument", "`alternative`?")
  expect_refusal(ageing_critical(9, function(y, bound) 1, bound = 1), "argument", "another name")
  expect_refusal(
    ageing_sample_size(test = function(y, p) y[1], p = 0.25, family = rexp), "argument",
    "takes `p` for `power`"
  )
})
