needs("survival")
library(survival)
data(reliability, package = "survival", envir = environment())

adjusted <- function(data, adjust, test = "ebul", ...) {
  formula <- Surv(time, status) ~ 1
  unname(ageing_test(formula, test, data, adjust = adjust, ..., resolution = 0, B = 1)$statistic)
}

test_that("D matches an independent implementation", {
  ifluid$status <- 1
  for (test in c("ebul", "nbue")) {
    found <- c(
      adjusted(imotor, ~temp, test), adjusted(ifluid, ~ log(voltage), test),
      adjusted(veteran, ~ karno + celltype, test)
    )
    expected <- list(ebul = c(0.1898, -0.0807, 0.0146), nbue = c(0.2419, -0.0913, 0.0118))
    expect_within(found, expected[[test]], 5e-5)
  }
})

test_that("D is the plain statistic of survreg's residuals", {
  models <- list(~ karno * celltype, ~ splines::ns(age, 3) + factor(trt), ~ poly(karno, 2):prior)
  for (adjust in models) {
    fit <- survreg(update(adjust, Surv(time, status) ~ .), veteran, dist = "exponential")
    residuals <- Surv(veteran$time * exp(-fit$linear.predictors), veteran$status)
    for (test in eleven) {
      expect_within(adjusted(veteran, adjust, test), statistic(residuals, test), 1e-6)
    }
  }
})

test_that("time-varying covariates are fitted as a Poisson regression fits them", {
  fit <- glm(event ~ age + transplant + offset(log(stop - start)), poisson, heart, epsilon = 1e-12)
  rate <- fitted(fit) / (heart$stop - heart$start)
  expect_within(
    statistic(Surv(start, stop, event) ~ 1, data = heart, adjust = ~ age + transplant),
    statistic(Surv(heart$start * rate, heart$stop * rate, heart$event)), 1e-6
  )
})

test_that("coding, order, unit, origin and repeated columns change nothing", {
  run <- function(data, adjust) {
    result <- seeded(ebul_test(Surv(time, status) ~ 1, data, adjust = adjust, B = 999))
    c(result$statistic, result$p.value)
  }
  expected <- run(veteran, ~ karno + celltype)
  expect_equal(run(veteran[137:1, ], ~ karno + relevel(celltype, "large")), expected)
  expect_equal(run(transform(veteran, time = time / 365), ~ karno + ordered(celltype)), expected)
  expect_equal(run(veteran, ~ I(karno + 1e9) + celltype + I(2 * karno) - 1), expected)
  # The fits to imputed times stop early.
  expect_within(run(veteran, ~ karno + strata(celltype))[1], expected[1], 1e-6)
  expect_equal(run(veteran[c("time", "status", "karno", "celltype")], ~.), expected)
  expect_identical(run(veteran, ~1), run(veteran, NULL))
  expect_identical(run(transform(veteran, site = "A"), ~site), run(veteran, NULL))
})

test_that("units that cannot fail drop out", {
  survivors <- data.frame(temp = 170, time = 1:5, status = 0, site = 2)
  spared <- rbind(transform(imotor, site = 1), survivors)
  expected <- adjusted(imotor, ~temp)
  expect_equal(adjusted(spared, ~ temp + strata(site)), expected)
  # Separation leaves them at a rate just above 0.
  expect_within(adjusted(spared, ~ temp + site), expected, 1e-6)
})

test_that("subset and missing values take whole rows", {
  result <- ebul_test(Surv(time, status) ~ 1, lung, adjust = ~meal.cal, subset = sex == 1, B = 9)
  kept <- na.omit(lung[lung$sex == 1, c("time", "status", "meal.cal")])
  expect_equal(unname(result$statistic), adjusted(kept, ~meal.cal))
  expect_match(printed(result), "24 rows dropped.*adjusted for: meal.cal.*of this study")
})

test_that("what cannot be honoured is refused", {
  for (term in c("frailty(inst)", "cluster(inst)", "offset(age / 99)", "pspline(age)", "tt(age)")) {
    fit <- coxph(reformulate(c("sex", term), "Surv(time, status)"), lung, tt = function(x, ...) x)
    expect_refusal(ebul_test(fit), "unsupported", "cannot be honoured")
    expect_refusal(adjusted(lung, reformulate(term)), "unsupported", "cannot be honoured")
  }
  expect_refusal(adjusted(lung, "age"), "argument", "one-sided formula")
  expect_refusal(adjusted(lung, ~ log(ph.ecog)), "data", "`log(ph.ecog)` in `adjust`")
  expect_refusal(adjusted(lung, ~agee), "data", "Write `adjust = ~age`")
  expect_refusal(adjusted(lung[1:6, ], ~ poly(age, 4)), "too_few", "Adjust for fewer terms")
  expect_refusal(adjusted(lung, ~ factor(seq_along(age))), "limit", "strata()")
  expect_refusal(adjusted(lung, ~age, censoring = "km"), "unsupported", "`adjust`")
})

test_that("adjusting finds hidden wear-out, and removes a false fall", {
  screen <- function(...) seeded(ageing_screen(..., resolution = 0, B = 1999))
  expect_gt(min(screen(Surv(time, status) ~ 1, imotor)$p.adjusted), 0.05)
  expect_lt(min(screen(Surv(time, status) ~ 1, imotor, adjust = ~temp)$p.adjusted), 0.01)
  unit <- rep(1:5, each = 30)
  fleet <- seeded(data.frame(unit, life = rexp(150) * 3^unit))
  expect_match(printed(screen(life ~ 1, fleet)), "pooled.*`adjust`")
  expect_match(printed(ebul_test(fleet$life, alternative = "less")), "pooled.*`adjust`")
  expect_match(printed(screen(life ~ 1, fleet, adjust = ~ strata(unit))), "No evidence")
})

test_that("the mean residual life is at the ages of a unit with the mean linear predictor", {
  withr::local_pdf(NULL)
  fit <- survreg(Surv(time, status) ~ karno, veteran, dist = "exponential")
  rates <- exp(mean(fit$linear.predictors) - fit$linear.predictors)
  ages <- with(veteran, Surv(time * rates, status))
  expect_equal(mrl_plot(fit, resolution = 0), mrl_plot(ages, resolution = 0), tolerance = 1e-6)
})

test_that("groups are those of survfit()", {
  sides <- c(
    "sex + ph.ecog - ph.ecog", "addNA(cut(meal.cal, 2))", "strata(sex)", "sex + (age > 60)"
  )
  for (side in sides) {
    formula <- reformulate(side, "Surv(time, status)")
    fit <- survfit(formula, lung)
    withr::local_pdf(NULL)
    curves <- mrl_plot(formula, lung)
    expect_equal(curves$at.risk[curves$time == 0], fit$n, label = side)
  }
  screen <- function(formula) ageing_screen(formula, lung, tests = "ebul", B = 99)
  expect_identical(screen(Surv(time, status) ~ strata(sex))$group, c("sex=1", "sex=2"))
  expect_refusal(screen(Surv(time, status) ~ sex + cluster(inst)), "unsupported", "cluster(inst)")
  expect_refusal(screen(Surv(time, status) ~ offset(sex)), "unsupported", "offset(sex)")
  expect_refusal(screen(Surv(time, status) ~ 1 | sex), "unsupported", "1 | sex")
  expect_refusal(ageing_screen(Surv(time, status) ~ 1, pbc), "data", "status == 2")
  expect_refusal(ebul_test(Surv(pbc$time, pbc$status)), "data", "status == 2")
})
