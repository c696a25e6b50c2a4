needs("survival")
library(survival)
data(reliability, package = "survival", envir = environment())
withr::local_pdf(NULL)

shape <- function(..., resolution = 0) seeded(ageing_shape(..., resolution = resolution, B = 199))
worn <- shape(qweibull(ppoints(200), 2.5, 1000))

test_that("the replacement age is that of a direct minimisation", {
  fit <- worn$groups
  alive <- function(age) pweibull(age, fit$weibull, fit$weibull.scale, lower.tail = FALSE)
  found <- ageing_replacement(worn, c(1.5, 5, 200))
  for (i in 1:3) {
    ratio <- found$ratio[i]
    cost <- function(age) {
      (ratio - (ratio - 1) * alive(age)) / integrate(alive, 0, age, rel.tol = 1e-10)$value
    }
    best <- optimize(cost, c(1, 2500), tol = 1e-6)
    expect_equal(c(found$age[i], found$cost[i]), c(best$minimum, best$objective), tolerance = 1e-3)
    expect_within(found$saving[i], 1 - best$objective * fit$mean.life / ratio, 1e-4)
    # The ages that are tried are 1% of the cumulative hazard apart.
    expect_within(cost(found$age.low[i]) / best$objective, 1.0475, 0.0025)
  }
  expect_identical(is.finite(found$age.high), c(FALSE, TRUE, TRUE))
  # The manual of the Python package reliability gives 493.05 for the true Weibull.
  expect_within(found$age[2], 493.05, 3)
  expect_match(printed(found[2, ]), "5 times a planned replacement, replace at 49")
  curve <- plot(found[2, ])
  expect_equal(min(curve$cost), found$cost[2])
})

test_that("it uses no model that does not fit, and says why not to replace", {
  ages <- seq(0, 2, 1e-4)
  hazard <- 0.3 * sqrt(ages) + ages^5
  cost <- (10 - 9 * exp(-hazard)) / cumsum(exp(-hazard) * 1e-4)
  bathtub <- ageing_replacement(shape(approx(hazard, ages, qexp(ppoints(500)))$y), 10)
  expect_identical(bathtub$model, "competing")
  expect_within(bathtub$age, ages[which.min(cost)], 0.02)
  expect_within(bathtub$saving, 1 - min(cost) / cost[length(cost)], 0.01)
  reason <- function(...) {
    found <- ageing_replacement(...)
    expect_identical(c(found$age, found$saving), c(Inf, 0))
    expect_match(printed(found), "run to failure: ")
    found$reason
  }
  expect_identical(reason(worn, 1), "cheap")
  expect_identical(reason(worn, 1.05), "slight")
  expect_identical(reason(shape(qexp(ppoints(200))), 100), "unshown")
  expect_identical(reason(shape(Surv(rep(9, 20), rep(0, 20))), 100), "unshown")
  defective <- c(qweibull(ppoints(150), 3, 0.2), 1)
  expect_identical(
    reason(shape(Surv(defective, defective < 1), weights = c(rep(1, 150), 850)), 10), "falls"
  )
  early <- c(qweibull(ppoints(2000), 3)[1:100], 0.38)
  young <- shape(Surv(early, early < 0.38), weights = c(rep(1, 100), 1900))
  expect_identical(reason(young, 2, model = "none"), "unreached")
  expect_true(ageing_replacement(young, 2)$extrapolated)
})

test_that("a load scales the age, and a repaired system has the closed form's", {
  motors <- shape(Surv(time, status) ~ 1, imotor, adjust = ~temp)
  ages <- ageing_replacement(motors, 5, data.frame(temp = c(180, 190)))$age
  expect_equal(ages[2] / ages[1], motors$life.ratios$estimate^10, tolerance = 1e-4)
  log <- shape(event_log(100 * sqrt(1:60 - 0.5), end = 100 * sqrt(60)))
  power <- log$groups$weibull
  scale <- 100 * sqrt(60) / 60^(1 / power)
  found <- ageing_replacement(log, 0.1)
  expect_equal(found$age, scale / (0.1 * (power - 1))^(1 / power), tolerance = 1e-4)
  expect_match(printed(found), "a repair costs 0.1 of a new system")
  expect_equal(log$groups$mtbf.now, 100 * sqrt(60) / 60 / power, tolerance = 1e-5)
  expect_equal(
    ageing_forecast(log, 200)$estimate, ((100 * sqrt(60) + 200) / scale)^power - 60,
    tolerance = 1e-5
  )
})

