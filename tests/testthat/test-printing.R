# All that is printed, to the letter. A seed gives the same figures on any R, Java and machine.
needs("survival")
library(survival)
data(reliability, package = "survival", envir = environment())

# testthat's own way to record code, warnings and errors differs between its versions.
expect_printed <- function(calls) {
  scope <- parent.frame()
  show_condition <- function(said) {
    writeLines(strwrap(paste0(class(said)[1], ": ", conditionMessage(said)), 80, exdent = 2))
  }
  show_warning <- function(w) {
    show_condition(w)
    invokeRestart("muffleWarning")
  }
  calls <- as.list(substitute(calls))[-1]
  testthat::expect_snapshot_output(for (call in calls) {
    writeLines(paste(">", deparse1(call)))
    tryCatch(
      {
        found <- withCallingHandlers(withVisible(eval(call, scope)), warning = show_warning)
        if (found$visible) print(found$value)
      },
      ageingtest_error = show_condition
    )
  })
}

between <- function(lower, upper) Surv(lower, upper, type = "interval2")
parts <- data.frame(
  last_ok = c(NA, cracks$days), found = c(cracks$days, NA), count = c(cracks$fail, 73)
)
wheels <- between(c(rep(NA, 11), turbine$hours), c(turbine$hours, rep(NA, 11)))
inspected <- c(turbine$failed, turbine$inspected - turbine$failed)
cured <- Surv(c(qexp(ppoints(120)), rep(10, 80)), rep(1:0, c(120, 80)))
months <- ceiling(qweibull(ppoints(300), 1.3, 6))
arms <- data.frame(time = c(goldfish$time, 1, 2, 5), arm = c(rep("A", 10), "B", "B", NA))

test_that("a test, under each null distribution", {
  withr::local_seed(1)
  expect_printed({
    ebul_test(insulation$time)
    ageing_test(qexp(ppoints(3000)), "ks", B = 999)
    ageing_test(qweibull(ppoints(3000), 1.05), "nbue")
    ebu_test(Surv(pmin(qexp(ppoints(30)), 1.5), ppoints(30) < 0.77), B = 999)
    ebul_test(Surv(time, status) ~ 1, lung, adjust = ~meal.cal, B = 999)
    bmrl_test(Surv(start, stop, event) ~ 1, heart, t0 = 30, B = 999, alternative = "less")
    ageing_test(blood_cancer$time, "nbue", method = "asymptotic")
    ebul_test(Surv(time, status) ~ 1, veteran, adjust = ~karno, method = "asymptotic")
    nbrurp_test(Surv(time, status) ~ 1, melanoma_survival, censoring = "km", B = 999)
    ebul_test(insulation$time, form = "published", B = 999)
  })
})

test_that("a test, with each conclusion and record", {
  withr::local_seed(1)
  expect_printed({
    ebul_test(goldfish$time, B = 9)
    ageing_test(goldfish$time, "ad", B = 999)
    ageing_test(cured, "nbue", B = 999)
    ebu_test(cured, B = 999)
    ebul_test(months, B = 999)
    ebul_test(as.difftime(months, units = "days"), resolution = 1, rounding = "dates", B = 999)
    ebul_test(between(last_ok, found) ~ 1, parts, weights = count, B = 999)
    ebul_test(wheels, weights = inspected, B = 999)
  })
})

test_that("the slips of a sheet, and a statistic of one's own", {
  withr::local_seed(1)
  sheet <- data.frame(hours = c(120, 340, 560, 710, NA, NA), censored = rep(0:1, c(4, 2)))
  quartile <- function(y) y[ceiling(length(y) / 4)]
  expect_printed({
    ebul_test(Surv(hours, censored == 0) ~ 1, sheet, B = 99, resolution = 0)$p.value
    ageing_test(blood_cancer$time, quartile, B = 999)
    confint(ageing_shape(boeing720$time))
    ageing_shape(c("120", "1000+", "560"))
    ageing_shape(Surv(hours, ifelse(censored, "S", "F")) ~ 1, sheet)
    ageing_shape(Surv(hour, censored) ~ 1, sheet)
  })
})

test_that("a screen", {
  withr::local_seed(1)
  expect_printed({
    ageing_screen(blood_cancer$time)
    ageing_screen(time ~ arm, arms, tests = c("ebul", "ks"), B = 999)
    ageing_screen(Surv(time, status) ~ sex, lung, tests = "nbue", adjust = ~age, B = 999)
    ageing_screen(cured, tests = c("ebu", "nbue"), alternative = "less", B = 999)
    ageing_screen(wheels, weights = inspected, B = 999)
    ageing_screen(c(0, 0, 1, 2), tests = c("ebul", "bmrl"), B = 9)
  })
})

test_that("a shape", {
  withr::local_seed(1)
  expect_printed({
    ageing_shape(Surv(time, status) ~ sex, lung, B = 999)
    ageing_shape(Surv(rfstime, status) ~ 1, gbsg, level = 0.9, B = 999)
    ageing_shape(boeing720$time, B = 999)
    ageing_shape(Surv(age, age + (futime + 0.5) / 365.25, death) ~ 1, flchain, B = 999)
    ageing_shape(Surv(time, status) ~ 1, veteran, adjust = ~karno, B = 999)
    ageing_shape(Surv(time, status) ~ 1, kidney, adjust = ~ strata(id), B = 999)
    ageing_shape(c(5, 5, 5, 5), resolution = 0, B = 999)
    ageing_shape(Surv(time, status) ~ sex, lung, B = 99)$comparison
    ageing_shape(time ~ arm, arms, B = 999)
    ageing_shape(Surv(time, status) ~ 1, imotor, adjust = ~temp, resolution = 0, B = 999)
    ageing_shape(months, B = 999)
    ageing_shape(wheels, weights = inspected)
    summary(ageing_shape(Surv(time, status) ~ sex, lung, B = 999))
    summary(ageing_shape(Surv(rfstime, status) ~ 1, gbsg, level = 0.9, B = 999))
    summary(ageing_shape(Surv(age, age + (futime + 0.5) / 365.25, death) ~ 1, flchain, B = 999))
    summary(ageing_shape(Surv(time, status) ~ 1, kidney, adjust = ~ strata(id), B = 999))
    summary(ageing_shape(months, B = 999))
  })
})

