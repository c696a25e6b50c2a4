needs("survival")
library(survival)

clean <- utils::read.csv(system.file("extdata", "bearings.csv", package = "ageingtest"))
# A test that was stopped at one age, in whole hours.
stopped <- transform(
  clean, failed = as.integer(failed & hours < 4000),
  hours = ifelse(failed & hours < 4000, round(hours), 4000)
)
answer <- function(formula, data, ...) seeded(ageing_shape(formula, data, B = 99, ...))$groups
complaint <- function(...) tryCatch(answer(...), warning = identity, error = identity)

# Types what each message says, until there is none.
follow <- function(formula, data, end = NULL) {
  said <- character()
  while (inherits(found <- complaint(formula, data), "condition") && length(said) < 4) {
    testthat::expect_match(class(found)[1], "^ageingtest_")
    said <- c(said, conditionMessage(found))
    formula <- eval(str2lang(sub(".*Write `([^`]*)`.*", "\\1", conditionMessage(found))))
  }
  structure(found, said = said)
}

expect_cured <- function(formula, data, text, truth = clean, ...) {
  found <- follow(formula, data, ...)
  testthat::expect_match(attr(found, "said")[1], text, fixed = TRUE)
  testthat::expect_equal(found, answer(Surv(hours, failed) ~ 1, truth), ignore_attr = "said")
}

test_that("a status that marks the survivors is turned round", {
  expect_cured(Surv(hours, censored) ~ 1, transform(clean, censored = !failed), "!censored")
  expect_cured(Surv(hours, Suspended) ~ 1, transform(clean, Suspended = 1 - failed), "!Suspended")
  expect_cured(Surv(hours, CNSR) ~ 1, transform(clean, CNSR = 1 - failed), "CNSR == 0")
  expect_cured(Surv(hours, CNSR) ~ 1, transform(clean, CNSR = (1 - failed) * 1:3), "CNSR == 0")
  expect_cured(
    Surv(hours, censored) ~ 1, transform(clean, censored = ifelse(failed, "no", "yes")), '== "no"'
  )
  sheet <- transform(clean, is_censored = 1 - failed)
  expect_warning(ebul_test(Surv(sheet$hours, sheet$is_censored), B = 9), "!sheet$is_", fixed = TRUE)
  expect_silent(answer(Surv(hours, is_censored == 1) ~ 1, sheet))
  expect_silent(answer(Surv(hours, cens) ~ 1, transform(clean, cens = failed)))
})

test_that("a status on the right is moved to the left", {
  expect_cured(hours ~ failed, clean, "Surv(hours, failed) ~ 1")
  expect_cured(hours ~ censored, transform(clean, censored = !failed), "Surv(hours, !censored)")
  expect_cured(hours ~ state, transform(clean, state = ifelse(failed, "F", "S")), 'state == "F"')
  expect_cured(hours ~ d, transform(stopped, d = failed), "Surv(hours, d)", stopped)
  expect_warning(answer(hours ~ site + failed, cbind(clean, site = 1:2)), "failed\\) ~ site`")
  expect_silent(answer(hours ~ factor(failed), clean))
  expect_silent(answer(hours ~ treated, cbind(clean, treated = 0:1)))
})

test_that("survivors with a blank time or status are put back", {
  blank <- transform(stopped, hours = ifelse(failed, hours, NA))
  expect_cured(Surv(hours, failed) ~ 1, blank, "fakes wear-out", stopped, end = 4000)
  expect_cured(hours ~ 1, blank, "If they are survivors", stopped, end = 4000)
  expect_cured(
    Surv(hours, failed) ~ 1, transform(clean, failed = ifelse(failed, 1, NA)), "no status"
  )
  worded <- transform(blank, hours = ifelse(failed, hours, "N/A"))
  expect_cured(Surv(hours, failed) ~ 1, worded, '"N/A" in row', stopped, end = 4000)
  expect_silent(answer(Surv(hours, failed) ~ 1, blank, na.action = na.omit))
  expect_silent(answer(Surv(hours, failed) ~ 1, transform(clean, hours = replace(hours, 1:10, NA))))
})

test_that("times that were read as text become numbers, and keep their survivors", {
  written <- list(
    "," = function(x) chartr(".", ",", x), "," = function(x) format(x, big.mark = ","),
    "," = function(x) format(x, big.mark = ".", decimal.mark = ","),
    " " = function(x) format(x, big.mark = " "), " h" = function(x) paste(x, "h"),
    "a factor" = factor
  )
  for (i in seq_along(written)) {
    expect_cured(
      Surv(hours, failed) ~ 1, transform(clean, hours = written[[i]](hours)), names(written)[i]
    )
  }
  marked <- transform(clean, hours = paste0(hours, ifelse(failed, "", "+")))
  expect_cured(hours ~ 1, marked, paste0('+" in row ', match(0, clean$failed)))
  expect_cured(
    Surv(hours, failed) ~ 1, transform(marked, hours = factor(chartr(".", ",", hours))),
    "still working"
  )
  expect_cured(hours ~ 1, transform(clean, hours = paste0(ifelse(failed, "", ">"), hours)), '">')
  unknown <- transform(clean, hours = replace(hours, match(1, failed), "n/a"))
  expect_cured(Surv(hours, failed) ~ 1, unknown, '"n/a"', clean[-match(1, clean$failed), ])
  dirty <- transform(clean, hours = replace(hours, 7, "about 300"))
  expect_refusal(answer(hours ~ 1, dirty), "data", '"about 300" in row 7. Correct that cell')
})

