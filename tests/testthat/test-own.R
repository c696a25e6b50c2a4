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
  expect_refusal(ageing_test(x, greenwood, method = "asymptotic"), "unsupported", "is a function")
  expect_refusal(ageing_critical(9, forms), "argument", "its own name")
  expect_identical(ageing_test(x, function(y) 0, B = 99)$p.value, 1)
  expect_null(ageingtest:::the$serving)
})