test_that("a forecast sums each running unit's chance, with covariates and new units", {
  fit <- survreg(Surv(time, status) ~ age + sex, lung)
  running <- lung$status == 1
  alive <- function(age, centre = predict(fit, type = "lp")[running]) {
    1 - psurvreg(age, centre, fit$scale)
  }
  now <- lung$time[running]
  found <- shape(Surv(time, status) ~ 1, lung, adjust = ~ age + strata(sex))
  expect_equal(
    ageing_forecast(found, c(0, 50, 400), until = 700)$estimate,
    sapply(c(0, 50, 400), function(h) sum(1 - alive(pmax(now, pmin(now + h, 700))) / alive(now))),
    tolerance = 1e-5
  )
  typical <- mean(predict(fit, type = "lp"))
  more <- ageing_forecast(found, 2.5, starting = c(1000, 0, 3000))$estimate
  expect_equal(
    more - ageing_forecast(found, 2.5)$estimate,
    sum(c(1000, 3000) * (1 - alive(c(2.5, 0.5), typical))), tolerance = 1e-5
  )
  # A window hides some follow-up from the fit, but brings no failed unit back.
  expect_identical(
    ageing_forecast(shape(Surv(time, status) ~ 1, lung, ages = c(0, 300)), 9)$running, 63
  )
  all_fail <- plot(ageing_forecast(found, 1e5, model = "weibull"))
  expect_equal(unlist(all_fail[3:5], use.names = FALSE), rep(63, 3))
  expect_match(printed(ageing_forecast(worn, 5)), "No unit is still running")
})

test_that("a forecast's limits hold in simulated futures", {
  studies <- 300
  misses <- seeded(replicate(studies, {
    life <- rweibull(200, 2)
    end <- runif(200, 0, 0.5)
    found <- ageing_shape(Surv(pmin(life, end), life < end), resolution = 0, B = 19)
    limits <- suppressWarnings(ageing_forecast(found, 0.5, conf.level = 0.8, model = "weibull"))
    come <- sum(life > end & life < end + 0.5)
    c(come < limits$conf.low, come > limits$conf.high)
  }))
  # Limits that took the fit as true would miss a third of these on each side.
  expect_within(rowMeans(misses), 0.1, z * sqrt(0.1 * 0.9 / studies))
})

test_that("the ratios of lives are survreg's", {
  found <- shape(Surv(time, status) ~ sex, lung, adjust = ~ age + I(ph.karno < 80))$life.ratios
  fit <- survreg(Surv(time, status) ~ factor(sex) + age + I(ph.karno < 80), lung)
  expect_identical(found$term, c("sex=2", "age", "I(ph.karno < 80)TRUE"))
  expect_equal(found$estimate, unname(exp(coef(fit)[-1])), tolerance = 1e-5)
  # The limits differ from normal ones by the order of 1 / sqrt(failures) of their reach.
  error <- sqrt(diag(vcov(fit)))[2:4]
  reach <- rep(qnorm(0.975) * error, 2)
  expect_within(
    log(c(found$conf.low, found$conf.high)), c(confint(fit)[-1, ]), 2 * reach / sqrt(164)
  )
  at_p <- shape(Surv(time, status) ~ 1, lung, adjust = ~age)$life.ratios
  edge <- shape(Surv(time, status) ~ 1, lung, adjust = ~age, level = 1 - at_p$p.value)$life.ratios
  expect_equal(edge$conf.high, 1, tolerance = 1e-4)
  stratified <- shape(Surv(time, status) ~ trt, veteran, adjust = ~ strata(celltype))$life.ratios
  fit <- survreg(Surv(time, status) ~ trt + celltype, veteran)
  expect_equal(stratified$estimate, exp(coef(fit)[["trt"]]), tolerance = 1e-5)
  expect_match(printed(stratified), "Units with trt=2 last 0.\\d+ times as long as with trt=1")
  expect_null(worn$life.ratios)
})

test_that("groups whose shapes differ are compared by two lives", {
  both <- data.frame(
    life = qweibull(ppoints(60), rep(c(1, 4), each = 60)), kind = rep(1:2, each = 60)
  )
  found <- shape(life ~ kind, both)
  lives <- quantile(found, c(0.1, 0.5))$estimate
  expect_identical(found$life.ratios$term, c("kind=2: B10", "kind=2: median"))
  expect_equal(found$life.ratios$estimate, lives[3:4] / lives[1:2])
  expect_match(summarised(found), "how they age, and not how long .* no one ratio holds")
})

parts <- seeded(data.frame(seal = rexp(400, 1 / 1000), race = rweibull(400, 5, 400), site = 1:2))
parts <- transform(parts, hours = pmin(seal, race, 380))
parts$mode <- with(parts, ifelse(hours == seal, "seal", ifelse(hours == race, "race", "")))

