needs("survival")
library(survival)
withr::local_pdf(NULL)

plan <- function(...) seeded(ageing_test(...))$null.plan[c("kind", "size", "replicates")]

test_that("a result says which null it used, and how many replicates", {
  x <- qexp(ppoints(2500))
  expected <- function(...) setNames(list(...), c("kind", "size", "replicates"))
  expect_equal(plan(x[1:40], method = "monte-carlo"), expected("exact", 40, 99999))
  expect_equal(plan(x), expected("rescaled", 2500, 999))
  expect_equal(plan(x, B = 9), expected("exact", 2500, 9))
  expect_equal(plan(x, method = "asymptotic"), expected("normal-limit", 2500, 0))
  expect_equal(plan(Surv(lung$time, lung$status), B = 9), expected("bootstrap", 166, 9))
  expect_equal(plan(x[1:40], censoring = "km", B = 9), expected("bootstrap", 40, 9))
  fit <- coxph(Surv(time, status) ~ age, lung)
  expect_equal(plan(fit, method = "asymptotic"), expected("fitted-normal", 166, 999))

  arms <- data.frame(time = c(x[1:9], x), arm = rep(c("few", "many"), c(9, 2500)))
  screen <- ageing_screen(time ~ arm, arms, tests = "ebu")
  for (result in list(screen, ageing_shape(time ~ arm, arms))) {
    nulls <- attr(result, "about")$nulls
    expect_identical(vapply(nulls, `[[`, "", "kind"), c(few = "exact", many = "rescaled"))
    expect_match(
      printed(if (is.data.frame(result)) result else summary(result)),
      "arm=many: 499 replicates .* 2,000, rescaled to 2,500"
    )
  }
})

test_that("a test, a screen and a table agree on a null that is rescaled", {
  x <- qweibull(ppoints(20000), 1.01)
  for (test in c("hnrbue", "ks")) {
    single <- seeded(ageing_test(x, test, alternative = "two.sided"))
    p <- single$tails[["greater"]]
    error <- z * sqrt(2 * p * (1 - p) / 9999)
    screen <- seeded(ageing_screen(x, tests = test))
    expect_within(screen$p.value / length(single$tails), p, error)
    table <- seeded(ageing_critical(20000, test, level = 1 - p + c(-error, error), B = 9999))
    expect_true(table$critical[1] < single$statistic && single$statistic < table$critical[2])
  }
})

test_that("a log of repairs has the exact null, and keeps its level with adjust", {
  repairs <- c(5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478)
  log <- Surv(c(0, repairs), c(repairs, 1500), rep(1:0, c(10, 1)))
  expect_identical(plan(log, "nbue")$kind, "exact")
  p <- seeded(replicate(400, {
    runs <- do.call(rbind, lapply(1:4, function(system) {
      events <- sort(runif(rpois(1, 3 * system), 0, 9))
      cbind(system, start = c(0, events), stop = c(events, 9), failed = c(events > 0, 0))
    }))
    suppressWarnings(classes = "ageingtest_warning_bursts", ageing_test(
      Surv(start, stop, failed) ~ 1, "nbue", data.frame(runs),
      adjust = ~ strata(system), resolution = 0, B = 39
    ))$p.value
  }))
  expect_within(mean(p), 41 / 80, z / sqrt(12 * 400))
})

test_that("a poor normal approximation warns, and gives its true level", {
  normal <- "ageingtest_warning_normal"
  x <- qexp(ppoints(20))
  warning <- expect_warning(ageing_test(x, "kochar", method = "asymptotic"), class = normal)
  sd <- sqrt(17 / 108 / 20)
  level <- mean(seeded(replicate(4000, {
    y <- sort(rexp(20))
    left <- 1 - 1:20 / 21
    mean((2 * left * (1 - log(left)) - 1) * y) / mean(y) > qnorm(0.95) * sd
  })))
  expect_within(warning$level, level, z * sqrt(2 * level * (1 - level) / 4000))
  expect_warning(hnrbue_test(x, method = "asymptotic"), class = normal)
  expect_warning(published(x, "nbrurp", method = "asymptotic"), class = normal)
  expect_silent(ageing_test(x, "nbue", method = "asymptotic"))
})

