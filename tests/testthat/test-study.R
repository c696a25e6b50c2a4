test_that("tables have a row for each combination, and first the settings that were given", {
  critical <- ageing_critical(c(5, 9), c("EBU", "nbu"), B = 999)
  expect_named(critical, c(
    "test", "n", "level", "critical", "mc.se", "s", "beta", "t0", "ratio", "form", "censoring",
    "censored", "follow_up", "scale", "replicates"
  ))
  expect_equal(nrow(unique(critical[1:3])), 16)
  power <- ageing_power(
    c(5, 9), c("ebul", "bmrl"),
    t0 = 0.1, family = c("lfr", "gamma"), theta = 1:3, follow_up = 3, B = 99
  )
  expect_named(power[1:10], c(
    "test", "family", "theta", "n", "power", "mc.se", "t0", "follow_up", "failures",
    "share.censored"
  ))
  expect_equal(nrow(unique(power[1:4])), 24)
  expect_identical(is.na(power$t0), power$test == "ebul")
})

test_that("power is that of a plain loop over ageing_test()", {
  skip_on_cran()
  agree <- function(draw, test, ..., design) {
    rejects <- function() {
      p <- tryCatch(
        ageing_test(draw(), test, ..., B = 399, resolution = 0)$p.value,
        ageingtest_error_too_few = function(e) 1
      )
      p <= 0.05
    }
    loop <- seeded(mean(replicate(750, rejects())))
    table <- seeded(do.call(ageing_power, c(list(test = test, ..., B = 10000), design)))
    expect_within(loop, table$power, z * sqrt(loop * (1 - loop) / 750 + table$mc.se^2))
  }
  censor <- function(time, end) surv(pmin(time, end), time <= end)
  agree(function() rweibull(20, 1.5), "ebul", design = list(20, family = "weibull", theta = 1.5))
  agree(
    function() rgamma(8, 4), "bmrl",
    t0 = 3, design = list(8, family = "gamma", theta = 4)
  )
  # An exponential clock of rate sqrt(2) - 1 censors half of a gamma(2).
  agree(
    function() censor(rgamma(120, 2), rexp(120, sqrt(2) - 1)), "nbrurp",
    design = list(120, family = "gamma", theta = 2, censored = 0.5)
  )
  agree(
    function() censor(rlnorm(25, 0, 0.7), 2), "ebul",
    design = list(25, family = "lognormal", theta = 0.7, follow_up = 2)
  )
})

test_that("a user's distribution has the power of the same built-in distribution", {
  own <- seeded(ageing_power(20, five, family = function(n) rweibull(n, 1.5), censored = 0.3))
  built_in <- seeded(ageing_power(20, five, family = "weibull", theta = 1.5, censored = 0.3))
  expect_within(own$power, built_in$power, z * sqrt(own$mc.se^2 + built_in$mc.se^2))
  expect_equal(own$family, rep("custom", 5))
  # The distribution's draws leave the session's generator where any other call would.
  next_draw <- function(...) seeded(list(ageing_power(5, ..., B = 99), runif(1))[[2]])
  expect_identical(next_draw(family = rexp), next_draw(family = "lfr", theta = 1))
})

test_that("the sample size reaches the power", {
  size <- seeded(ageing_sample_size(0.9, "nbrurp", family = "lfr", theta = 2))
  expect_s3_class(size, "power.htest")
  expect_gte(size$power, 0.9)
  check <- seeded(ageing_power(size$n, "nbrurp", family = "lfr", theta = 2), seed = 2)
  expect_within(check$power, size$power, z * sqrt(2) * size$mc.se)
  expect_match(printed(size), "NBRUrp.*family = lfr theta = 2")
  own <- seeded(ageing_sample_size(family = runif, B = 999))
  expect_equal(own$family, "custom")
})

test_that("efficiencies take the tests' settings", {
  found <- ageing_efficiency(c("ebu", "bmrl"), t0 = 1, family = c("lfr", "makeham"))
  expect_named(found[1:4], c("test", "family", "efficiency", "bound"))
  expect_within(found$efficiency, c(0, 0.129099, 0.866025 * exp(-0.5), 0.288675 * exp(-1.5)), 1e-6)
  expect_lt(ageing_efficiency(s = 2, beta = 3, family = "lfr")$efficiency, 0)
})

test_that("a design can be given in hours", {
  size <- seeded(ageing_sample_size(family = "weibull", theta = 2, scale = 5000, follow_up = 1000))
  # An independent simulation needs 436 units. The search is good to about 2%.
  expect_within(size$n, 436, z * 0.02 * 436)
  expect_within(size$failures, size$n * pweibull(1000, 2, 5000), 0.05)
  expect_match(printed(size), "failures = 1.*share.censored = 0.961")
  power <- function(...) {
    seeded(ageing_power(40, "bmrl", family = "gamma", theta = 3, censored = 0.2, B = 999, ...))
  }
  plain <- power(t0 = 0.5, follow_up = 4)
  days <- function(x) as.difftime(x, units = "days")
  hours <- power(scale = as.difftime(48, units = "hours"), t0 = days(1), follow_up = days(8))
  expect_equal(hours[c("power", "failures")], plain[c("power", "failures")], tolerance = 1e-6)
})

test_that("vectors of censoring and follow-up give the rows of separate calls", {
  power <- function(...) seeded(ageing_power(c(20, 30), ..., B = 999))
  table <- power(family = "weibull", theta = 1:2, censored = c(0, 0.5), follow_up = c(1, Inf))
  one <- power(family = "weibull", theta = 1:2, censored = 0.5, follow_up = 1)
  expect_equal(table[9:12, ], one, ignore_attr = TRUE)
  # At shape 1, units fail at rate 1 and are lost at rate 1.
  expect_within(one$failures[1:2], c(20, 30) * (1 - exp(-2)) / 2, 1e-5)
  own <- power(family = rexp, censored = 0.5, follow_up = 1)
  expect_within(own$share.censored, one$share.censored[1:2], z * 0.5 / sqrt(2e5))
})

test_that("times in the wrong unit, and a shape called beta, do not pass in silence", {
  power <- function(...) ageing_power(9, ..., family = "weibull", B = 99)
  range <- "ageingtest_warning_range"
  expect_warning(power(theta = 2, follow_up = 1000), "lives that long", class = range)
  expect_warning(power("bmrl", theta = 2, scale = 5000, t0 = 0.5), "fails by then", class = range)
  expect_no_warning(power("bmrl", theta = 2, scale = 5000, t0 = 100, follow_up = 1000))
  expect_warning(power(theta = 2, beta = 2), class = "ageingtest_warning_beta")
  expect_no_warning(power(theta = 2, beta = 2, s = 0.2))
  expect_refusal(power(beta = 2), "argument", "The Weibull shape is `theta`")
  expect_refusal(power("nbue", beta = 2), "argument", "the family's `theta`")
  expect_refusal(power(theta = 2, eta = 9), "argument", "the family's `scale`")
  expect_refusal(power(theta = 2, scale = -1), "argument", "`scale` must be")
  expect_refusal(ageing_power(9, family = rexp, scale = 2), "argument", "`scale` does not apply")
})
