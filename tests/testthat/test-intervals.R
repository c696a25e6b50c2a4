# Intervals that allow for the choice of distribution, one-sided limits, mean lives, and results
# that must not be misread.
needs("survival")
library(survival)
withr::local_pdf(NULL)

shape <- function(...) ageing_shape(..., B = 99)
life <- qweibull(ppoints(60), 2, 900)
bearings <- seeded(shape(Surv(pmin(life, 1000), life <= 1000)))

# Twelve shipments of 2,000, each of which has the same returns at each month of age.
by_age <- c(5, 10, 12, 11, 9, 6, 4, 2, 1, 0, 0, 0)
returns <- t(sapply(1:12, function(i) c(rep(NA, i - 1), by_age[1:(13 - i)])))
warranty <- seeded(shape(warranty_chart(rep(2000, 12), returns), withdrawn = "end"))

# The text of a plot, as one line.
drawn_text <- function(drawing) {
  file <- withr::local_tempfile(fileext = ".pdf")
  withr::with_pdf(file, drawing, compress = FALSE, useKerning = FALSE)
  lines <- grep(" Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  paste(sub("^.*? Tm [(](.*)[)] Tj$", "\\1", lines), collapse = " ")
}

test_that("a default interval spans those of the supported models, and names its ends", {
  supported <- with(ageing_models(bearings), model[supported])
  expect_gt(length(supported), 2)
  questions <- list(
    function(...) quantile(bearings, 0.001, ...), function(...) predict(bearings, 1500, ...),
    function(...) mean(bearings, ...), function(...) mean(bearings, 1200, survived = 300, ...),
    function(...) ageing_forecast(bearings, 300, ...)
  )
  for (ask in questions) {
    found <- ask()
    each <- do.call(rbind, lapply(supported, function(model) as.data.frame(ask(model = model))))
    expect_identical(c(found$conf.low, found$conf.high), c(min(each$conf.low), max(each$conf.high)))
    expect_identical(found$estimate, each$estimate[each$model == found$model])
    expect_identical(found$conf.low, each$conf.low[each$model == found$low.model])
    expect_identical(found$conf.high, each$conf.high[each$model == found$high.model])
    expect_match(printed(found), paste0("lower limit is from \"", found$low.model), fixed = TRUE)
    expect_match(printed(found), "as in `model = \"weibull\"`", fixed = TRUE)
  }
  expect_equal(bearings$groups$b10.low, quantile(bearings)$conf.low)
  expect_equal(bearings$groups$mean.life.low, mean(bearings)$conf.low)
})

test_that("the interval holds the truth when the lifetimes are not Weibull", {
  lognormal <- quantile(shape(qlnorm(ppoints(150), 5, 0.35)), 1e-4)
  expect_identical(lognormal$model, "lognormal")
  expect_all(lognormal$conf.low < 40.4 & 40.4 < lognormal$conf.high & lognormal$extrapolated)
  expect_match(printed(lognormal), "before the first failure. That assumes no failure mode")
  # Of the cells that are not yet seen, those up to month 12 hold 179 returns.
  forecast <- ageing_forecast(warranty, 12, until = 12)
  expect_identical(forecast$model, "defective")
  expect_all(forecast$conf.low < 179 & 179 < forecast$conf.high & forecast$conf.high < 230)
})

test_that("a forecast within the observed ages needs no model, and counts each period", {
  found <- ageing_forecast(warranty, c(3, 1, 2), until = 6, model = "none")
  # The shipment that is a months old has by_age[a + h] returns in the h-th month from now.
  each_month <- sapply(1:3, function(h) sum(by_age[(1 + h):6]))
  expect_equal(found$in.period, each_month[c(3, 1, 2)])
  expect_equal(found$estimate, cumsum(each_month)[c(3, 1, 2)])
  expect_equal(found$running, rep(sum(2000 - cumsum(by_age)[1:5]), 3))
  beyond <- ageing_forecast(warranty, 1, model = "none")
  expect_all(is.na(beyond$estimate) & beyond$conf.high > 1940)
  expect_match(printed(beyond), "has no estimate")
})

test_that("a one-sided limit has all of the confidence", {
  passed <- shape(Surv(rep(1000, 22), rep(0, 22)))
  b10 <- quantile(passed, 0.1, conf.level = 0.9, bound = "lower")
  expect_equal(c(b10$conf.low, b10$conf.high), c(1000, Inf))
  expect_match(printed(b10), "at least 1,000, with 90% confidence")
  expect_equal(predict(passed, 1000, conf.level = 0.9, bound = "lower")$conf.low, 0.1^(1 / 22))
  expect_match(printed(quantile(passed, 0.1, conf.level = 0.9)), "give `bound = \"lower\"`")
  upper <- ageing_forecast(bearings, 200, conf.level = 0.9, bound = "upper")
  both <- ageing_forecast(bearings, 200, conf.level = 0.8)
  expect_identical(c(upper$conf.low, upper$conf.high), c(0, both$conf.high))
  expect_match(printed(upper), "one-sided 90% upper limit")
  expect_refusal(quantile(bearings, bound = "two"), "argument", "`bound` must be one of")
})

test_that("mean lives are those of survfit() and of survreg()", {
  by_sex <- shape(Surv(time, status) ~ sex, lung, resolution = 0)
  peer <- summary(survfit(Surv(time, status) ~ sex, lung), rmean = 500)$table
  found <- mean(by_sex, until = 500, model = "none")
  expect_equal(found$estimate, unname(peer[, "rmean"]))
  expect_all(found$conf.low < peer[, "rmean"] - 1.96 * peer[, "se(rmean)"])

  adjusted <- suppressWarnings(
    shape(Surv(time, status) ~ 1, veteran, adjust = ~karno, resolution = 0)
  )
  fit <- survreg(Surv(time, status) ~ karno, veteran, dist = "lognormal")
  units <- data.frame(karno = c(30, 80))
  location <- unname(predict(fit, units, type = "lp"))
  surviving <- function(age) plnorm(age, location[2], fit$scale, lower.tail = FALSE)
  ask <- function(...) suppressWarnings(mean(adjusted, ..., model = "lognormal"))$estimate
  expect_equal(ask(newdata = units), exp(location + fit$scale^2 / 2), tolerance = 1e-6)
  expect_equal(
    ask(until = 400, newdata = units, survived = 100)[2],
    100 + integrate(surviving, 100, 400)$value / surviving(100), tolerance = 1e-5
  )
  expect_identical(mean(bearings, c(500, Inf))$until, c(500, Inf))
  expect_refusal(mean(bearings, 100, survived = 600), "argument", "`until` must be later")
  expect_refusal(mean(bearings, NA), "argument", "`until`")
})

test_that("an age that has already been passed draws a warning with the right call", {
  expect_warning(
    predict(bearings, 500, survived = 3000), "predict(shape, 3000 + 500, survived = 3000)",
    fixed = TRUE, class = "ageingtest_warning_age"
  )
  expect_no_warning(predict(bearings, c(0, 600, 700), survived = 600))
})

test_that("joined results show each row's own level and model", {
  joins <- list(rbind, if (requireNamespace("dplyr", quietly = TRUE)) dplyr::bind_rows)
  for (join in Filter(Negate(is.null), joins)) {
    both <- join(predict(bearings, 365), predict(bearings, 365, conf.level = 0.8, model = "none"))
    expect_identical(both$conf.level, c(0.95, 0.8))
    expect_match(printed(both), "0.95 .* 0.80 ")
    expect_no_match(printed(both), "95%")
    ahead <- join(ageing_forecast(bearings, 9), ageing_forecast(bearings, 99, conf.level = 0.8))
    expect_no_match(printed(ahead), "95%")
    expect_match(drawn_text(plot(ahead)), "95% or 80% interval")
  }
  ratios <- function(level) shape(Surv(time, status) ~ sex, lung, level = level)$life.ratios
  expect_no_match(printed(rbind(ratios(0.95), ratios(0.8))), "95%")
  # Rows that are only sorted or dropped are still described.
  expect_match(printed(predict(bearings, c(100, 365, 500))[3:2, ]), "95% interval")
})

test_that("a plot carries the cautions of its printed result", {
  expect_match(drawn_text(plot(ageing_forecast(bearings, 500))), "extrapolated beyond the data")
  expect_no_match(drawn_text(plot(ageing_forecast(warranty, 1:3, until = 6))), "Caution")
  misfit <- suppressWarnings(ageing_forecast(warranty, 1:3, until = 6, model = "weibull"))
  expect_match(drawn_text(plot(misfit)), "the model does not fit")
  dear <- ageing_replacement(bearings, c(5, 1e4))
  expect_identical(dear$extrapolated, c(FALSE, TRUE))
  expect_match(drawn_text(plot(dear)), "extrapolated before the first failure")
  karno <- suppressWarnings(shape(Surv(time, status) ~ 1, veteran, adjust = ~karno))
  for (which in c("hazard", "survival", "weibull")) {
    expect_match(drawn_text(plot(karno, which)), "not proportional")
  }
  constant <- qexp(ppoints(30))
  expect_match(drawn_text(plot(ebul_test(constant, B = 99))), "constant hazard is not proved")
  expect_match(drawn_text(plot(ageing_screen(c(constant, NA), B = 99))), "1 row dropped")
})

test_that("a request that is too large is refused before any work", {
  large <- shape(qweibull(ppoints(50000), 2), resolution = 0)
  expect_refusal(quantile(large, ppoints(50000)), "limit", "the limit is 20,000 distinct answers")
  expect_refusal(ageing_forecast(large, 1:50000), "limit", "`ahead` has 50,000 values")
  expect_identical(nrow(predict(large, rep(1:2, 25000))), 50000L)
  adjusted <- shape(Surv(time, status) ~ 1, lung, adjust = ~age)
  many <- data.frame(age = seq(40, 80, length.out = 50000))
  expect_refusal(quantile(adjusted, ppoints(50000), many), "limit", "2,500,000,000 rows")
  expect_refusal(ageing_replacement(adjusted, 1:100, many), "limit", "`ratio` has 100 values")
})