test_that("with adjust, the TTT band is that of coxph() on studies with constant hazards", {
  lot <- factor(rep(1:10, each = 6))
  life <- qexp(ppoints(6))[rep(1:6, 10)] * (1 + as.integer(lot) / 50)
  found <- ttt_plot(life ~ 1, adjust = ~ strata(lot), resolution = 0, level = 0.8, plot = FALSE)
  curves <- seeded(replicate(1000, {
    drawn <- rexp(60, 1 / ave(life, lot))
    weight <- exp(predict(suppressWarnings(coxph(Surv(drawn) ~ lot))))
    colSums(weight * outer(drawn, c(0, sort(drawn)), pmin)) / sum(weight * drawn)
  }))
  # The expected curve has 999 replicates of its own.
  expect_within(found$expected[31], mean(curves[31, ]), z * sd(curves[31, ]) * sqrt(2 / 1000))
  expect_gt(mean(curves[31, ]) - 0.5, z * sd(curves[31, ]) * sqrt(2 / 1000))
  inside <- colSums(curves < found$lower - 1e-9 | curves > found$upper + 1e-9) == 0
  expect_within(mean(inside), 0.8, z * sqrt(0.16 * (1 / 1000 + 1 / 9999)))
})

test_that("power allows for rounding as the test does", {
  power <- seeded(ageing_power(100, family = function(n) ceiling(rexp(n, 1 / 4)), B = 999))
  expect_within(power$power, 0.05, z * sqrt(2 * 0.05 * 0.95 / 999))
})

test_that("whatever one group is refused for, the others go on", {
  good <- data.frame(time = goldfish$time, site = 1:2, arm = "good")
  zero <- rbind(good, data.frame(time = 0:5, site = 1, arm = "bad"))
  at_once <- rbind(good, data.frame(time = c(0, 0, 1:5), site = rep(1:2, c(2, 5)), arm = "bad"))
  refused <- "ageingtest_warning_refused"
  expect_warning(
    screen <- ageing_screen(time ~ arm, zero, tests = "moran", B = 99), "bad.*logarithms",
    class = refused
  )
  expect_identical(is.na(screen$p.value), c(TRUE, FALSE))
  for (analyse in list(ageing_screen, ageing_shape, hazard_plot, ttt_plot, mrl_plot)) {
    expect_warning(
      found <- analyse(time ~ arm, at_once, adjust = ~ strata(site)), "bad.*no finite estimate",
      class = refused
    )
    expect_true("good" %in% unlist(found))
  }
  expect_refusal(ageing_screen(time ~ arm, zero[-(1:10), ], tests = "moran"), "data", "logarithms")
})

test_that("a clear answer stops early, a close one is precise, and a given B is run in full", {
  plain <- qexp(ppoints(40))
  expect_lt(seeded(ebul_test(plain))$mc.replicates, 2000)
  steep <- seeded(ebul_test(plain^0.3))
  expect_identical(c(steep$mc.replicates, steep$p.value), c(3999, 1 / 4000))
  expect_identical(seeded(ebul_test(plain, B = 20000))$mc.replicates, 20000)
  for (alternative in c("greater", "two.sided")) {
    found <- lapply(seq(0.72, 0.86, 0.01), function(power) {
      seeded(ebul_test(plain^power, alternative = alternative))
    })
    close <- Filter(function(one) abs(one$p.value - 0.05) < 0.02, found)
    expect_gt(length(close), 0)
    expect_lte(max(vapply(close, `[[`, 0, "mc.se")), 0.0025)
  }
})

test_that("many groups get the same answers on any number of threads", {
  groups <- seeded(data.frame(time = rweibull(400, 1.3), end = runif(400, 0, 3), lot = 1:10))
  formula <- survival::Surv(pmin(time, end), time < end) ~ lot
  run <- function(threads) {
    withr::local_options(ageingtest.threads = threads)
    seeded(list(ageing_shape(formula, groups), ageing_screen(formula, groups)))
  }
  expect_identical(run(2), run(1))
  expect_identical(run(7), run(1))
})
