needs("survival")
library(survival)
data(reliability, package = "survival", envir = environment())
withr::local_pdf(NULL)

shape <- function(..., resolution = 0) seeded(ageing_shape(..., resolution = resolution, B = 199))
limits <- function(result, name) {
  unlist(result$groups[paste0(name, c("", ".low", ".high"))], use.names = FALSE)
}
parts <- Surv(c(NA, cracks$days), c(cracks$days, NA), type = "interval2")
counts <- c(cracks$fail, 73)

test_that("the scale, the B10 life and the mean life are survreg's", {
  agree <- function(found, fit, x = 1) {
    offsets <- c(0, fit$scale * log(-log(0.9)), lgamma(1 + fit$scale))
    expect_equal(
      unname(unlist(found$groups[c("weibull.scale", "b10", "mean.life")])),
      exp(sum(x * coef(fit)) + offsets), tolerance = 1e-5
    )
  }
  agree(shape(Surv(hours, status) ~ 1, genfan), survreg(Surv(hours, status) ~ 1, genfan))
  agree(shape(parts, weights = counts), survreg(parts ~ 1, weights = counts))
  both <- survreg(Surv(time, status) ~ age + factor(sex), lung)
  agree(
    shape(Surv(time, status) ~ 1, lung, adjust = ~ age + strata(sex)), both,
    colMeans(model.matrix(both))
  )
})

test_that("lives are withheld where the record has none", {
  log <- shape(event_log(1:30 * 10, end = 305))
  window <- shape(Surv(time, status) ~ 1, lung, ages = c(100, Inf))
  for (found in list(log, window)) {
    expect_all(is.na(found$groups[c("weibull.scale", "b10", "mean.life.high")]))
  }
  expect_refusal(plot(log, "weibull"), "unsupported", "no Weibull life")
  expect_equal(
    limits(log, "rate"), with(poisson.test(30, 305), unname(c(estimate, conf.int))),
    tolerance = 1e-6
  )
})

test_that("a constant hazard gets the handbook's limits, and no proof", {
  fans <- shape(Surv(hours, status) ~ 1, genfan)
  expect_equal(
    limits(fans, "mtbf"), 2 * sum(genfan$hours) / c(24, qchisq(c(0.975, 0.025), c(26, 24)))
  )
  expect_match(summarised(fans), "MTBF is 28,700 .* no proof")
  hours <- boeing720$time
  expect_equal(limits(shape(hours), "rate"), c(32, qchisq(c(0.025, 0.975), 32)) / 2 / sum(hours))
  ageing <- shape(Surv(time, status) ~ 1, lung)
  expect_identical(ageing$groups$mtbf, NA_real_)
  expect_no_match(printed(ageing), "MTBF")
})

test_that("the probability plot follows the Kaplan-Meier curve, or the life table", {
  heart <- transform(
    heart, stop = stop + id / 1000, start = ifelse(start > 0, start + id / 1000, 0)
  )
  formula <- Surv(start, stop, event) ~ 1
  curve <- summary(survfit(formula, heart))
  points <- expect_invisible(plot(shape(formula, heart), "weibull"))
  expect_equal(points$time, curve$time)
  expect_equal(points$failed, 1 - (curve$surv + c(1, head(curve$surv, -1))) / 2)
  expect_equal(plot(shape(1:10), "weibull", plot = FALSE)$failed, (1:10 - 0.5) / 10)
  table <- plot(shape(parts, weights = counts), "weibull", ylim = c(1, 90))
  expect_equal(table$failed, cumsum(cracks$fail) / 167, tolerance = 1e-6)
  fit <- coxph(update(formula, . ~ age), heart, ties = "breslow")
  baseline <- summary(survfit(fit, data.frame(age = mean(heart$age[heart$start == 0]))))$surv
  points <- plot(shape(formula, heart, adjust = ~age), "weibull")
  expect_within(points$failed, 1 - (baseline + c(1, head(baseline, -1))) / 2, 0.002)
})

test_that("curves come as data without a device", {
  devices <- in_fresh_r(function() {
    options(device = function(...) stop("A device was opened."))
    for (curve in list(ageingtest::hazard_plot, ageingtest::ttt_plot, ageingtest::mrl_plot)) {
      curve(1:9, plot = FALSE)
    }
    plot(ageingtest::ageing_shape(1:9), "weibull", plot = FALSE)
    grDevices::dev.list()
  })
  expect_null(devices)
})

test_that("the data of a curve are those that are drawn", {
  for (curve in list(hazard_plot, ttt_plot, mrl_plot)) {
    points <- expect_visible(curve(Surv(time, status) ~ sex, lung, plot = FALSE))
    expect_identical(points, expect_invisible(curve(Surv(time, status) ~ sex, lung)))
    expect_refusal(curve(1:9, plot = "no"), "argument", "`plot` must be TRUE or FALSE")
  }
})

test_that("the numbers at risk are those of survfit()", {
  found <- hazard_curves(shape(Surv(time, status) ~ 1, lung))[[1]]$atRisk
  ages <- seq(0, 1000, 100)
  expect_equal(
    found$units[match(ages, found$age)], summary(survfit(Surv(time, status) ~ 1, lung), ages)$n.risk
  )
})

test_that("the reference of the mean residual life holds when the last time is a failure", {
  curve <- mrl_plot(
    Surv(c(seq(1, 99, length.out = 2000), 1:20 * 5), rep(0:1, c(2000, 20))), resolution = 0
  )
  expect_equal(curve$expected, curve$exponential * pexp(100 - curve$time, 1 / curve$exponential))
})

test_that("every result is a table, and a shape has its intervals", {
  needs("broom")
  by_sex <- shape(Surv(time, status) ~ sex, lung)
  results <- seeded(list(
    by_sex, by_sex$comparison, ebul_test(1:9, B = 99), ageing_test(1:9, "ks", B = 99),
    ageing_screen(1:9, B = 99), ageing_critical(9, B = 999), ageing_efficiency(),
    ageing_power(9, family = "gamma", theta = 2, B = 99),
    ageing_sample_size(family = "weibull", theta = 3, B = 999)
  ))
  rows <- c(2, 1, 1, 1, 11, 4, 4, 1, 1)
  expect_equal(vapply(results, function(x) nrow(expect_silent(broom::tidy(x))), 0), rows)
  expect_equal(vapply(results, function(x) nrow(as.data.frame(x)), 0), rows)
  expect_identical(unique(lapply(results, function(x) class(as.data.frame(x)))), list("data.frame"))
  intervals <- confint(by_sex, c("weibull", "b10"))
  expect_identical(
    dimnames(intervals),
    list(c("1: weibull", "1: b10", "2: weibull", "2: b10"), c("2.5 %", "97.5 %"))
  )
  expect_equal(
    intervals["2: b10", ], unlist(by_sex$groups[2, c("b10.low", "b10.high")]), ignore_attr = TRUE
  )
  expect_identical(nrow(confint(by_sex)), 10L)
})
