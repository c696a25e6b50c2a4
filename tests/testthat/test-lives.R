needs("survival")
library(survival)
data(reliability, package = "survival", envir = environment())
withr::local_pdf(NULL)

shape <- function(..., resolution = 0) seeded(ageing_shape(..., resolution = resolution, B = 199))
figures <- function(x) unname(as.matrix(as.data.frame(x)[c("estimate", "conf.low", "conf.high")]))
parts <- Surv(c(NA, cracks$days), c(cracks$days, NA), type = "interval2")
counts <- c(cracks$fail, 73)

test_that("the Weibull's lives are survreg's, for any covariates", {
  agree <- function(found, fit, newdata = NULL) {
    rows <- if (is.null(newdata)) data.frame(1) else newdata
    ages <- c(t(predict(fit, rows, type = "quantile", p = c(0.01, 0.5))))
    lives <- suppressWarnings(quantile(found, c(0.01, 0.5), newdata, model = "weibull"))
    expect_equal(lives$estimate, ages, tolerance = 1e-5)
    chance <- suppressWarnings(predict(found, ages[1], newdata, model = "weibull"))
    expect_equal(chance$estimate[1], 0.99, tolerance = 1e-6)
    # A limit for an age and one for a chance are the same statement.
    back <- suppressWarnings(predict(found, lives$conf.low[1], newdata, model = "weibull"))
    expect_equal(back$conf.low[1], 0.99, tolerance = 1e-4)
  }
  agree(shape(Surv(hours, status) ~ 1, genfan), survreg(Surv(hours, status) ~ 1, genfan))
  agree(shape(parts, weights = counts), survreg(parts ~ 1, weights = counts))
  new <- data.frame(age = c(40, 90), karno = c(20, 70), celltype = c("adeno", "large"), trt = 2:1)
  agree(
    shape(
      Surv(time, status) ~ 1, veteran,
      adjust = ~ poly(age, 2) + log(karno) * celltype + strata(trt)
    ),
    survreg(Surv(time, status) ~ poly(age, 2) + log(karno) * celltype + factor(trt), veteran), new
  )
  fit <- survreg(Surv(time, status) ~ splines::ns(age, 2) + celltype, veteran)
  agree(shape(fit), fit, new)
})

test_that("the limits of complete samples are close to those of the exact pivots", {
  lives <- c(10, 20, 30, 40, 50)
  fit <- function(x) {
    score <- function(k) sum(x^k * log(x)) / sum(x^k) - 1 / k - mean(log(x))
    k <- uniroot(score, c(0.05, 100), tol = 1e-8)$root
    c(k = k, log = log(mean(x^k)) / k)
  }
  own <- fit(lives / 50)
  replicates <- 10000
  null <- seeded(replicate(replicates, fit(rexp(5))))
  found <- shape(lives, level = 0.9)
  # The share of the pivot beyond each limit. With five lives r* itself errs by up to a point.
  close <- 0.01 + z * sqrt(0.05 * 0.95 / replicates)
  for (share in c(0.1, 0.5)) {
    limits <- log(figures(quantile(found, share, model = "weibull"))[2:3] / 50)
    pivot <- (log(-log1p(-share)) - null["log", ]) * null["k", ]
    expect_within(ecdf(pivot)((limits - own[["log"]]) * own[["k"]]), c(0.05, 0.95), close)
  }
  expect_within(ecdf(null["k", ])(own[["k"]] / confint(found, "weibull")), c(0.95, 0.05), close)
})

test_that("with no model and no censoring the limits are Clopper and Pearson's", {
  lives <- c(3, 7, 7, 8, 14, 20, 21, 30)
  ages <- c(1, 3, 7.5, 25, 30, 40)
  exact <- t(sapply(ages, function(age) {
    with(binom.test(sum(lives > age), 8, conf.level = 0.9), unname(c(estimate, conf.int)))
  }))
  found <- shape(lives)
  expect_equal(figures(predict(found, ages, model = "none", conf.level = 0.9)), exact)
  # The sign test's limits for a median are the first and last of eight lives.
  expect_equal(c(figures(quantile(found, 0.5, model = "none"))), c(11, 3, 30))
  # Fay's example, in the vignette of the package bpcp.
  expect_equal(
    c(figures(predict(shape(c(3, 7, 8, 14)), c(5, 10), model = "none"))[, 2:3]),
    c(0.194120, 0.006309, 0.993691, 0.805880), tolerance = 1e-5
  )
  # At a shared inspection, the count of failures is binomial too.
  inspected <- predict(shape(parts, weights = counts), cracks$days[3], model = "none")
  expect_equal(
    c(figures(inspected)),
    with(binom.test(167 - sum(cracks$fail[1:3]), 167), unname(c(estimate, conf.int))),
    tolerance = 1e-6
  )
})

