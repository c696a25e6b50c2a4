needs("survival")
library(survival)

core <- function(...) seeded(ageing_test(..., B = 999))[c("statistic", "parameter", "p.value")]
parts <- seeded(data.frame(since = runif(80, 0, 0.3), extra = rweibull(80, 1.2)))
parts$failed <- 1:80 > 15
parts$time <- parts$since + parts$extra

test_that("entry is the first time of Surv(start, stop, event), with any response", {
  expected <- core(Surv(since, time, failed) ~ 1, data = parts)
  expect_identical(core(Surv(time, failed) ~ 1, data = parts, entry = since), expected)
  exact <- with(parts, Surv(time, ifelse(failed, time, NA), type = "interval2"))
  expect_identical(core(exact, entry = parts$since), expected)
  hours <- function(x) as.difftime(x, units = "hours")
  day <- as.difftime(1, units = "days")
  expect_equal(core(hours(24 + parts$time), entry = day)[1], core(parts$time)[1])
})

test_that("a failure that is found at the first visit came after its entry", {
  # Half fail in each of two steps from an entry at age 2, which is a constant hazard.
  visits <- Surv(c(NA, 3, 4), c(3, 4, NA), type = "interval2")
  found <- ageing_shape(visits, entry = 2, weights = c(400, 200, 200), B = 99)
  expect_within(found$groups$weibull, 1, 1e-4)
})

test_that("ages enters and censors, and names real ages", {
  inside <- transform(subset(parts, time > 0.4), failed = failed & time <= 2, time = pmin(time, 2))
  expect_identical(
    core(Surv(time, failed) ~ 1, data = parts, ages = c(0.4, 2)),
    core(Surv(time, failed) ~ 1, data = inside, entry = 0.4)
  )
  burn_in <- c(qexp(ppoints(150), 40), qexp(ppoints(300)))
  expect_identical(seeded(ageing_shape(burn_in))$groups$shape, "falls")
  expect_identical(seeded(ageing_shape(burn_in, ages = c(0.3, Inf)))$groups$shape, "none")
  withr::local_pdf(NULL)
  expect_within(range(hazard_plot(burn_in, ages = c(0.3, 2))$time), c(0.3, 2), 0.01)
  rounded <- ebul_test(ceiling(qexp(ppoints(900), 1 / 3)), ages = c(1.5, 6.5), B = 9)
  expect_identical(rounded$record$ages, c(2, 6))
})

test_that("a subset on the times themselves points to ages", {
  on_time <- "ageingtest_warning_subset"
  test <- function(...) ebul_test(..., B = 9)
  expect_warning(test(time ~ 1, parts, subset = failed & time > 0.5), "`ages", class = on_time)
  expect_warning(test(Surv(since, time, failed) ~ 1, parts, subset = time < 2), class = on_time)
  expect_warning(test(parts$time, subset = log(parts$time) > -1), class = on_time)
  expect_silent(test(parts$time, subset = parts$failed))
  expect_silent(test(time ~ 1, parts, subset = failed & time > 0))
  expect_silent(test(Surv(since, time, failed) ~ 1, parts, subset = since > 0.1))
  expect_silent(test(time ~ 1, parts, subset = time > 0.5, entry = 0.5))
})

test_that("bad entries and windows are refused by row and cause", {
  expect_refusal(ebul_test(c(5, 6, 2, 7), entry = 3), "data", "Row 3 of the data ends at 2")
  expect_refusal(ebul_test(1:4, entry = c(0, -1, 0, 0)), "data", "Row 2 of the data has a negative")
  expect_refusal(ebul_test(1:4, entry = 1:2), "argument", "`entry` must have one value")
  expect_refusal(ebul_test(1:4, entry = "new"), "argument", "`entry` must be numbers")
  expect_refusal(ebul_test(1:9, ages = 3), "argument", "`ages` must be two ages")
  expect_refusal(ebul_test(1:9, ages = c(5, 2)), "argument", "the second above the first")
  expect_refusal(ebul_test(1:9, ages = c(20, 30)), "too_few", "holds 0 of the failures")
  own <- Surv(1:20, 1:20 + 1.5, type = "interval2")
  expect_refusal(ebul_test(own, ages = c(5, 15)), "coarse", "cuts through the intervals")
  expect_refusal(ebul_test(1:9, ages = c(2, 9), censoring = "km"), "unsupported", "`ages`")
})