test_that("lives and decisions", {
  motors <- ageing_shape(Surv(time, status) ~ 1, imotor, adjust = ~temp, resolution = 0)
  causes <- ageing_shape(Surv(time, status > 0) ~ 1, pbc, cause = status)
  expect_printed({
    quantile(motors, c(0.01, 0.1, 0.5), data.frame(temp = c(130, 190)))
    predict(motors, c(1000, 9000), survived = 500, model = "none")
    ageing_replacement(motors, c(1, 10))
    ageing_forecast(motors, 500, starting = 0.1)
    causes
    ageing_forecast(causes, 365)
    ageing_shape(Surv(rep(1000, 20), rep(0, 20)))
  })
})

test_that("the parametric models", {
  weak <- ageing_shape(Surv(c(qweibull(ppoints(40), 1.5, 30), rep(200, 360)), rep(1:0, c(40, 360))))
  expect_printed({
    ageing_models(weak)
    quantile(weak, c(0.01, 0.11, 0.5), model = "defective")
    ageing_forecast(weak, 100, model = "defective")
    predict(weak, 100, model = "lognormal")
    coef(weak, model = "mixture")
    ageing_models(ageing_shape(Surv(time, status) ~ sex, lung))[c(2, 3, 10, 11), ]
  })
})

test_that("a log, a table, a window, and readings that disagree", {
  withr::local_seed(1)
  repairs <- event_log(c(5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478), end = 1500)
  drives <- period_counts(0:5, 1:6, c(140, 62, 55, 61, 70, 48), c(91, 82, 69, 50, 31, 12))
  stays <- floor(qexp(ppoints(2000), 1 / 3))
  returns <- Surv(c(1:4, 1:4), rep(1:0, each = 4))
  counts <- c(400, 240, 130, 50, 2000, 2000, 2000, 2000)
  expect_printed({
    ageing_test(repairs, "nbue", alternative = "less", B = 999)
    ageing_shape(repairs, B = 999)
    ageing_shape(drives, ages = c(0.5, Inf), B = 999)
    ebul_test(stays, alternative = "two.sided", B = 999)
    summary(ageing_shape(returns, weights = counts, B = 999))
    ageing_screen(returns, weights = counts, tests = c("ebul", "nbue"), B = 999)
    ageing_shape(rep(cracks$days, cracks$fail), B = 999)
  })
})

test_that("a design", {
  withr::local_seed(1)
  expect_printed({
    ageing_critical(10, level = 0.95, B = 999)
    ageing_power(20, family = "weibull", theta = 2, follow_up = 1, B = 999)
    ageing_sample_size(family = "gamma", theta = 3, censored = 0.2, B = 999)
    ageing_efficiency()
    ageing_table(ageing_efficiency(c("ebul", "bmrl"), t0 = 0:1))
    ageing_table(ageing_sample_size(0.8, c("ebul", "ks"), family = "gamma", theta = 3, B = 999))
  })
})

test_that("the warnings that no printed result above shows", {
  withr::local_seed(1)
  young <- qweibull(ppoints(200), 3, 1000)
  expect_printed({
    result <- ageing_test(qexp(ppoints(20)), "kochar", method = "asymptotic")
    result <- ebul_test(coxph(Surv(time, status) ~ 1, kidney, id = id, y = FALSE), B = 9)
    result <- ebul_test(goldfish$time, adjust = ~ rep(c("a", "a "), 5), B = 9)
    result <- ageing_screen(c(0:5, 1:6) ~ gl(2, 6), tests = "moran", B = 9)
    result <- ebul_test(56 * ceiling(qexp(ppoints(150), 1 / 4)) + runif(150, -5, 5), B = 9)
    result <- ebul_test(event_log(cumsum(rgamma(60, 0.3))), B = 9)
    result <- ebul_test(time ~ 1, goldfish, subset = time > 50, B = 9)
    result <- ebul_test(30 * months, censoring = "km", B = 9)
    result <- ebul_test(Surv(pmin(young, 500), young < 500), censoring = "km", B = 9)
    result <- ageing_power(9, family = "weibull", theta = 2, follow_up = 1000, B = 99)
    result <- ageing_power(9, family = "weibull", theta = 2, beta = 2, B = 99)
  })
})

test_that("means, one-sided limits, and forecasts without a model", {
  fans <- ageing_shape(Surv(hours, status) ~ 1, genfan, resolution = 0, B = 99)
  expect_printed({
    mean(fans)
    mean(fans, until = 8000, survived = 2000, model = "none")
    quantile(fans, c(0.001, 0.1), conf.level = 0.9, bound = "lower")
    predict(fans, 1:5 * 4000, bound = "upper")
    predict(fans, 500, survived = 3000, model = "weibull")
    ageing_forecast(fans, c(1000, 2000), until = 8000, model = "none")
    ageing_forecast(fans, 1000, model = "none")
    rbind(quantile(fans), quantile(fans, conf.level = 0.8))
  })
})
