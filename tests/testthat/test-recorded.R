needs("survival")
library(survival)
data(reliability, package = "survival", envir = environment())

between <- function(lower, upper) Surv(lower, upper, type = "interval2")
run <- function(...) seeded(ageing_test(..., B = 1999))
core <- function(result) result[c("statistic", "parameter", "p.value", "counts")]

test_that("counts give the result of the expanded rows", {
  table <- data.frame(
    time = c(130, 190, 330, 380, 520, 590, 660, 770, 880, 930, 1000, 5),
    status = c(rep(1, 10), 0, 1), x = rep(1:3, 4), n = c(2, rep(1, 9), 30, 0)
  )
  rows <- table[rep(1:12, table$n), ]
  for (adjust in list(NULL, ~x)) {
    expect_equal(
      core(run(Surv(time, status) ~ 1, data = table, weights = n, adjust = adjust)),
      core(run(Surv(time, status) ~ 1, data = rows, adjust = adjust))
    )
  }
  fit <- survreg(Surv(time, status) ~ x, table[-12, ], weights = n)
  expect_equal(statistic(fit), statistic(Surv(time, status) ~ 1, data = rows, adjust = ~x))
  expect_refusal(ebul_test(table$time, weights = table$n / 4), "argument", "are not counts")
  expect_refusal(ebul_test(table$time, weights = -table$n), "argument", "not -2")
  expect_refusal(ebul_test(table$time, weights = 1:2), "data", "`weights` differ in length")
})

test_that("ten million survivors in one row are as good as type I censoring of a few", {
  time <- c(ppoints(100), 1)
  result <- ageing_test(Surv(time, time < 1), "nbue", weights = c(rep(1, 100), 1e7))
  expect_equal(result$counts[["censored"]], 1e7)
  expect_within(result$statistic, 0, 1e-5)
})

test_that("every kind of Surv is read, and exact rows change nothing", {
  x <- blood_cancer$time
  expect_identical(core(run(between(x, x))), core(run(x)))
  expect_identical(core(run(Surv(x, x > 0, type = "left"))), core(run(x)))
  expect_identical(core(run(between(x, ifelse(x > 1500, NA, x)))), core(run(Surv(x, x <= 1500))))
  early <- x < 500
  left <- run(Surv(pmax(x, 500), !early, type = "left"))
  expect_identical(core(run(between(ifelse(early, NA, x), pmax(x, 500)))), core(left))
  coded <- Surv(ifelse(early, 0, x), pmax(x, 500), ifelse(early, 3, 1), type = "interval")
  expect_identical(core(run(coded)), core(left))
  expect_match(printed(left), "6 failure times known only to an interval; the intervals lose")
})

test_that("D is the mean over imputations, for any seed, order or unit", {
  upper <- seeded(ceiling(rweibull(60, 1.5, 2)))
  found <- statistic(between(upper - 1, upper))
  expect_identical(seeded(statistic(between(rev(upper) - 1, rev(upper))), 2), found)
  expect_equal(statistic(between(7 * upper - 7, 7 * upper)), found)
  expect_equal(statistic(upper, resolution = 1), found)
  expect_equal(statistic(upper - 1, resolution = 1, rounding = "down"), found)
  fit <- survreg(between(ifelse(upper == 1, NA, upper - 1), upper) ~ 1, dist = "exponential")
  slow <- seeded(replicate(400, {
    rate <- exp(-rnorm(1, coef(fit), sqrt(vcov(fit))))
    statistic(upper - 1 + qexp(runif(60) * pexp(1, rate), rate))
  }))
  # Ours has at least 20 imputations.
  expect_within(found, mean(slow), z * sd(slow) * sqrt(1 / 400 + 1 / 20))
})

test_that("inspections agree with the likelihood ratio", {
  parts <- data.frame(
    last_ok = c(NA, cracks$days), found = c(cracks$days, NA), n = c(cracks$fail, 73)
  )
  result <- run(Surv(last_ok, found, type = "interval2") ~ 1, data = parts, weights = n)
  expect_lt(result$p.value, 0.005)
  expect_gt(result$record$kept, 0.9)
  wheels <- between(c(rep(NA, 11), turbine$hours), c(turbine$hours, rep(NA, 11)))
  count <- c(turbine$failed, turbine$inspected - turbine$failed)
  expect_warning(once <- run(wheels, weights = count), class = "ageingtest_warning_coarse")
  expect_lt(once$p.value, 0.005)
  screen <- suppressWarnings(seeded(ageing_screen(wheels, weights = count)))
  kept <- attr(screen, "about")$records$all$kept
  expect_identical(is.na(screen$p.value), unname(kept < max(kept) / 2))
  expect_match(printed(screen), "Left out")
})

test_that("the age t0 may fall inside an interval", {
  upper <- ceiling(qexp(ppoints(400), 1 / 4))
  result <- run(between(upper - 1, upper), "bmrl", t0 = 2.5, alternative = "two.sided")
  expect_gt(result$p.value, 0.5)
  # Only those who failed in that interval are in doubt.
  expect_within(result$parameter, 400 * exp(-2.5 / 4), z * sqrt(sum(upper == 3) / 4))
})