test_that("with no model the estimates are survfit's, with late entry and covariates too", {
  found <- shape(Surv(start, stop, event) ~ 1, heart)
  curve <- survfit(Surv(start, stop, event) ~ 1, heart)
  ages <- c(50, 100, 1000)
  chances <- summary(curve, ages)$surv
  expect_equal(predict(found, ages, model = "none")$estimate, chances)
  expect_equal(predict(found, ages, survived = 50, model = "none")$estimate, chances / chances[1])
  expect_equal(
    quantile(found, c(0.2, 0.5, 0.99), model = "none")$estimate,
    unname(quantile(curve, c(0.2, 0.5, 0.99))$quantile)
  )
  parts <- seeded(transform(data.frame(x = runif(3000), site = 1:3), life = rexp(3000, exp(2 * x))))
  new <- data.frame(x = 2, site = 2)
  cox <- summary(
    survfit(coxph(Surv(life) ~ x + factor(site), parts), new, conf.type = "log-log"), 0.02
  )
  found <- shape(life ~ 1, parts, adjust = ~ x + strata(site))
  # The limits also allow 3 / sqrt(3000) of a standard error for the fitted rates.
  expect_within(
    figures(predict(found, 0.02, new, model = "none")), with(cox, c(surv, lower, upper)),
    c(1e-3, 0.15, 0.15) * (cox$upper - cox$lower)
  )
})

test_that("units that were each inspected once get limits that hold", {
  wheels <- with(turbine, Surv(c(hours * NA, hours), c(hours, hours * NA), type = "interval2"))
  found <- suppressWarnings(shape(wheels, weights = with(turbine, c(failed, inspected - failed))))
  alive <- predict(found, turbine$hours, model = "none")
  # Turnbull's estimate for such data is the monotone regression of the shares.
  monotone <- isoreg(rep(turbine$failed / turbine$inspected, turbine$inspected))$yf
  expect_within(alive$estimate, 1 - monotone[cumsum(turbine$inspected)], 0.005)
  fitted <- predict(found, turbine$hours, model = "weibull")$estimate
  expect_all(alive$conf.low < fitted & fitted < alive$conf.high)
})

test_that("a best model that does not fit gives way, and says so", {
  lives <- c(100 * ppoints(60), 900 + ppoints(140) * 100, qweibull(ppoints(200), 9, 3000))
  found <- shape(lives)
  b10 <- quantile(found)
  expect_equal(b10$estimate, mean(sort(lives)[40:41]))
  expect_equal(c(figures(b10)), unname(unlist(found$groups[c("b10", "b10.low", "b10.high")])))
  expect_equal(found$groups$mean.life, mean(lives))
  expect_identical(c(b10$model, found$groups$life.model), c("none", "none"))
  expect_match(summarised(found), "Even the best model, \"competing\", does not fit.", fixed = TRUE)
  expect_warning(quantile(found, model = "weibull"), class = "ageingtest_warning_fit")
  few <- shape(
    Surv(c(qweibull(ppoints(280), 0.5, 10), 1400), rep(1:0, c(280, 1))),
    weights = c(rep(1, 280), 39720)
  )$groups
  expect_identical(unname(unlist(few[c("b10", "b10.low", "b10.high")])), c(NA, Inf, Inf))
  expect_identical(few$life.model, "defective")
  expect_identical(few$mean.life, NA_real_)
  two <- shape(Surv(c(0, 1, 2), c(1, 2, NA), type = "interval2"), weights = c(10, 30, 60))
  expect_identical(two$groups$weibull.fit, NA_real_)
  expect_match(printed(two), "cannot check")
})