test_that("a status in words says which are failures, or is asked about", {
  pairs <- list(c("S", "F"), c("no", "yes"), c("Suspended", "Failed"), c("", "x"), c("F", "T"))
  for (words in pairs) {
    sheet <- transform(clean, state = words[failed + 1])
    expect_cured(Surv(hours, state) ~ 1, sheet, paste0('state == "', words[2], '"'))
    expect_cured(Surv(hours, state) ~ 1, transform(sheet, state = factor(state)), "multi-state")
  }
  sloppy <- transform(clean, state = ifelse(failed, c("F", "f", "F "), "S"))
  expect_cured(Surv(hours, state) ~ 1, sloppy, "%in%")
  expect_cured(
    Surv(hours, failed) ~ 1, transform(clean, failed = replace(failed, 2, "?")), '"?" in row 2',
    clean[-2, ]
  )
  expect_refusal(
    answer(Surv(hours, s) ~ 1, cbind(clean, s = c("A", "B"))), "data", "Say which of \"A\", \"B\""
  )
  total <- rbind(clean, list("Total", sum(clean$hours), sum(clean$failed)))
  expect_refusal(
    answer(Surv(hours, failed) ~ 1, total), "data", "in row 61. Correct that cell; or if"
  )
})

test_that("dates become ages", {
  dates <- transform(stopped, fitted = as.Date("2011-01-01") + 9 * 1:60)
  dates <- transform(dates, removed = fitted + hours)
  expect_cured(Surv(removed, failed) ~ 1, dates, "removed - fitted", stopped)
  expect_cured(Surv(fitted, removed, failed) ~ 1, dates, "removed - fitted", stopped)
  for (format in c("%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y")) {
    text <- transform(dates, fitted = format(fitted, format), removed = format(removed, format))
    expect_cured(Surv(removed, failed) ~ 1, text, format, stopped)
  }
})

test_that("a column that is misspelt, or lost in reading, is found", {
  expect_cured(Surv(huors, Failed) ~ 1, clean, "`huors` in `x` is not a column")
  expect_cured(
    Surv(hours, failed) ~ 1, stats::setNames(clean, c("id", "Hours..h.", "FAILED")), "Hours..h."
  )
  expect_refusal(answer(Surv(time, failed) ~ 1, clean), "data", "`failed`. Use one of these names")
  expect_refusal(
    answer(hours ~ 1, cbind(clean, load = 1:2), adjust = ~lod), "data", "adjust = ~load"
  )
  lines <- c("hours;failed", "1,5;1", "2,5;0")
  expect_refusal(answer(hours ~ 1, read.csv(text = lines)), "data", "read.csv2()")
  expect_refusal(
    answer(hours ~ 1, read.csv(text = chartr(",;", ".\t", lines))), "data", "read.delim()"
  )
  expect_refusal(
    answer(hours ~ 1, read.csv(text = c("Report,", "hours,failed", "1,1"))), "data", "skip"
  )
  expect_refusal(
    answer(Surv(hours, failed) ~ 1, read.csv(text = "hours,failed")), "data", "all blank"
  )
})

test_that("the data sets of survival draw none of these warnings", {
  utils::data(reliability, cancer, package = "survival", envir = environment())
  calls <- alist(
    lung = Surv(time, status) ~ sex, aml = Surv(time, status) ~ x, colon = Surv(time, status) ~ rx,
    cgd = Surv(tstart, tstop, status) ~ treat, diabetic = Surv(time, status) ~ trt,
    flchain = Surv(futime, death) ~ mgus, gbsg = Surv(rfstime, status) ~ hormon,
    heart = Surv(start, stop, event) ~ surgery, jasa = Surv(futime, fustat) ~ 1,
    kidney = Surv(time, status) ~ sex, mgus2 = Surv(ptime, pstat) ~ 1,
    myeloid = Surv(futime, death) ~ trt,
    nwtco = Surv(edrel, rel) ~ 1, ovarian = Surv(futime, fustat) ~ rx,
    pbc = Surv(time, status == 2) ~ trt,
    rats = Surv(time, status) ~ rx, rotterdam = Surv(dtime, death) ~ chemo,
    udca1 = Surv(futime, status) ~ trt,
    stanford2 = Surv(time, status) ~ 1, genfan = Surv(hours, status) ~ 1, ifluid = time ~ voltage,
    capacitor = Surv(time, status) ~ 1, transplant = Surv(futime, event == "ltx") ~ 1
  )
  for (name in names(calls)) {
    kinds <- character()
    formula <- eval(calls[[name]])
    withCallingHandlers(mrl_plot(formula, get(name), plot = FALSE), warning = function(w) {
      kinds <<- c(kinds, class(w)[1])
      invokeRestart("muffleWarning")
    })
    expect_identical(grep("status|survivors", kinds, value = TRUE), character(), label = name)
  }
})

test_that("the data may come second in ageing_test()", {
  formula <- Surv(hours, failed) ~ 1
  usual <- seeded(ageing_test(formula, "nbue", clean, B = 99))
  expect_identical(seeded(ageing_test(formula, clean, "nbue", B = 99)), usual)
  expect_identical(seeded(ageing_test(formula, clean, test = "nbue", B = 99)), usual)
  expect_identical(
    seeded(ageing_test(formula, clean, B = 99)), seeded(ebul_test(formula, clean, B = 99))
  )
})
