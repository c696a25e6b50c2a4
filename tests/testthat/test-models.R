# The parametric fits, against survreg() and against a likelihood that is written in R.
needs("survival")
library(survival)
data(reliability, package = "survival", envir = environment())

kinds <- list(
  complete = character(), censored = "censored", intervals = c("censored", "intervals"),
  truncated = c("censored", "truncated"), covariates = c("censored", "covariates", "counts"),
  everything = c("censored", "intervals", "truncated", "counts", "covariates")
)

shape_of_study <- function(study) {
  ageing_shape(
    Surv(lower, upper, type = "interval2") ~ 1, study,
    weights = study$count, entry = study$entry,
    adjust = if (any(study$load != 0)) ~ load + batch, resolution = 0, B = 19
  )
}

for (model in names(textbook)) {
  test_that(paste("the", model, "fit maximises the textbook likelihood of every kind of data"), {
    withr::local_seed(1)
    for (kind in names(kinds)) {
      study <- draw_study(model, kinds[[kind]])
      shape <- suppressWarnings(shape_of_study(study))
      estimate <- coef(shape, model = model)
      covariance <- vcov(shape, model = model)
      errors <- sqrt(diag(covariance))
      # Measured in standard errors from the estimate, every parameter has the same scale.
      direct <- function(moves) direct_log_likelihood(estimate + moves * errors, model, study)
      maximum <- logLik(shape, model = model)
      expect_within(maximum, direct(0), 1e-4)
      expect_identical(attr(maximum, "df"), length(estimate))
      score <- apply(diag(0.01, length(estimate)), 1, function(h) (direct(h) - direct(-h)) / 0.02)
      expect_within(score, 0, 0.01)
      steps <- list(ndeps = rep(0.01, length(estimate)))
      information <- -optimHess(0 * estimate, direct, control = steps)
      expect_within(solve(information), cov2cor(covariance), 0.02)
      # A wrong local maximum would be lower than the likelihood at the truth.
      truth <- c(textbook[[model]]$truth, load = 0.3, batch = -0.2)[names(estimate)]
      expect_gt(maximum, direct_log_likelihood(truth, model, study))
    }
  })
}

# The hazards are not proportional in `karno`, which draws a warning.
shape_of_veterans <- function(adjust) {
  suppressWarnings(
    ageing_shape(Surv(time, status) ~ 1, survival::veteran, adjust = adjust, resolution = 0)
  )
}

test_that("fits, lives and survival probabilities are those of survreg()", {
  wheels <- with(turbine, data.frame(
    lower = c(NA * hours, hours), upper = c(hours, NA * hours),
    count = c(failed, inspected - failed)
  ))[-1, ]
  once <- suppressWarnings(
    ageing_shape(Surv(lower, upper, type = "interval2") ~ 1, wheels, weights = count, B = 19)
  )
  trial <- shape_of_veterans(~ karno + celltype)
  patient <- data.frame(karno = 40, celltype = "adeno")
  for (model in c("exponential", "weibull", "lognormal", "loglogistic")) {
    fit <- survreg(Surv(lower, upper, type = "interval2") ~ 1, wheels, count, dist = model)
    expect_as_survreg(once, fit, model)
    fit <- survreg(Surv(time, status) ~ karno + celltype, veteran, dist = model)
    expect_as_survreg(trial, fit, model)
    ages <- drop(predict(fit, patient, type = "quantile", p = c(0.01, 0.5)))
    lives <- suppressWarnings(quantile(trial, c(0.01, 0.5), patient, model = model))
    expect_within(lives$estimate, ages, 1e-5 * ages)
    survival <- suppressWarnings(predict(trial, ages, patient, model = model))
    expect_within(survival$estimate, c(0.99, 0.5), 1e-5)
  }
})

test_that("strata are a factor, and rounded times are intervals", {
  stratified <- shape_of_veterans(~ karno + strata(celltype))
  weeks <- transform(veteran, time = ceiling(time / 7))
  rounded <- ageing_shape(Surv(time, status) ~ 1, weeks, rounding = "up", withdrawn = "end")
  intervals <- with(weeks, Surv(
    ifelse(time == 1 & status == 1, NA, time - status), ifelse(status == 1, time, NA),
    type = "interval2"
  ))
  for (model in c("weibull", "lognormal", "loglogistic")) {
    fit <- survreg(Surv(time, status) ~ karno + celltype, veteran, dist = model)
    expect_within(logLik(stratified, model = model), logLik(fit), 1e-6)
    expect_identical(attr(logLik(stratified, model = model), "df"), 6L)
    intercepts <- fit$linear.predictors - coef(fit)[["karno"]] * veteran$karno
    expected <- c(mean(intercepts), coef(fit)[["karno"]], log(fit$scale))
    expect_within(coef(stratified, model = model), expected, 1e-5)
    expect_as_survreg(rounded, survreg(intervals ~ 1, dist = model), model)
  }
})

test_that("the limits of a parameter are where the profile likelihood has fallen by 1.92", {
  # The defective model uses the plain likelihood root, which R can reproduce.
  study <- seeded(draw_study("defective", "censored"))
  shape <- shape_of_study(study)
  estimate <- coef(shape, model = "defective")
  limits <- confint(shape, model = "defective")
  expect_identical(dimnames(limits), list(names(estimate), c("2.5 %", "97.5 %")))
  for (term in names(estimate)) {
    others <- estimate[names(estimate) != term]
    profile <- vapply(limits[term, ], function(value) {
      given <- function(p) direct_log_likelihood(c(p, setNames(value, term)), "defective", study)
      optim(others, given, control = list(fnscale = -1, reltol = 1e-12))$value
    }, 0)
    expect_within(sqrt(2 * (logLik(shape, model = "defective") - profile)), qnorm(0.975), 0.01)
  }
})