test_that("no failures, one or two get limits and no verdict", {
  none <- expect_silent(shape(Surv(rep(1000, 20), rep(0, 20))))
  expect_identical(none$groups$shape, NA_character_)
  expect_equal(c(figures(predict(none, 1000, conf.level = 0.9))), c(1, 0.05^(1 / 20), 1))
  expect_equal(c(figures(predict(none, 1001))), c(NA, 0, 1))
  expect_equal(
    c(figures(quantile(none, 0.1, weibull = 2, conf.level = 0.8))),
    c(NA, sqrt(-log(0.9) * 20 * 1000^2 / log(10)), Inf)
  )
  expect_refusal(quantile(none, model = "weibull"), "too_few", "give it as `weibull`")
  hours <- c(300, 800, rep(1000, 8))
  two <- shape(Surv(hours, hours < 1000))
  expect_equal(
    c(figures(predict(two, 500, weibull = 3))),
    exp(-500^3 * c(4, qchisq(0.975, 6), qchisq(0.025, 4)) / 2 / sum(hours^3))
  )
  expect_equal(figures(predict(two, 900))[2:3], c(binom.test(8, 10)$conf.int))
  for (rounding in c("up", "down", "nearest", "dates")) {
    months <- shape(Surv(c(2, 6.5, 9), c(1, 0, 0)), weights = c(1, 9, 90), resolution = 1,
                    rounding = rounding)
    expect_equal(predict(months, 5)$conf.low, binom.test(99, 100)$conf.int[1])
  }
  expect_refusal(ebul_test(Surv(hours, hours < 1000)), "too_few", "At least 3")
})

test_that("a life starts at the earliest entry, and logs and tables have one", {
  ages <- 60 + log1p(6 * qexp(ppoints(500))) / 0.09
  late <- shape(Surv(rep(60, 500), ages, rep(1, 500)))
  expect_within(late$groups$b10, 60 + log1p(-6 * log(0.9)) / 0.09, 0.5)
  expect_match(printed(quantile(late)), "have reached the age 60")
  expect_equal(c(figures(predict(late, 61, survived = 0, model = "none")))[1:2], c(NA, 0))
  table <- shape(period_counts(0:2, 1:3, c(30, 60, 90), c(300, 300, 300)))
  free <- predict(table, 2, model = "none")
  expect_equal(free$estimate, exp(-0.3), tolerance = 1e-6)
  expect_equal(-log(figures(free)[3:2]), c(poisson.test(90, 300)$conf.int), tolerance = 1e-4)
  log <- shape(event_log(c(5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478), end = 1500))
  mission <- predict(log, 1600, survived = 1500)
  expect_equal(mission$estimate, exp(10 - 10 * (16 / 15)^log$groups$weibull), tolerance = 1e-5)
  expect_match(printed(mission), "running without an event .* extrapolation")
})

test_that("each group is answered alone, and a life says which unit it is of", {
  by_sex <- shape(Surv(time, status) ~ sex, lung, adjust = ~age)
  women <- shape(Surv(time, status) ~ 1, lung, subset = sex == 2, adjust = ~age)
  new <- data.frame(age = c(60, 20))
  both <- predict(by_sex, c(300, 100, 300), new)
  expect_equal(figures(both[both$group == "2", ]), figures(predict(women, c(300, 100, 300), new)))
  expect_identical(both$extrapolated, rep(c(FALSE, TRUE, FALSE, TRUE), each = 3))
  expect_equal(
    figures(quantile(by_sex, 0.1, cbind(new, sex = 2))), figures(quantile(women, 0.1, new))
  )
  expect_equal(figures(quantile(women)), figures(quantile(women, 0.1, data.frame(
    age = mean(lung$age[lung$sex == 2])
  ))))
  expect_match(printed(shape(Surv(time, status) ~ 1, imotor, adjust = ~temp)), "temp = 182")
})

