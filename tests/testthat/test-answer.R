needs("survival")
library(survival)
data(reliability, package = "survival", envir = environment())

shape <- function(...) suppressWarnings(seeded(ageing_shape(..., B = 999)))
lines_of <- function(x) Filter(nzchar, capture.output(print(x)))
headline <- function(x) lines_of(x)[2]

test_that("the answer takes at most 12 lines of 80 columns, and the summary has the rest", {
  single <- list(
    shape(Surv(time, status) ~ 1, lung), shape(Surv(hours, status) ~ 1, genfan),
    shape(Surv(futime, death) ~ 1, mgus2, adjust = ~ age + sex + hgb, ages = c(2, 300)),
    shape(Surv(time, status) ~ 1, veteran, adjust = ~ karno + celltype + age + diagtime + prior),
    shape(Surv(rep(9, 5), rep(0, 5))), shape(event_log(c(5, 40, 43, 175, 389, 712), end = 900))
  )
  for (one in single) {
    expect_lte(length(lines_of(one)), 12)
    expect_lte(max(nchar(lines_of(one))), 80)
  }
  expect_match(printed(single[[1]]), "165 failures (status 2)", fixed = TRUE)
  expect_no_match(printed(single[[1]]), "replicates")
  expect_match(printed(summary(single[[1]])), "somewhere between .* mean life .* replicates")
  expect_lte(length(lines_of(shape(Surv(time, status) ~ celltype, veteran))), 14)
})

test_that("coef(), glance() and tidy() agree with the table of groups", {
  by_sex <- shape(Surv(time, status) ~ sex, lung)
  expect_identical(names(coef(by_sex)), rownames(confint(by_sex)))
  expect_identical(coef(by_sex)[["2: b10"]], by_sex$groups$b10[2])
  needs("generics")
  expect_equal(
    generics::glance(by_sex)[c("groups", "failures", "p.value", "comparison")],
    data.frame(
      groups = 2, failures = 165, p.value = NA_real_, comparison = by_sex$comparison$p.value
    )
  )
  expect_equal(
    generics::tidy(by_sex, conf.level = 0.8)$weibull.low,
    shape(Surv(time, status) ~ sex, lung, level = 0.8)$groups$weibull.low
  )
  expect_refusal(generics::tidy(by_sex, conf.level = 80), "argument", "`conf.level` must be")
  tidied <- in_fresh_r(function() generics::tidy(ageingtest::ebul_test(1:9, B = 99)))
  expect_identical(names(tidied), c("statistic", "p.value", "parameter", "method", "alternative"))
})

test_that("a few very early failures are found, and both claims are kept", {
  ages <- c(0.31, 1.72, 410.5, 622.3, 803.9)
  early <- shape(
    Surv(c(ages, 1200), rep(1:0, c(5, 1))), weights = c(rep(1, 5), 9000), resolution = 0
  )
  # The sum of logs alone has an exact p-value of 0.0004, and the joined one allows for two more
  # tests.
  expect_equal(pgamma(sum(log(1200 / ages)), 5, lower.tail = FALSE), 2e-4, tolerance = 0.5)
  expect_identical(early$groups$shape, "falls")
  expect_lt(early$groups$p.value, 0.01)
  both <- shape(c(qweibull(ppoints(400), 1.16), qexp(ppoints(10)) * 1e-4))
  expect_identical(both$changes$direction, c("falls", "rises"))
})

test_that("a headline is true of the whole range, or says of which part", {
  # The hazard is 0.028 up to 50, then 0.022, and from 100 on it is 0.1.
  late <- approx(c(0, 1.4, 2.5, 42.5), c(0, 50, 100, 500), qexp(ppoints(400)))$y
  expect_match(headline(shape(late)), "^The hazard rises somewhere between the ages")
  expect_no_match(printed(seeded(ageing_screen(late, B = 999))), "Evidence of ageing")
  expect_match(headline(shape(qweibull(ppoints(100), 2))), "^The hazard rises with age")
  unsure <- shape(qweibull(ppoints(100), 1.19))
  expect_identical(c(unsure$groups$shape, unsure$groups$weibull.low > 1), c("none", "TRUE"))
  expect_match(printed(unsure), "the verdict allows for looking at every shape")
  expect_no_match(printed(summary(unsure)), "multiplies|doubles")
})

test_that("hazards that are not proportional get the turns of their average, and their terms", {
  parts <- seeded(data.frame(
    life = c(rexp(1000), rweibull(1000, 4)), kind = rep(1:2, each = 1000), noise = rnorm(2000)
  ))
  for (adjust in list(~ noise + kind, ~ kind + noise, ~ noise + strata(kind))) {
    said <- expect_warning(
      found <- seeded(ageing_shape(life ~ 1, parts, adjust = adjust, B = 199)), "as in `~ kind`",
      class = "ageingtest_warning_proportional"
    )
    expect_no_match(conditionMessage(said), "noise")
    expect_match(headline(found), "^The average hazard is a hump")
  }
})

test_that("a study that is planned for the verdict has the verdict's power", {
  studies <- 300
  verdicts <- seeded(replicate(studies, {
    life <- rweibull(52, 2)
    ageing_shape(Surv(pmin(life, 0.6), life < 0.6), resolution = 0)$groups$shape
  }))
  planned <- seeded(ageing_power(
    52, c("ebul", "shape", "nbue"), family = "weibull", theta = 2, follow_up = 0.6
  ))
  expect_identical(planned$test, c("ebul", "shape", "nbue"))
  power <- planned$power[2]
  expect_within(
    mean(verdicts == "rises"), power, z * sqrt(planned$mc.se[2]^2 + power * (1 - power) / studies)
  )
  expect_lt(power, planned$power[3] - z * planned$mc.se[2])
  level <- seeded(ageing_power(30, "shape", family = rexp, alternative = "two.sided", B = 4000))
  expect_within(level$power, 0.05, z * sqrt(0.05 * 0.95 * (1 / 4000 + 1 / 499)))
  size <- seeded(ageing_sample_size(0.8, "shape", family = "weibull", theta = 2))
  expect_within(
    seeded(ageing_power(size$n, "shape", family = "weibull", theta = 2), 2)$power, size$power,
    z * sqrt(2) * size$mc.se
  )
})
