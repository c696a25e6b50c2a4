withr::local_pdf(NULL)
repairs <- c(5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478)
fleet <- data.frame(
  id = c("a", "b", "a", "c", "b", "a", "b"), age = c(2, 3, 5, NA, 7, 5, 8.5),
  end = c(6, 9, 6, 4, 9, 6, 9), start = c(0, 1, 0, 0, 1, 0, 1), kind = c(1, 1, 2, 1, 1, 1, 1)
)
drives <- data.frame(
  from = c(0, 1, 2, 5), to = c(1, 2, 4, 6), failures = c(30, 25, 60, 40), years = c(9, 7, 11, 3)
)

test_that("one system has the exact p-value, and the power-law shape of its closed form", {
  sum <- sum(repairs) / 1500
  k <- 0:floor(sum)
  exact <- sum((-1)^k * choose(10, k) * (sum - k)^10) / factorial(10)
  result <- seeded(ageing_test(event_log(repairs, end = 1500), "nbue", alternative = "less"))
  expect_within(result$p.value, exact, z * result$mc.se)
  expect_identical(result$null.plan$kind, "exact")
  for (end in list(1500, NULL)) {
    found <- ageing_shape(event_log(repairs, end = end), B = 99)$groups
    logs <- sum(log(max(repairs, end) / repairs))
    expect_equal(found$weibull, 10 / logs, tolerance = 1e-5)
  }
  # Given the count, the shape times the sum of logs is gamma.
  limits <- confint(ageing_shape(event_log(repairs, end = 1500), B = 99), "weibull")
  expect_within(pgamma(limits * sum(log(1500 / repairs)), 10), c(0.025, 0.975), 0.001)
})

test_that("many systems share the clock of their time under watch", {
  laplace <- function(ages, systems = 1:3) {
    watched <- function(t) sum((pmin(t, c(6, 9, 4)) - pmin(t, c(0, 1, 0)))[systems])
    mean(vapply(ages, watched, 0) / watched(9)) - 0.5
  }
  log <- event_log(age, id, end, start) ~ 1
  expect_equal(statistic(log, "nbue", data = fleet), laplace(na.omit(fleet$age)))
  chosen <- ageing_test(log, "nbue", fleet, subset = kind == 1 & id != "c", B = 1)
  expect_equal(unname(chosen$statistic), laplace(c(2, 3, 7, 5, 8.5), 1:2))
  expect_match(printed(chosen), "2 systems, 5 events")
  day <- function(age) as.Date("2024-02-01") + age
  dated <- event_log(day(repairs), end = day(1500), start = day(0))
  expect_equal(statistic(dated), statistic(event_log(repairs, end = 1500)))
  expect_match(printed(seeded(ageing_shape(dated))), "1 system, 10 events.*Crow-AMSAA")
  steady <- hazard_plot(event_log(1:200 / 2, end = 100.2), resolution = 0)
  expect_all(steady$low < 2 & 2 < steady$high)
})

test_that("events in bursts warn, in a log and in rows of Surv()", {
  ages <- cumsum(seeded(rgamma(200, 0.4)))
  bursts <- "ageingtest_warning_bursts"
  expect_warning(ebul_test(event_log(ages), B = 9), class = bursts)
  expect_warning(ebul_test(surv(c(0, ages[-200]), ages, ages > 0), B = 9), class = bursts)
  expect_silent(ebul_test(event_log(ceiling(cumsum(seeded(rexp(300, 3))))), B = 9))
})

test_that("a bad log is refused by row and cause", {
  expect_refusal(event_log(c(1, 5, 3)), "data", "Row 3 of event_log() has an event at 3, after one")
  expect_refusal(event_log(1:4, end = 2.5), "data", "Row 3 of event_log() has an event at 3, past")
  expect_refusal(event_log(1:4, start = 2), "data", "not after its system's `start`")
  expect_refusal(event_log(c(1, NA), 1:2), "data", "2 of event_log() is a system with no events")
  expect_refusal(event_log(1:3, end = 4:6), "data", "Row 2 of event_log() differs in `end`")
  expect_refusal(event_log(1:3, c(1, NA, 1)), "data", "no `system`")
  expect_refusal(event_log(c(1, Inf)), "data", "Row 2 of `time` is not finite")
  expect_refusal(event_log(Sys.Date() + 1:3), "argument", "`start` must be the date")
  expect_refusal(event_log(Sys.Date() + 1:3, start = 0), "argument", "`start` must be dates")
  expect_refusal(ageing_shape(event_log(age, id, end) ~ kind, fleet), "data", "differs in `group`")
  expect_refusal(mrl_plot(event_log(repairs)), "unsupported", "event_log() does not hold")
})

test_that("a table's hazard is its failures over its exposure, with Poisson limits", {
  curve <- hazard_plot(period_counts(from, to, failures, years) ~ 1, drives)
  expect_equal(curve$time, (drives$from + drives$to) / 2)
  expect_equal(curve$hazard, drives$failures / drives$years, tolerance = 1e-6)
  exact <- mapply(function(...) poisson.test(...)$conf.int, drives$failures, drives$years)
  expect_equal(rbind(curve$low, curve$high), exact, tolerance = 1e-4)
})

test_that("its Weibull shape is that of a Poisson regression, with groups and adjust too", {
  both <- rbind(cbind(drives, model = 1), transform(drives, model = 2, years = rev(years)))
  profile <- function(k) {
    mean_hazard <- with(both, (to^k - from^k) / (to - from))
    logLik(glm(failures ~ model + offset(log(years * mean_hazard)), poisson, both))
  }
  table <- period_counts(from, to, failures, years * 1e12) ~ 1
  expect_warning(
    found <- seeded(ageing_shape(table, both, adjust = ~model, B = 199)),
    class = "ageingtest_warning_proportional"
  )
  expect_within(found$groups$weibull, optimize(profile, c(0.5, 3), maximum = TRUE)$maximum, 1e-3)
  apart <- seeded(ageing_shape(update(table, . ~ model), both, B = 199))$groups
  expect_equal(apart$weibull[1], ageing_shape(table, drives, B = 199)$groups$weibull)
  expect_identical(apart$shape[1], "rises")
})

test_that("a table with very many failures is scaled down, and says so", {
  found <- seeded(ageing_shape(period_counts(0:2, 1:3, c(2, 3, 4) * 1e8, 1e10)))
  expect_identical(found$groups$shape, "rises")
  expect_match(summarised(found), "900,000,000 failures.*count as a million")
  expect_equal(plot(found)$hazard, c(2, 3, 4) / 100, tolerance = 1e-5)
})

test_that("a bad table is refused by row and cause", {
  expect_refusal(period_counts(0:2, c(1, 1, 3), 1:3), "data", "2 of period_counts() runs from 1")
  expect_refusal(period_counts(0:2, 1:3, 1:3, c(1, 0, 1)), "data", "2 failures but no `exposure`")
  expect_refusal(period_counts(0:2, 1:3, c(1, 0.5, 2)), "data", "not given as a rate")
  expect_refusal(period_counts(0:2, c(1, 2, Inf), 1:3), "data", "Row 3 of `to` is not finite")
  overlapping <- period_counts(c(0, 1, 1.5), 1:3, 4:6)
  expect_refusal(ebul_test(overlapping), "data", "Row 3 of period_counts() overlaps row 2")
  expect_refusal(ebul_test(1:9, adjust = ~ offset(9:1)), "unsupported", "period_counts()")
})