test_that("a saved shape answers in a new R, and holds no frame of its caller", {
  file <- withr::local_tempfile()
  made <- local({
    ballast <- numeric(1e6)
    hot <- 190
    shape(Surv(time, status) ~ 1, imotor, adjust = ~ splines::ns(temp, 1) + I(temp > hot))
  })
  expect_lt(length(serialize(made, NULL)), 1e5)
  saveRDS(made, file)
  expect_identical(
    in_fresh_r(function(file) {
      loadNamespace("ageingtest")
      stats::quantile(readRDS(file), 0.1, data.frame(temp = 160))
    }, list(file)),
    quantile(made, 0.1, data.frame(temp = 160))
  )
})

test_that("another level is what a new call gives", {
  at <- function(level) shape(Surv(hours, status) ~ 1, genfan, level = level)
  expect_equal(confint(at(0.95), level = 0.8), confint(at(0.8)))
})

test_that("the plots draw recorded ages, with the model beside them", {
  months <- shape(
    Surv(c(1:6, 6), rep(1:0, c(6, 1))), weights = c(10, 20, 26, 30, 38, 42, 2000),
    resolution = 1, rounding = "up", withdrawn = "end"
  )
  points <- plot(months, "weibull")
  expect_equal(points$time, 1:6)
  expect_equal(points$failed, cumsum(c(10, 20, 26, 30, 38, 42)) / 2166)
  # The band is a spline through 30 ages.
  expect_equal(
    unname(as.matrix(points[c("fitted", "high", "low")])),
    1 - figures(predict(months, 1:6, model = "weibull")), tolerance = 1e-3
  )
  expect_identical(names(attr(points, "line")), c("group", "time", "fitted", "low", "high"))
  volts <- shape(Surv(time, status) ~ 1, capacitor, resolution = NULL)
  expect_all(plot(volts, "weibull", plot = FALSE)$time %in% capacitor$time)
  curves <- plot(shape(Surv(time, status) ~ sex, lung), "survival")
  own <- curves[curves$group == "2", ]
  women <- survfit(Surv(time, status) ~ 1, lung, subset = sex == 2)
  expect_equal(own$survival, summary(women, own$time)$surv)
  fit <- survreg(Surv(time, status) ~ 1, lung, subset = sex == 2)
  expect_equal(own$fitted, 1 - psurvreg(own$time, coef(fit), fit$scale), tolerance = 1e-5)
})

test_that("bad questions name their cause", {
  found <- shape(Surv(time, status) ~ 1, veteran, adjust = ~ karno + celltype + strata(trt))
  new <- data.frame(karno = 50, celltype = "adeno", trt = 1)
  ask <- function(...) quantile(found, 0.1, transform(new, ...))
  expect_refusal(quantile(found, 10), "argument", "`probs` must be proportions")
  expect_refusal(quantile(found, NA), "argument", "`probs` must be finite")
  expect_refusal(predict(found, -1), "argument", "`times` must be 0 or more")
  expect_refusal(predict(found), "argument", "`times` is missing")
  expect_refusal(quantile(found, survived = -2), "argument", "`survived` must be 0 or more")
  expect_refusal(quantile(found, conf.level = 95), "limit", "`conf.level` must be between")
  expect_refusal(quantile(found, weibull = 0), "argument", "`weibull` must be between")
  expect_refusal(quantile(found, weibull = 2, model = "none"), "argument", "Give only one")
  expect_refusal(quantile(found, level = 0.9), "argument", "`level` is not an argument")
  expect_refusal(quantile(found, 0.1, new[-1]), "argument", "no column `karno`")
  expect_refusal(ask(celltype = "oat"), "data", "\"oat\" for `celltype`")
  expect_refusal(ask(trt = 3), "data", "\"3\" for `strata(trt)`")
  expect_refusal(ask(karno = NA), "data", "missing or infinite `karno`")
  expect_refusal(ask(karno = "50"), "argument", "`karno` is numeric in the data")
  expect_refusal(quantile(shape(1:9), 0.1, new), "argument", "none were fitted")
  centred <- shape(Surv(time, status) ~ 1, veteran, adjust = ~ I(age - mean(age)))
  new$age <- 60
  expect_refusal(quantile(centred, 0.1, new), "unsupported", "depends on all the rows")
  old <- readRDS(test_path("release", "d421561.rds"))$results$lives
  expect_refusal(quantile(old), "unsupported", "Run ageing_shape() again")
  expect_refusal(confint(old, level = 0.8), "unsupported", "Run ageing_shape() again")
})