test_that("a lognormal's limits are close to the exact ones of eight complete lifetimes", {
  times <- c(31, 44, 52, 60, 77, 95, 140, 230)
  logs <- log(times)
  shape <- ageing_shape(times, resolution = 0)
  limits <- confint(shape, model = "lognormal")
  exact_mean <- t.test(logs)$conf.int
  exact_scale <- log(sd(logs) * sqrt(7 / qchisq(c(0.975, 0.025), 7)))
  # Wald's limits would be off by over a tenth of the width.
  expect_within(limits[1, ], exact_mean, 0.03 * diff(exact_mean))
  expect_within(limits[2, ], exact_scale, 0.03 * diff(exact_scale))
})

test_that("each group has its own terms, and the extractors agree with each other", {
  both <- ageing_shape(Surv(time, status) ~ sex, lung, adjust = ~age, resolution = 0)
  fits <- lapply(1:2, function(group) {
    survreg(Surv(time, status) ~ age, lung[lung$sex == group, ], dist = "loglogistic")
  })
  table <- generics::tidy(both, model = "loglogistic")
  expect_named(table, c(
    "group", "term", "estimate", "std.error", "statistic", "p.value", "conf.low", "conf.high"
  ))
  wald <- do.call(rbind, lapply(fits, function(fit) summary(fit)$table))
  expect_within(as.matrix(table[3:6]), wald, 1e-4)
  expect_identical(unname(coef(both, model = "loglogistic")), table$estimate)
  expect_identical(
    unname(confint(both, "age", model = "loglogistic")),
    unname(as.matrix(table[table$term == "age", c("conf.low", "conf.high")]))
  )
  expect_all(vcov(both, model = "loglogistic")[1:3, 4:6] == 0)
  expect_equal(nobs(both), 228)
  total <- sum(vapply(fits, logLik, 0))
  expect_within(BIC(logLik(both, model = "loglogistic")), -2 * total + 6 * log(228), 1e-5)
  expect_refusal(confint(both, "height", model = "weibull"), "argument", "`parm`")
  expect_refusal(coef(both, model = "gamma"), "argument", "`model`")
  expect_refusal(coef(both, model = "none"), "argument", "`model`")
})

test_that("the table of models supports the true one, and draws each fitted curve", {
  withr::local_pdf(NULL)
  for (model in c("gompertz", "defective", "competing", "mixture")) {
    shape <- shape_of_study(seeded(draw_study(model, "censored")))
    table <- ageing_models(shape)
    expect_identical(table$model, names(textbook))
    expect_equal(table$AIC, 2 * (table$df - table$logLik))
    expect_true(table$supported[table$model == model])
    expect_false(table$supported[table$model == "exponential"])
    curves <- expect_invisible(plot(table, xlim = c(0, 300)))
    own <- curves[curves$model == model, ]
    expect_identical(max(own$time), 300)
    expected <- textbook[[model]]$survival(own$time, 0, coef(shape, model = model))
    expect_within(own$survival, expected, 1e-8)
  }
  expect_refusal(ageing_models(1:5), "argument", "ageing_shape()")
})

test_that("forecasts and replacement ages follow the fitted distribution", {
  for (model in c("lognormal", "gompertz", "defective", "competing")) {
    study <- seeded(draw_study(model, "censored"))
    shape <- shape_of_study(study)
    estimate <- coef(shape, model = model)
    survival <- function(t) textbook[[model]]$survival(t, 0, estimate)
    running <- study$lower[is.na(study$upper)]
    expected <- sum(1 - survival(running + 20) / survival(running))
    forecast <- suppressWarnings(ageing_forecast(shape, 20, model = model))
    expect_within(forecast$estimate, expected, 1e-6 * expected)
    if (model %in% c("lognormal", "gompertz")) {
      cost <- function(age) (5 - 4 * survival(age)) / integrate(survival, 0, age)$value
      best <- optimize(cost, c(1, 100))$minimum
      advice <- suppressWarnings(ageing_replacement(shape, 5, model = model))
      expect_within(cost(advice$age), cost(best), 1e-4 * cost(best))
    }
  }
})

test_that("a quantile that a defective fit never reaches is missing, and keeps its lower limit", {
  shape <- shape_of_study(seeded(draw_study("defective", "censored")))
  limits <- confint(shape, "proportion", model = "defective")
  plausible <- (coef(shape, model = "defective")[["proportion"]] + limits[2]) / 2
  lives <- quantile(shape, c(plausible, 0.99), model = "defective")
  expect_identical(lives$estimate, c(NA_real_, NA_real_))
  expect_gt(lives$conf.low[1], quantile(shape, 0.5, model = "defective")$estimate)
  expect_identical(is.finite(lives$conf.low), c(TRUE, FALSE))
  expect_identical(lives$conf.high, c(Inf, Inf))
})

test_that("a probability plot has the Kaplan-Meier points, and the fitted line of its model", {
  withr::local_pdf(NULL)
  times <- qlnorm(ppoints(20), 3, 0.5)
  shape <- ageing_shape(times, resolution = 0)
  for (model in c("lognormal", "loglogistic")) {
    points <- expect_invisible(plot(shape, model))
    expect_equal(points$failed, (1:20 - 0.5) / 20)
    survival <- textbook[[model]]$survival(times, 0, coef(shape, model = model))
    expect_within(points$fitted, 1 - survival, 1e-6)
  }
})
