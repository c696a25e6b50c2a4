# Data whose likelihood is hard to maximise, or has no maximum.
needs("survival")
library(survival)

test_that("a likelihood with no maximum gives no estimate, in any unit of time", {
  for (unit in c(1e-3, 1, 1e3)) {
    # All failures tie, and no unit outlives them, so the Weibull shape is infinite.
    tied <- Surv(unit * c(122, 122, 122, 122, 50, 80), c(1, 1, 1, 1, 0, 0))
    shape <- suppressWarnings(ageing_shape(tied, resolution = 0))
    expect_identical(shape$groups$weibull, Inf)
    expect_false(shape$groups$life.model == "weibull")
    table <- ageing_models(shape)
    expect_identical(table$status, rep(c("converged", "no maximum"), c(1, 7)))
    expect_identical(is.na(table$AIC), table$status == "no maximum")
    expect_warning(estimate <- coef(shape, model = "lognormal"), "no maximum")
    expect_all(is.na(estimate))
  }
})

test_that("a level with no failures gets no coefficient, and leaves the others as they are", {
  units <- transform(veteran, status = status * (celltype != "large"))
  shape_of <- function(rows) {
    ageing_shape(Surv(time, status) ~ 1, droplevels(rows), adjust = ~celltype, resolution = 0)
  }
  shape <- suppressWarnings(shape_of(units))
  without <- shape_of(units[units$celltype != "large", ])
  for (model in c("weibull", "lognormal", "gompertz")) {
    estimate <- coef(shape, model = model)
    expect_identical(estimate[["celltypelarge"]], NA_real_)
    expect_within(estimate[names(estimate) != "celltypelarge"], coef(without, model = model), 1e-5)
    forecasts <- lapply(list(shape, without), function(one) {
      suppressWarnings(ageing_forecast(one, 100, model = model))
    })
    expect_within(forecasts[[1]]$estimate, forecasts[[2]]$estimate, 1e-4)
    # The level's units may yet fail.
    expect_gte(forecasts[[1]]$conf.high, forecasts[[2]]$conf.high)
  }
})

test_that("Cox's model reaches the maximum when a covariate's effect is very strong", {
  withr::local_seed(1)
  units <- data.frame(load = rnorm(200))
  units$time <- rweibull(200, 8, exp(-1.4 * units$load))
  shape <- suppressWarnings(ageing_shape(time ~ 1, units, adjust = ~load, resolution = 0))
  fit <- coxph(Surv(time) ~ load, units, ties = "breslow", control = coxph.control(timefix = FALSE))
  expect_gt(coef(fit), 10)
  loads <- data.frame(load = c(0, 0.1))
  hazards <- -log(predict(shape, 0.9, loads, model = "none")$estimate)
  expect_within(diff(log(hazards)) / 0.1, coef(fit), 1e-3)
})

test_that("a level that failed from only one of two causes counts once in a forecast", {
  withr::local_seed(1)
  units <- data.frame(sealed = rep(0:1, each = 30), wear = rweibull(60, 2, 1.5))
  units$leak <- ifelse(units$sealed == 1, Inf, rweibull(60, 2))
  units$time <- pmin(units$wear, units$leak, 0.8)
  units$mode <- ifelse(units$time < 0.8, ifelse(units$leak < units$wear, "leak", "wear"), NA)
  shape <- suppressWarnings(
    ageing_shape(Surv(time, time < 0.8) ~ 1, units, adjust = ~sealed, cause = mode)
  )
  forecast <- ageing_forecast(shape, 5)
  expect_equal(forecast$conf.high, sum(units$time == 0.8))
})
