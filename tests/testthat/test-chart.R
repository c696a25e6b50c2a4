needs("survival")
library(survival)

shipped <- c(100, 140, 150)
calendar <- rbind(c(3, 3, 5), c(NA, 2, 4), c(NA, NA, 4))
service <- rbind(c(3, 3, 5), c(2, 4, NA), c(4, NA, NA))
zeros <- function(x) replace(x, is.na(x), 0)
shape <- function(...) seeded(ageing_shape(..., withdrawn = "end", B = 199))

test_that("a chart is survreg's intervals, and forecasts its returns", {
  rows <- data.frame(
    from = c(NA, 1, 2, 1, 2, 3), to = c(1, 2, 3, NA, NA, NA), count = c(9, 7, 5, 146, 134, 89)
  )
  fit <- survreg(Surv(from, to, type = "interval2") ~ 1, rows, weights = count)
  alive <- function(age) 1 - psurvreg(age, coef(fit), fit$scale)
  found <- shape(warranty_chart(shipped, calendar))
  expect_equal(found$groups$weibull, 1 / fit$scale, tolerance = 1e-5)
  expect_equal(
    ageing_forecast(found, 1)$estimate, sum(rows$count[4:6] * (1 - alive(2:4) / alive(1:3))),
    tolerance = 1e-5
  )
  expect_equal(round(c(found$groups$weibull, ageing_forecast(found, 1)$estimate), 1), c(1.4, 15.4))
})

test_that("every way of keeping the triangle gives the same chart", {
  clean <- warranty_chart(shipped, service)
  sheet <- read.csv(text = "month,shipped,Jun,Jul,Aug,Sep,Oct
    Jun,100,,3,3,5
    Jul,140,,-,2,4
    Aug,150,,*,,4")
  ways <- list(
    calendar, zeros(calendar), zeros(service), cbind(calendar, NA), as.data.frame(service), sheet,
    sheet[-1], sheet[-(1:2)], matrix(as.character(calendar), 3)
  )
  for (returns in ways) {
    expect_identical(warranty_chart(shipped, returns), clean)
  }
})

test_that("a period that shipped nothing, and the end of a warranty, keep the ages right", {
  gap <- rbind(c(1, 2, 3, 4), NA, c(NA, NA, 5, 6), c(NA, NA, NA, 7))
  for (returns in list(gap, zeros(gap))) {
    chart <- warranty_chart(c(50, 0, 50, 50), returns)
    expect_identical(chart$periods[-2], c(4, 2, 1))
    expect_identical(chart$returns[-2, 1], c(1, 5, 7))
  }
  band <- rbind(c(1, 2, NA, NA), c(NA, 3, 4, NA), c(NA, NA, 5, 6), c(NA, NA, NA, 7))
  capped <- rbind(1:2, 3:4, 5:6, c(7, NA))
  expect_identical(warranty_chart(rep(50, 4), band)$periods, c(2, 2, 2, 1))
  expect_identical(warranty_chart(rep(50, 4), band), warranty_chart(rep(50, 4), capped))
  sparse <- rbind(c(NA, 1, NA), c(NA, NA, 2), c(NA, NA, 1))
  expect_identical(warranty_chart(shipped, sparse)$periods, c(3, 2, 1))
})

test_that("groups, covariates and subsets take a value for each shipment", {
  sheet <- data.frame(sold = rep(900, 6), plant = c("A", "B"))
  sheet$returns <- outer(1:6, 1:6, function(i, j) ifelse(i + j > 7, NA, j * (2 + i %% 2 * 3)))
  by_plant <- shape(warranty_chart(sold, returns) ~ plant, sheet)
  one <- shape(warranty_chart(sold, returns) ~ 1, sheet, subset = plant == "B")
  expect_equal(by_plant$groups$weibull[2], one$groups$weibull)
  expect_identical(one$groups$subjects, 2700)
  adjusted <- shape(warranty_chart(sold, returns) ~ 1, sheet, adjust = ~plant)
  expect_equal(adjusted$life.ratios$estimate, by_plant$life.ratios$estimate, tolerance = 1e-5)
})

test_that("a chart that cannot be read says which cell, and what to type", {
  chart <- function(returns, units = shipped, ...) warranty_chart(units, returns, ...)
  top <- rbind(c(3, 3, 5), c(0, 2, 0), 0)
  expect_refusal(chart(top), "data", "Add `layout = \"calendar\"`")
  expect_identical(chart(top, layout = "service")$returns[2, 1:2], c(0, 2))
  expect_identical(chart(top, layout = "calendar")$returns[2, 1:2], c(2, 0))
  expect_refusal(chart(replace(calendar, 3, 1)), "data", "row 3 and column `1` comes before")
  expect_refusal(chart(calendar, layout = "service"), "data", "row 2 and column `3` lies in")
  expect_refusal(chart(calendar, c(100, 5, 150)), "data", "Row 2 of warranty_chart() has 6 returns")
  expect_refusal(chart(replace(calendar, 4, "n/a")), "data", "Row 1 of the column `2`")
  expect_refusal(chart(replace(calendar, 5, -2)), "data", "is \"-2\"")
  spaced <- rbind(zeros(service)[1, ], NA, zeros(service)[-1, ])
  expect_refusal(
    chart(spaced, c(100, NA, 140, 150)), "data", "Row 2 of warranty_chart() has a blank"
  )
  expect_identical(chart(rbind(zeros(service), NA), c(shipped, NA))$periods[1:3], c(3, 2, 1))
  expect_refusal(chart(calendar, 1:2), "argument", "a row for each of the 2 shipments")
  expect_refusal(
    chart(cbind(calendar, all = c(11, 6, 4))), "data", "`all` of `returns` is the total"
  )
  expect_refusal(chart(rbind(calendar, c(3, 5, 13)), c(shipped, 390)), "data", "Row 4")
  expect_refusal(
    shape(chart(calendar), rounding = "down"), "argument", "`rounding` cannot be changed"
  )
})
