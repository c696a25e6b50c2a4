needs("survival")
library(survival)

shape <- function(...) seeded(ageing_shape(..., B = 199))
weibull <- function(...) shape(...)$groups$weibull
message_of <- function(call) conditionMessage(tryCatch(call, condition = identity))

# The k-th line of advice in a message, as an expression.
advice <- function(call, k = 1) {
  said <- message_of(call)
  str2lang(gsub("^[Ww]rite `|`$", "", regmatches(said, gregexpr("[Ww]rite `[^`]*`", said))[[1]][k]))
}

fleet <- seeded(data.frame(fitted = as.Date("2019-01-01") + sample(0:1500, 80)))
fleet$broke <- fleet$fitted + seeded(round(rweibull(80, 2, 900)), 2)
today <- as.Date("2024-06-30")
fleet$broke[fleet$broke > today] <- NA

test_that("a sheet of dates gives its ages, however it was saved", {
  clean <- service_life(fleet$fitted, fleet$broke, today)
  expect_equal(clean$age, as.double(replace(fleet$broke, is.na(fleet$broke), today) - fleet$fitted))
  expect_identical(clean$failed, !is.na(fleet$broke))
  formats <- c(
    "%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%b-%y", " %B %d, %Y", "%Y-%m-%d 00:00"
  )
  withr::local_locale(c(LC_TIME = "C"))
  for (format in formats) {
    text <- lapply(fleet, function(date) ifelse(is.na(date), "", format(date, format)))
    expect_equal(service_life(text$fitted, factor(text$broke), "2024-06-30"), clean, label = format)
  }
  expect_match(
    printed(shape(service_life(fitted, broke, today) ~ 1, fleet)), "B10 life is \\d+ days"
  )
  line <- advice(shape(Surv(fitted, broke) ~ 1, fleet))
  expect_identical(eval(line[[2]], c(fleet, list(as_of = today))), clean)
})

test_that("dates that are known only to the month are months", {
  month <- seq(as.Date("2020-01-01"), by = "month", length.out = 36)
  sold <- seeded(sample(30, 1500, TRUE))
  back <- sold + seeded(floor(runif(1500) + rexp(1500, 1 / 30)), 2)
  ways <- list(
    month, month + 14, seq(month[2], by = "month", length.out = 36) - 1, format(month, "%Y-%m")
  )
  for (dates in ways) {
    lives <- service_life(dates[sold], dates[back], dates[36])
    expect_identical(lives$age, pmin(back, 36) - sold)
  }
  found <- shape(lives)
  expect_identical(found$groups$shape, "none")
  expect_match(printed(found), "differences of dates, in steps of 1 months")
})

test_that("dates that cannot be right, or read, name their row", {
  lives <- function(fitted, broke, end = "2024-06-30") service_life(fitted, broke, end)
  expect_refusal(
    lives(c("01/01/2020", "03/04/2020"), c("05/06/2021", "")), "data",
    "Row 2 of `installed` is \"03/04/2020\", which could be 2020-04-03 or 2020-03-04"
  )
  expect_identical(lives(c("01/01/2020", "03/04/2020"), c("25/01/2020", ""))$age[1], 24)
  expect_refusal(lives("24-06-20", ""), "data", "could be")
  expect_refusal(lives(c("2020-01-05", "2020-02-30"), NA), "data", "Row 2 of `installed`")
  expect_refusal(lives("2020-01-05", "scrapped"), "data", "Row 1 of `failed` is \"scrapped\"")
  expect_refusal(lives("2020-01-05", "2019-12-31"), "data", "before it was installed")
  expect_refusal(lives("2020-01-05", "2024-07-01"), "data", "after `as_of`")
  expect_refusal(lives(43835, 44000), "argument", "origin = \"1899-12-30\"")
  expect_refusal(service_life(today, NA), "argument", "`as_of` is missing")
})

pumps <- data.frame(
  pump = rep(paste0("P", 1:6), each = 8), age = c(outer(sqrt(ppoints(8)), 3900 + 1:6 * 13.7)),
  end = rep(3900 + 1:6 * 100, each = 8), site = rep(c("east", "west"), each = 24), kind = 1:2
)
of_log <- function(data, ...) weibull(event_log(age, pump, end) ~ 1, data, ...)

test_that("a log gives the clean file's answer, or names what is wrong", {
  clean <- of_log(pumps)
  expect_equal(of_log(pumps[48:1, ]), clean)
  expect_equal(of_log(rbind(pumps, list("", NA, NA, "", NA))), clean)
  total <- list("Total", sum(pumps$age), sum(pumps$end), "", NA)
  expect_warning(of_log(rbind(pumps, total)), "Row 49", class = "ageingtest_warning_total")
  twins <- transform(pumps, pump = replace(pump, 1, "P1 "))
  expect_warning(of_log(twins), "\"P1 \"", class = "ageingtest_warning_labels")
  expect_refusal(
    of_log(transform(pumps, age = replace(age, 3, "soon"))), "argument", "\"soon\" in row 3"
  )
  commas <- transform(pumps, age = sub(".", ",", age, fixed = TRUE))
  expect_equal(eval(advice(of_log(commas))[[3]], commas), pumps$age)
  expect_warning(open <- with(pumps, event_log(age, pump)), class = "ageingtest_warning_open")
  expect_identical(expect_silent(with(pumps, event_log(age, pump, NA))), open)
  expect_identical(
    advice(event_log(pumps$age, pumps$pump)), quote(event_log(pumps$age, pumps$pump, end = watched))
  )
  joined <- rbind(event_log(pumps$age[1:8], end = 4000), event_log(pumps$age[9:16], end = 4100))
  expect_refusal(shape(joined), "data", "each system a name of its own")
})