test_that("a record too coarse for a shape is refused", {
  once <- rep(1:0, c(15, 185))
  expect_refusal(ageing_screen(Surv(rep(1000, 200), once)), "coarse", "one read-out")
  expect_refusal(ebul_test(Surv(rep(1000, 200), once), resolution = 1000), "coarse", "one read-out")
  expect_refusal(
    ebul_test(between(ifelse(once, NA, 9), ifelse(once, 9, NA))), "coarse", "one read-out"
  )
})

test_that("a grid is found however it is written, and corrected for", {
  days <- ceiling(qexp(ppoints(2000), 1 / 10))
  start <- seeded(sample(3650, 2000, replace = TRUE))
  plain <- expect_silent(run(days, alternative = "two.sided"))
  expect_gt(plain$p.value, 0.5)
  expect_match(printed(plain), "rounded up to steps of 1 (detected)", fixed = TRUE)
  expect_equal(run((2010 + (start + days) / 365.25) - (2010 + start / 365.25))$statistic,
    plain$statistic,
    tolerance = 1e-6
  )
  expect_equal(run(round(days / 12, 2))$statistic, plain$statistic)
  expect_equal(run(c(days, 0.5, 3.3, 7.61))$record$resolution, 1)
  expect_lt(run(days, resolution = 0)$p.value, 0.01)
  yearly <- Surv(c(rep(1:3, c(6, 4, 2)), rep(1:3, c(94, 96, 98))), rep(1:0, c(12, 288)))
  expect_gt(run(yearly)$p.value, 0.2)
})

test_that("estimates take the convention that suits the zeros", {
  life <- qexp(ppoints(1000), 1 / 5)
  ways <- list(up = ceiling, down = floor, nearest = round)
  for (way in names(ways)) {
    screen <- expect_silent(seeded(ageing_screen(ways[[way]](life), B = 999)))
    expect_identical(attr(screen, "about")$records$all$rounding, way)
    expect_gt(min(screen$p.adjusted), 0.5)
  }
  expect_lt(run(c(numeric(200), floor(life)), alternative = "less")$p.value, 0.01)
  late <- Surv(rep(0:1, 500), ceiling(life) + 0:1, life > 0)
  expect_gt(run(late, alternative = "two.sided")$p.value, 0.5)
})

test_that("differences of dates have a convention of their own", {
  # The expected counts of floor(start + life), for a uniform start and a mean life of 3 days.
  beyond <- vapply(0:60, function(day) {
    integrate(function(start) pexp(day - start, 1 / 3, lower.tail = FALSE), 0, 1)$value
  }, 0)
  stays <- data.frame(days = 0:59, count = -diff(round(2e5 * beyond)))
  shape <- function(way) {
    seeded(ageing_shape(days ~ 1, stays, weights = count, rounding = way, B = 99))$groups
  }
  expect_equal(shape("dates")$weibull, 1, tolerance = 1e-4)
  expect_gt(shape("nearest")$weibull.low, 1)
  result <- ebul_test(days ~ 1, stays, weights = count, rounding = "dates", alternative = "two")
  expect_gt(result$p.value, 0.5)
  expect_output(print(result), "differences of dates")
})

test_that("a grid too fine to matter changes nothing", {
  result <- run(Surv(time, status) ~ 1, data = lung)
  expect_null(result$record)
  expect_identical(unname(result$statistic), statistic(Surv(time, status) ~ 1, data = lung))
})

test_that("the papers' routes warn of a grid", {
  months <- 30 * ceiling(qexp(ppoints(500), 1 / 12))
  warning <- expect_warning(run(months, censoring = "km"), class = "ageingtest_warning_rounding")
  expect_equal(warning$grid, 30)
  expect_silent(run(months, censoring = "km", resolution = 0))
  expect_refusal(run(months, censoring = "km", resolution = 30), "unsupported", "`resolution`")
})

test_that("bunched times warn, and pass as intervals", {
  visit <- ceiling(qexp(ppoints(150), log(2) / 150) / 56)
  seen <- visit <= 10
  as_exact <- Surv(ifelse(seen, 56 * visit + (-5:4), 566), seen)
  expect_warning(run(as_exact), "interval2", class = "ageingtest_warning_clustered")
  expect_warning(run(rep(2, 10)), class = "ageingtest_warning_clustered")
  as_intervals <- between(pmin(560, 56 * visit - 56), ifelse(seen, 56 * visit, NA))
  expect_gt(min(expect_silent(seeded(ageing_screen(as_intervals, B = 999)))$p.adjusted), 0.5)
  smooth <- list(qweibull(ppoints(300), 10), ceiling(qweibull(ppoints(300), 5, 12)), goldfish$time)
  for (x in smooth) {
    expect_silent(run(x))
  }
})

test_that("censoring within a coarse step does not pass for ageing", {
  # The expected counts of 40,000 lives with mean 3, censored uniformly by age 6, in whole steps.
  within <- function(f) vapply(1:6, function(k) integrate(f, k - 1, k)$value, 0)
  failed <- within(function(t) dexp(t, 1 / 3) * (1 - t / 6))
  left <- within(function(t) exp(-t / 3) / 6)
  result <- ebu_test(surv(c(1:6, 1:6), rep(1:0, each = 6)),
    weights = round(4e4 * c(failed, left)), resolution = 1, rounding = "up", method = "asymptotic"
  )
  # Imputing as if no unit left during its step gives a score of nearly 3. Only the noise of 20 or
  # more imputations is left here.
  expect_within(qnorm(result$p.value), 0, z * sqrt((1 / result$record$kept - 1) / 20))
})
