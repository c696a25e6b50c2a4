needs("survival")
lung <- survival::lung

test_that("spacings are those of a case worked by hand", {
  # Total time on test is 5 at time 1, 9 at 2 (twice), 13 at 4, and 16 at the end.
  x <- surv(c(1, 2, 2, 4, 7), c(1, 1, 1, 1, 0))
  by_hand <- cumsum(c(5, 4, 0, 4, 3) / 5:1)
  for (test in eleven) {
    expect_equal(statistic(x, test), statistic(by_hand, test))
  }
  expect_equal(ebul_test(x, B = 1)$parameter, c(n = 5))
})

test_that("the km route integrates the curve of survfit()", {
  fit <- survival::survfit(survival::Surv(time, status) ~ 1, lung)
  rate <- sum(fit$n.event) / sum(lung$time)
  ends <- c(0, fit$time)
  steps <- c(1, head(fit$surv, -1))
  mean <- sum(steps * diff(ends)) + min(fit$surv) / rate
  laplace <- function(r) {
    r <- r / mean
    tail <- min(fit$surv) * exp(-r * max(ends)) / (r + rate)
    (sum(-steps * diff(exp(-r * ends))) / r + tail) / mean
  }
  km <- function(test) statistic(surv(lung$time, lung$status), test, censoring = "km")
  expect_equal(km("bmrl"), 2 * laplace(1) - 1, tolerance = 1e-12)
  expect_equal(km("ebul"), laplace(0.5) / 1.2 - (laplace(0.2) - laplace(0.5)) / 0.3)
  area <- function(t) {
    (sum(steps * diff(pmax(ends, t))) + min(fit$surv) / rate) / c(1, fit$surv)[sum(ends <= t)]
  }
  withr::local_pdf(NULL)
  curve <- mrl_plot(Surv(time, status) ~ 1, lung)
  expect_equal(curve$mrl, vapply(curve$time, area, 0))
  expect_equal(curve$at.risk, vapply(curve$time, function(t) sum(lung$time > t), 0))
})

test_that("a Surv with nothing censored is the plain vector", {
  x <- c(0, blood_cancer$time)
  for (test in five) {
    expect_equal(statistic(surv(x, x >= 0), test), statistic(x, test))
    expect_equal(statistic(surv(x), test, censoring = "km"), statistic(x, test))
  }
})

test_that("splitting follow-up changes nothing", {
  time <- seeded(rexp(30, 1 / 300))
  stopped <- data.frame(time = pmin(time, 500), status = time < 500)
  for (data in list(lung[c("time", "status")], stopped)) {
    split <- survival::survSplit(data = data, cut = c(60, 163, 400), end = "time", event = "status")
    for (test in five) {
      whole <- seeded(ageing_test(Surv(time, status) ~ 1, test, data, B = 999))
      pieces <- seeded(ageing_test(Surv(tstart, time, status) ~ 1, test, split, B = 999))
      expect_equal(pieces[c("statistic", "parameter", "p.value")], whole[1:3])
    }
  }
  expect_match(printed(whole), "this study with its fixed end")
})

test_that("any coding of the status gives the same result", {
  expected <- statistic(surv(lung$time, lung$status))
  expect_identical(statistic(surv(lung$time, lung$status - 1)), expected)
  expect_identical(statistic(Surv(time, status == 2) ~ 1, data = lung), expected)
})

test_that("the printed result counts subjects, failures and dropped rows", {
  women <- ebul_test(Surv(time, status) ~ 1, data = lung, subset = sex == 2, B = 9)
  expect_match(printed(women), "90 subjects, 53 failures .status 2., 37 censored route: spacings")
  km <- ebul_test(Surv(time, status) ~ 1, lung, censoring = "km", B = 9)
  expect_match(printed(km), "n = 228.*route: Kaplan-Meier")
  heart <- bmrl_test(Surv(start, stop, event) ~ 1, survival::heart, t0 = 30, B = 9)
  expect_match(printed(heart), "172 rows, 75 failures")
})

test_that("formulas and subsets find their variables", {
  expected <- statistic(Surv(time, status) ~ 1, data = lung[lung$sex == 2, ])
  own_formula <- function(data, wanted) {
    days <- data$time
    statistic(Surv(days, status) ~ 1, data = data, subset = sex == wanted)
  }
  expect_identical(own_formula(lung, 2), expected)
  given_formula <- function(formula, wanted) {
    unname(ebul_test(formula, lung, subset = sex == wanted, B = 1)$statistic)
  }
  expect_identical(given_formula(Surv(time, status) ~ 1, 2), expected)
  i <- 2
  looped <- lapply(list(Surv(time, status) ~ 1), ebul_test, data = lung, subset = sex == i, B = 1)
  expect_identical(unname(looped[[1]]$statistic), expected)
  expect_identical(statistic(surv(lung$time, lung$status), subset = lung$sex == 2), expected)
  needs("dplyr")
  tidied <- dplyr::group_modify(dplyr::group_by(lung, sex), function(rows, key) {
    dplyr::tibble(d = statistic(Surv(time, status) ~ 1, data = rows))
  })
  expect_identical(tidied$d[2], expected)
})