test_that("each condition of a log's subset is judged apart", {
  east <- pumps[pumps$site == "east" & pumps$kind == 1, ]
  expect_equal(
    weibull(event_log(age, pump, end) ~ 1, pumps, subset = site == "east" & kind == 1), of_log(east)
  )
})

test_that("a log that began late counts ages from each system's installation", {
  born <- as.Date("2010-01-01") + rep(c(0, 400, 1500), each = 16)
  began <- as.Date("2012-01-01")
  log <- transform(pumps, born = born, when = born + ceiling(age), last = born + end)
  by_age <- with(log, event_log(ceiling(age), pump, end, start = pmax(0, as.double(began - born))))
  by_date <- with(log, event_log(format(when), pump, last, start = began, installed = born))
  expect_equal(by_date, by_age, ignore_attr = "unit")
})

test_that("a table names a cell of text, and is checked when it is used", {
  expect_refusal(period_counts(0:2, 1:3, c("4", "tbc", "5")), "argument", "\"tbc\" in row 2")
  table <- period_counts(0:2, 1:3, c(14, 20, 35))
  for (unit in c(1e-300, 1e300)) {
    expect_equal(
      weibull(period_counts(0:2 * unit, 1:3 * unit, c(14, 20, 35))), weibull(table),
      tolerance = 1e-5
    )
  }
  expect_refusal(
    shape(period_counts(0:2 * 1e-300, 1:3 * 1e-300, c(14, 20, 35), 1e300)), "limit",
    "Change the unit"
  )
  table$failures[2] <- 2.5
  expect_refusal(shape(table), "data", "Row 2 of period_counts()")
})

sheet <- read.csv(system.file("extdata", "bearings.csv", package = "ageingtest"))

test_that("advice gives the clean file's answer, or describes the choice", {
  clean <- with(sheet, Surv(round(hours), failed))
  typed <- function(data, k = 1) eval(advice(shape(Surv(hours, failed) ~ 1, data), k)[[2]], data)
  whole <- transform(sheet, hours = round(hours))
  kinds <- transform(whole, failed = ifelse(failed == 1, c("wear", "seal"), "censored"))
  padded <- transform(
    whole, failed = paste0(ifelse(failed == 1, "Failed", "Suspended"), c("", "   "))
  )
  expect_equal(typed(kinds), clean)
  expect_equal(typed(padded), clean)
  for (mark in c(".", ",")) {
    marked <- transform(
      whole, hours = formatC(hours, format = "d", big.mark = mark, decimal.mark = ";")
    )
    expect_match(
      message_of(shape(Surv(hours, failed) ~ 1, marked)),
      "If the .* part thousands, .* If they mark decimals"
    )
    expect_equal(typed(marked), clean)
    expect_equal(typed(marked, 2)[, 1], with(whole, ifelse(hours < 1000, hours, hours / 1000)))
  }
  unknown <- transform(whole, failed = ifelse(failed == 1, "red", "green"))
  expect_equal(
    eval(advice(shape(Surv(hours, failed) ~ 1, unknown))[[2]], c(unknown, failures = "red")), clean
  )
  late <- transform(sheet, bought = ifelse(seq_along(hours) %% 3 == 0, hours / 2, NA))
  line <- advice(shape(Surv(hours, failed) ~ 1, late, entry = bought))
  expect_equal(eval(line[[3]], late), replace(late$bought, is.na(late$bought), 0))
})

test_that("what may be a misreading draws a warning, and what is right does not", {
  survey <- seeded(data.frame(month = ceiling(rexp(400, 1 / 12)), size = sample(20:60, 400, TRUE)))
  # Taken for counts, such weights also make the failures bunch.
  shape(Surv(pmin(month, 24), month <= 24) ~ 1, survey, weights = size, resolution = 1) |>
    expect_warning(class = "ageingtest_warning_weights") |>
    expect_warning(class = "ageingtest_warning_clustered")
  counts <- merge(data.frame(lot = 1:30), data.frame(month = c(1:6, 6), failed = c(rep(1, 6), 0)))
  counts$size <- ifelse(counts$failed == 1, 20 + counts$lot %% 3, 300)
  expect_silent(shape(Surv(month, failed) ~ 1, counts, weights = size))
  people <- seeded(
    data.frame(time = rexp(3000), age = sample(40:80, 3000, TRUE), weight = rnorm(3000))
  )
  expect_match(message_of(shape(time ~ age, people[1:300, ])), "adjust = ~ age", fixed = TRUE)
  expect_refusal(shape(time ~ age + weight, people), "unsupported", "adjust = ~ age + weight")
})

test_that("terms, fits, data and statistics that are right are taken as they are", {
  adjusted <- function(adjust, data = lung) weibull(Surv(time, status) ~ 1, data, adjust = adjust)
  expect_equal(adjusted(~ (age > 70) + sex), adjusted(~ I(age > 70) + sex))
  expect_equal(adjusted(~ poly(age, 2L)), adjusted(~ age + I(age^2)), tolerance = 1e-6)
  expect_equal(
    statistic(coxph(Surv(time, status) ~ age + survival::strata(sex), lung)),
    statistic(Surv(time, status) ~ 1, data = lung, adjust = ~ age + strata(sex))
  )
  expect_equal(
    statistic(melanoma_survival), statistic(Surv(time, status) ~ 1, data = melanoma_survival)
  )
  own <- function(unit) {
    seeded(
      ageing_test(Surv(1:20, rep(1:0, 10)), function(y) unit * (2 - mean(y^2)), B = 99)
    )$p.value
  }
  expect_identical(own(1e300), own(1))
  needs("bit64")
  expect_equal(adjusted(~age, transform(lung, age = bit64::as.integer64(age))), adjusted(~age))
})
