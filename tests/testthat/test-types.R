needs("survival")
library(survival)
days <- blood_cancer$time
after_a_year <- statistic(days, "bmrl", t0 = 364)

test_that("a declared missing value is dropped, in a Surv too", {
  needs("haven")
  labelled <- haven::labelled_spss(c(days, 9999), na_values = 9999)
  expect_equal(statistic(labelled), statistic(days))
  expect_equal(statistic(Surv(labelled, rep(1, 41))), statistic(days))
})

test_that("ages and steps are converted to the lifetimes' unit", {
  withr::local_envvar(TZ = "UTC")
  needs("units")
  needs("lubridate")
  span <- as.difftime(days, units = "days")
  measured <- units::set_units(days, "d")
  year <- list(as.difftime(52, units = "weeks"), units::set_units(52, "week"), lubridate::days(364))
  for (x in list(span, measured, Surv(span, days > 0), lubridate::ddays(days))) {
    for (t0 in year) {
      expect_equal(statistic(x, "bmrl", t0 = t0), after_a_year)
    }
  }
  weekly <- statistic(span, resolution = as.difftime(1, units = "weeks"))
  expect_equal(weekly, statistic(days, resolution = 7))
  distance <- units::set_units(days, "km")
  expect_equal(statistic(distance, "bmrl", t0 = units::set_units(364000, "m")), after_a_year)
  expect_refusal(bmrl_test(distance, t0 = year[[1]]), "argument", "cannot be converted")
  expect_refusal(bmrl_test(days, t0 = year[[2]]), "argument", "have no unit")
})

test_that("integer64 works alone, and is refused in a Surv", {
  needs("bit64")
  long <- bit64::as.integer64(days)
  expect_equal(statistic(long), statistic(days))
  expect_refusal(ebul_test(Surv(long, days > 0)), "data", "cannot hold integer64")
})

test_that("a grouped table is not pooled in silence", {
  needs("dplyr")
  grouped <- dplyr::group_by(lung, sex)
  expect_warning(ageing_screen(Surv(time, status) ~ 1, grouped, B = 99), "`~ sex`",
    class = "ageingtest_warning_grouped"
  )
  expect_silent(ageing_screen(Surv(time, status) ~ sex, grouped, B = 99))
})

test_that("first attempts are shown the call that was meant", {
  expect_refusal(ebul_test(lung$time, lung$status), "argument", "`Surv(lung$time, lung$status)`")
  expect_refusal(ageing_test(lung$time, lung$status), "argument", "`Surv(lung$time, lung$status)`")
  expect_refusal(
    ebul_test(Surv(time, status), data = lung), "argument", "`Surv(time, status) ~ 1, data = lung`"
  )
  expect_refusal(lung |> ageing_screen(Surv(time, status) ~ sex), "argument", "data = _")
  expect_refusal(lung |> ageing_test(Surv(time, status) ~ 1), "argument", "data = _")
  expect_refusal(ageing_screen(days, testss = "ebul"), "argument", "Did you mean `tests`?")
  expect_refusal(ebul_test(days, weight = days), "argument", "Did you mean `weights`?")
  expect_refusal(ttt_plot(days, status = days), "argument", "Surv(time, status)")
  expect_refusal(ageing_test(table(days)), "data", "weights = as.vector(x)")
})

test_that("a unit that Hmisc or rms has marked is understood", {
  marked <- structure(days, units = "Day", label = "Follow-up", class = "labelled")
  for (x in list(marked, Surv(marked, days > 0))) {
    expect_equal(statistic(x, "bmrl", t0 = as.difftime(52, units = "weeks")), after_a_year)
    expect_match(printed(ageing_shape(x, B = 99)), "\\d days")
  }
  cycles <- Surv(structure(days, units = "Cycle"), days > 0)
  expect_equal(statistic(cycles, "bmrl", t0 = structure(364, units = "Cycle")), after_a_year)
  expect_equal(statistic(days, "bmrl", t0 = structure(364, units = "Day")), after_a_year)
  expect_refusal(bmrl_test(cycles, t0 = as.difftime(1, units = "days")), "argument", "Cycle")
})

test_that("two times in different units are refused", {
  spans <- data.frame(
    from = as.difftime(1:20, units = "weeks"), to = as.difftime(200 + 1:20, units = "days"),
    dead = 1
  )
  mixed <- "in weeks and in days"
  expect_refusal(ebul_test(Surv(spans$from, spans$to, spans$dead)), "data", mixed)
  expect_refusal(ebul_test(Surv(from, to, type = "interval2") ~ 1, spans), "data", mixed)
  expect_refusal(ebul_test(coxph(Surv(from, to, dead) ~ 1, spans)), "data", mixed)
  units(spans$from) <- "days"
  expect_equal(
    statistic(Surv(from, to, dead) ~ 1, data = spans),
    statistic(Surv(7 * 1:20, 200 + 1:20, days[1:20] > 0))
  )
})

test_that("labels that differ only in spaces are kept apart, with a warning", {
  sites <- data.frame(time = days, site = c("a", "a "), old = days > 0)
  labels <- "ageingtest_warning_labels"
  for (formula in c(time ~ site, time ~ strata(site))) {
    expect_warning(found <- ageing_shape(formula, sites, B = 99), "trimws", class = labels)
    expect_equal(found$groups$subjects, c(20, 20))
  }
  for (adjust in c(~site, ~ strata(old, site))) {
    expect_warning(statistic(time ~ 1, data = sites, adjust = adjust), class = labels)
  }
  expect_silent(statistic(time ~ 1, data = sites, adjust = ~ strata(trimws(site))))
})

test_that("labels in any alphabet, or in the wrong encoding, print and plot", {
  skip_if_not(l10n_info()[["UTF-8"]])
  withr::local_pdf(NULL)
  site <- c("\u65e5\u672c", "caf\u00e9", rawToChar(as.raw(c(0x5a, 0xfc))))
  sites <- data.frame(time = days[1:39], site)
  for (formula in c(time ~ site, time ~ factor(site))) {
    for (analyse in c(ageing_shape, ageing_screen)) {
      result <- analyse(formula, sites, B = 99)
      for (label in c(site[1:2], "Z<fc>")) expect_match(printed(result), label, fixed = TRUE)
      expect_silent(plot(result))
    }
  }
})
