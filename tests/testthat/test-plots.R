withr::local_pdf(NULL)

test_that("the TTT plot returns the scaled total time on test, inside a repeatable band", {
  curve <- expect_invisible(ttt_plot(c(1, 2, 3, 5, 8), main = "Five", col = "red", lty = "dashed"))
  expect_equal(curve$fraction, (0:5) / 5)
  expect_equal(curve$ttt, c(0, 5, 9, 12, 16, 19) / 19)
  expect_all(curve$lower <= curve$fraction & curve$fraction <= curve$upper)
  expect_identical(ttt_plot(c(1, 2, 3, 5, 8)), curve)
  expect_gt(ttt_plot(c(1, 2, 3, 5, 8), level = 0.99)$upper[1], curve$upper[1])
})

test_that("the MRL plot returns the mean of what is left", {
  x <- c(0, blood_cancer$time)
  curve <- expect_invisible(mrl_plot(x, t0 = 365))
  expect_equal(curve$time, head(unique(x), -1))
  expect_equal(curve$mrl, vapply(curve$time, function(t) mean(x[x > t]) - t, 0))
  expect_equal(curve$exponential[1], mean(x))
})

test_that("all plots take groups, and leave out those that are too small", {
  data <- data.frame(time = c(1:5, 2:7, 1), arm = rep(c("A", "B", "C"), c(5, 6, 1)))
  for (draw in list(ttt_plot, mrl_plot, hazard_plot)) {
    expect_warning(curves <- draw(time ~ arm, data), class = "ageingtest_warning_too_few")
    expect_identical(unique(curves$group), c("A", "B"))
    expect_refusal(suppressWarnings(draw(time ~ seq_along(time), data)), "too_few", "No group")
    expect_refusal(draw(1:5, mian = "x"), "argument", "`mian` is not an argument")
  }
})

test_that("a result plots its null distribution", {
  for (method in c("monte-carlo", "asymptotic")) {
    null <- plot(seeded(bmrl_test(qexp(ppoints(400)), method = method)))
    mass <- null$density * diff(null$statistic[1:2])
    expect_within(sum(mass), 1, 0.0021)
    # A variance from 10,000 values, whose trimmed tails held 2.4% of it.
    expect_within(sum(mass * null$statistic^2) * 12 * 400, 1, z * sqrt(2 / 1e4) + 0.024)
  }
})

test_that("tables plot, and leave the device as it was", {
  withr::local_par(mfcol = c(2, 2))
  before <- par(c("mfrow", "mar", "cex", "plt"))
  power <- ageing_power(c(5, 9), five, family = c("lfr", "gamma"), theta = 1:7, B = 99)
  critical <- ageing_critical(c(5, 9), five, B = 999)
  for (table in list(power, power[power$n == 5, ], power[1, ], critical)) {
    expect_identical(expect_invisible(plot(table)), table)
  }
  expect_identical(par(c("mfrow", "mar", "cex", "plt")), before)
  places <- replicate(4, {
    plot(critical)
    par("mfg")[1:2]
  })
  # Filled by columns, the row changes with every plot.
  expect_all(diff(places[1, ]) != 0)
  expect_refusal(plot(power[1:3]), "argument", "the columns")
})
