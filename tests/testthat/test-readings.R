needs("survival")
library(survival)
data(reliability, package = "survival", envir = environment())

shape <- function(...) seeded(ageing_shape(..., B = 999))
two_sided <- function(...) seeded(ageing_test(..., alternative = "two.sided", B = 999))

# A constant hazard is neither rejected nor given a shape, and its Weibull interval holds 1.
expect_constant <- function(...) {
  testthat::expect_gt(two_sided(...)$p.value, 0.05)
  found <- shape(...)$groups
  testthat::expect_identical(found$shape, "none")
  testthat::expect_true(found$weibull.low < 1 && 1 < found$weibull.high)
}

# The expected counts of 50,000 units with a mean life of 3 steps, which leave in each of 6 steps.
steps <- Surv(c(1:6, 1:6), rep(1:0, each = 6))
in_steps <- function(density) vapply(1:6, function(k) integrate(density, k - 1, k)$value, 0)
shipments <- round(5e4 * c(-diff(exp(-(0:6) / 3)) * (6:1) / 6, exp(-(1:6) / 3) / 6))
staggered <- round(5e4 * c(
  in_steps(function(t) dexp(t, 1 / 3) * (1 - t / 6)), in_steps(function(t) exp(-t / 3) / 6)
))

test_that("a constant hazard stays one, whenever in their step the survivors left", {
  expect_constant(steps, weights = shipments)
  expect_constant(steps, weights = staggered)
  expect_constant(Surv(c(0:5, 1:6), rep(1:0, each = 6)), weights = shipments)
  told <- shape(steps, weights = shipments, withdrawn = "end")
  expect_within(told$groups$weibull, 1, 1e-3)
  expect_identical(attr(told, "about")$records$all$readings, 1L)
  expect_identical(shape(steps, weights = staggered, withdrawn = "end")$groups$shape, "falls")
})

test_that("and however its failures were written down", {
  life <- qexp(ppoints(3000), 1 / 12)
  day <- ceiling(life)
  looks <- c(0, cumsum(sqrt(1:60)))
  expect_constant(floor(life / 4) + 0.5)
  expect_constant(day + 2 * (day %% 7 == 6) + (day %% 7 == 0))
  expect_constant(looks[findInterval(life, looks) + 1])
  expect_constant(floor(life / 4 + seeded(runif(3000))))
  entry <- seeded(runif(3000, 0, 10))
  expect_constant(ceiling(entry + life / 4), entry = entry)
})

test_that("a last step counts towards a rise, and cannot make a fall", {
  years <- Surv(c(1:5, 5), c(1, 1, 1, 1, 1, 0))
  found <- shape(years, weights = c(20, 20, 19, 19, 200, 722))$groups
  expect_identical(found$shape, "rises")
  fit <- survreg(
    Surv(c(NA, 1:5), c(1:5, NA), type = "interval2") ~ 1,
    weights = c(20, 20, 19, 19, 200, 722)
  )
  expect_equal(found$weibull, 1 / fit$scale, tolerance = 1e-5)
  cut_short <- c(200, 196, 192, 188, 20, 9204)
  expect_constant(years, weights = cut_short)
  expect_identical(shape(years, weights = cut_short, withdrawn = "end")$groups$shape, "falls")
})

test_that("readings that disagree say so, and the argument that they name settles it", {
  stays <- floor(qweibull(ppoints(2000), 1.1, 3))
  open <- two_sided(stays)
  expect_gt(open$p.value, 0.05)
  expect_identical(open$record$unsettled, "rounding")
  expect_match(summarised(shape(stays)), "to settle it.*`rounding`")
  expect_match(printed(seeded(ageing_screen(stays, B = 999))), "to settle it.*`rounding`")
  told <- two_sided(stays, rounding = "down")
  expect_lt(told$p.value, 0.01)
  expect_null(told$record$unsettled)
  returns <- Surv(c(1:4, 1:4), rep(1:0, each = 4))
  falling <- c(400, 240, 130, 50, 2000, 2000, 2000, 2000)
  expect_match(summarised(shape(returns, weights = falling)), "to settle it.*`withdrawn`")
  expect_identical(shape(returns, weights = falling, withdrawn = "end")$groups$shape, "falls")
})