test_that("each cause is analysed with the others as censored, and all together too", {
  found <- shape(Surv(hours, mode != "") ~ site, parts, cause = mode)
  expect_identical(found$groups$group[2:3], c("site=1, cause=seal", "site=2, cause=race"))
  alone <- shape(Surv(hours, mode == "race") ~ 1, parts, subset = site == 2)
  expect_equal(found$groups[3, -1], alone$groups[-1], ignore_attr = TRUE)
  expect_equal(found$all.causes$groups, shape(Surv(hours, mode != "") ~ site, parts)$groups)
  expect_match(printed(quantile(found)), "act independently")
  expect_equal(ageing_replacement(found, 5)$age, ageing_replacement(found$all.causes, 5)$age)
  hazards <- with(found$groups, (430 / weibull.scale)^weibull - (380 / weibull.scale)^weibull)
  expect_equal(
    ageing_forecast(found, 50)$estimate,
    c(table(parts$site[parts$mode == ""])) * -expm1(-colSums(matrix(hazards, 2))),
    tolerance = 1e-6, ignore_attr = TRUE
  )
  expect_warning(
    try(ageing_shape(Surv(hours, mode != "") ~ mode, parts, B = 19), silent = TRUE),
    "`cause = mode`",
    class = "ageingtest_warning_cause"
  )
  expect_identical(shape(1:9, cause = rep(c("a", NA, "b"), 3))$groups$group, c("a", "b", "unknown"))
  expect_refusal(shape(hours ~ 1, parts, cause = "mode"), "argument", "without quotes")
})

test_that("a cause that wears out fakes no fall in another, in coarse times", {
  # The expected counts of seals at a constant 0.1, beside races with a hazard of age / 4.
  alive <- function(age) exp(-age / 10 - age^2 / 8)
  seals <- sapply(1:5, function(k) integrate(alive, k - 1, k)$value / 10)
  counts <- round(2e4 * c(seals, alive(0:4) - alive(1:5) - seals, alive(5)))
  mode <- rep(c("seal", "race", NA), c(5, 5, 1))
  month <- c(1:5, 1:5, 5)
  records <- list(
    Surv(month, !is.na(mode)),
    Surv(month - !is.na(mode), ifelse(is.na(mode), NA, month), type = "interval2")
  )
  for (record in records) {
    found <- shape(record, weights = counts, cause = mode, resolution = NULL)$groups
    expect_identical(found$shape, c("rises", "none"))
    expect_within(found$weibull, 2:1, (found$weibull.high - found$weibull.low) / 2)
  }
})

test_that("a log's mean cumulative events are Nelson's, with a band for systems that differ", {
  seats <- transform(valveSeat, end = ave(time, id, FUN = max))
  found <- plot(shape(event_log(time, id, end) ~ 1, seats, subset = status == 1), "cumulative")
  ends <- seats$time[seats$status == 0]
  events <- seats$time[seats$status == 1]
  nelson <- function(age) sum(1 / vapply(events[events <= age], function(t) sum(ends >= t), 0))
  expect_equal(found$events, vapply(found$time, nelson, 0))
  counts <- rep(c(1, 19), 10)
  uneven <- data.frame(id = rep(1:20, counts), age = unlist(lapply(counts, ppoints)))
  last <- tail(plot(suppressWarnings(shape(event_log(age, id, 1) ~ 1, uneven)), "cumulative"), 1)
  worth <- 10^2 / (var(counts) / 20)
  expect_equal(
    unlist(last[3:5], use.names = FALSE), 10 * c(1, qgamma(c(0.025, 0.975), worth + 0:1) / worth)
  )
  expect_refusal(plot(worn, "cumulative"), "unsupported", "event_log()")
})

test_that("answers tidy, and bad questions name their cause", {
  needs("broom")
  by_sex <- shape(Surv(time, status) ~ sex, lung)
  answers <- list(
    quantile(by_sex), ageing_replacement(by_sex, 5), ageing_forecast(by_sex, 9), by_sex$life.ratios
  )
  for (one in answers) {
    expect_identical(class(broom::tidy(one)), "data.frame")
    expect_output(print(one[2]), names(one)[2])
  }
  expect_refusal(ageing_replacement(1:9, 5), "argument", "must be a result of ageing_shape()")
  expect_refusal(ageing_replacement(worn), "argument", "`ratio` is missing")
  expect_refusal(ageing_replacement(worn, 0), "argument", "`ratio` must be above 0")
  expect_refusal(ageing_forecast(by_sex, -1), "argument", "`ahead` must be 0 or more")
  expect_refusal(ageing_forecast(by_sex, 5, until = NA), "argument", "`until`")
  expect_refusal(ageing_forecast(by_sex, 5, starting = 1:2), "argument", "`starting` has 2 values")
  expect_refusal(ageing_forecast(shape(Surv(1:4, c(1, 0, 0, 0))), 5), "too_few", "needs one")
  expect_refusal(
    ageing_forecast(shape(period_counts(0:2, 1:3, c(9, 8, 9))), 1), "unsupported", "still running"
  )
  expect_warning(
    ageing_forecast(shape(Surv(rfstime, status) ~ 1, gbsg), 100, model = "weibull"),
    class = "ageingtest_warning_fit"
  )
})