test_that("the Weibull interval of differences of dates holds the true shape", {
  for (k in c(0.6, 2)) {
    beyond <- vapply(0:200, function(day) {
      integrate(function(hour) pweibull(day - hour, k, 3, lower.tail = FALSE), 0, 1)$value
    }, 0)
    found <- shape(0:199, weights = -diff(round(2e4 * beyond)), rounding = "dates")$groups
    expect_true(found$weibull.low < k && k < found$weibull.high)
  }
})

test_that("how a study was typed changes nothing", {
  rows <- data.frame(time = steps[, 1], failed = steps[, 2], count = shipments %/% 50, zero = 0)
  split <- survSplit(Surv(time, failed) ~ count, rows, cut = c(2, 3))
  run <- function(formula, data) {
    found <- seeded(ageing_test(formula, data = data, weights = count, B = 999))
    c(found$statistic, found$tails, found$record$readings)
  }
  expected <- run(Surv(time, failed) ~ 1, rows)
  expect_equal(run(Surv(zero, time, failed) ~ 1, rows), expected)
  expect_equal(run(Surv(tstart, time, failed) ~ 1, split), expected)
})

test_that("the information that is kept does not depend on the seed", {
  wheels <- Surv(c(rep(NA, 11), turbine$hours), c(turbine$hours, rep(NA, 11)), type = "interval2")
  count <- c(turbine$failed, turbine$inspected - turbine$failed)
  kept <- vapply(1:3, function(seed) {
    seeded(suppressWarnings(ebul_test(wheels, weights = count, B = 99)), seed)$record$kept
  }, 0)
  expect_identical(kept, rep(kept[1], 3))
})

test_that("one survivor more, at any age, moves an estimate as one unit in thousands would", {
  answer <- function(time, failed, count) {
    shape(Surv(time, failed), weights = count)$groups[c("weibull", "weibull.low", "weibull.high")]
  }
  failures <- c(515, 449, 380, 241, 159)
  plain <- answer(c(1:5, 5), rep(1:0, c(5, 1)), c(failures, 862))
  for (age in 3:6) {
    more <- answer(c(1:5, 5, age), rep(1:0, c(5, 2)), c(failures, 862, 1))
    # A unit's influence on a log shape is a few times its share of the failures.
    expect_within(log(more), log(plain), 5 / sum(failures))
  }
})

test_that("shipments that are counted early in a month have the share that was watched", {
  for (share in c(0.1, 0.5)) {
    ends <- 0:5 + share
    reached <- outer(ends, 0:6, pmin)
    count <- round(1e5 * c(-diff(colSums(exp(-reached / 10))), exp(-ends / 10)))
    expect_constant(steps, weights = count)
    found <- shape(steps, weights = count)
    expect_within(found$groups$weibull, 1, 2e-3)
    expect_within(attr(found, "about")$records$all$watched, share, 0.01)
    expect_match(summarised(found), paste0("watched for ", 100 * share, "% of their last step"))
  }
})

test_that("a last read-out long after the rest turns no wear-out into a fall", {
  edges <- c(0, 24, 48, 96, 168, 5000)
  count <- round(400 * diff(pweibull(edges, 2, 100)))
  found <- shape(Surv(edges[-6], edges[-1], type = "interval2"), weights = count)
  expect_identical(found$groups$shape, "rises")
})

test_that("one who enters at the age at which another dies makes no log of repairs", {
  cohort <- transform(mgus2, exit = age + ceiling(futime / 12))
  found <- shape(Surv(age, exit, death) ~ 1, cohort)$groups
  expect_true(is.finite(found$b10))
})

test_that("a group's answer is what it would get alone, in any order", {
  alone <- ageing_shape(Surv(time, status) ~ 1, lung, subset = sex == 2)$groups
  for (formula in c(Surv(time, status) ~ sex, Surv(time, status) ~ I(-sex))) {
    groups <- ageing_shape(formula, lung)$groups
    expect_identical(groups$p.value[groups$subjects == 90], alone$p.value)
  }
})

test_that("a default shape draws none of the user's random numbers", {
  after <- seeded({
    ageing_shape(qexp(ppoints(30)))
    runif(1)
  })
  expect_identical(after, seeded(runif(1)))
})

test_that("a result that closes the gaps of a grid says so", {
  day <- ceiling(qexp(ppoints(3000), 1 / 12))
  found <- shape(day + 2 * (day %% 7 == 6) + (day %% 7 == 0))
  expect_match(printed(found), "too empty to have been watched")
})
