needs("survival")
library(survival)
withr::local_pdf(NULL)

shape <- function(...) seeded(ageing_shape(..., B = 399))
# Two grades whose hazards differ tenfold, at the quantiles of one Weibull shape.
grades <- transform(
  data.frame(grade = rep(0:1, each = 750), hazard = qexp(ppoints(750))),
  life = (hazard / 10^grade)^(1 / 3)
)
pairs <- seeded(data.frame(life = rexp(200) * rexp(100), pair = 1:100))

test_that("a strong covariate makes no turn, however the record was kept", {
  # Every other unit enters at age 0.3, and has the life of one that had lasted so long.
  entrants <- transform(grades, late = 0.3 * seq_len(1500) %% 2)
  entrants$life <- with(entrants, (life^3 + late^3)^(1 / 3))
  grades$month <- ceiling(10 * grades$life)
  counts <- aggregate(cbind(count = hazard) ~ month + grade, grades, length)
  found <- list(
    shape(life ~ 1, grades, adjust = ~grade), shape(life ~ 1, grades, adjust = ~ strata(grade)),
    shape(Surv(pmin(life, 0.6), life <= 0.6) ~ 1, grades, adjust = ~grade),
    shape(life ~ 1, entrants, adjust = ~grade, entry = late),
    shape(month ~ 1, counts, adjust = ~grade, weights = count)
  )
  for (one in found) {
    expect_identical(one$changes$direction, "rises")
    expect_within(one$groups$weibull, 3, 0.05)
  }
  expect_true(found[[1]]$changes$to %in% grades$life)
  expect_equal(found[[5]]$changes$to, round(found[[5]]$changes$to))
})

test_that("the weights are those of coxph(), in the total time on test and in the curve", {
  heart <- transform(
    heart, stop = stop + id / 1000, start = ifelse(start > 0, start + id / 1000, 0)
  )
  formula <- Surv(start, stop, event) ~ 1
  fit <- coxph(update(formula, . ~ age + transplant + factor(surgery)), heart, ties = "breslow")
  total <- function(t) with(heart, sum(exp(predict(fit)) * pmax(0, pmin(stop, t) - start)))
  expected <- vapply(c(0, sort(heart$stop[heart$event == 1]), Inf), total, 0) / total(Inf)
  found <- ttt_plot(formula, heart, adjust = ~ age + transplant + strata(surgery), resolution = 0)
  # A fit stops within a few hundredths of a standard error, and that of the curve is about 0.05.
  expect_within(found$ttt, expected, 0.002)
  curve <- hazard_plot(life ~ 1, grades, adjust = ~grade)
  curve <- curve[curve$time > 0.1 & curve$time < 1.5, ]
  truth <- 3 * curve$time^2 * sqrt(10)
  expect_all(curve$low < truth & truth < curve$high)
})

test_that("a life table with adjust is the baseline's, between the real inspections", {
  # One grade survives the steps with the chances 1/2 and 4/5, and the other with their squares.
  table <- data.frame(
    last_ok = c(0, 1, 5), found = c(1, 5, NA), grade = rep(0:1, each = 3),
    count = c(500, 100, 400, 750, 90, 160)
  )
  formula <- Surv(last_ok, found, type = "interval2") ~ 1
  curve <- hazard_plot(formula, table, weights = count, adjust = ~grade)
  expect_equal(curve$time, c(0.5, 3))
  expect_equal(curve$hazard, sqrt(2) * c(log(2), log(1.25) / 4), tolerance = 1e-3)
})

test_that("hazards that are not proportional get a pointer to groups", {
  parts <- data.frame(
    life = c(qexp(ppoints(999)), qweibull(ppoints(999), 4)), kind = rep(1:2, each = 999)
  )
  warned <- "ageingtest_warning_proportional"
  expect_warning(
    found <- shape(life ~ 1, parts, adjust = ~ strata(kind)), "`~ kind`", class = warned
  )
  expect_match(printed(found), "It is an average, as the hazards are not proportional in strata")
  expect_warning(hazard_plot(life ~ 1, parts, adjust = ~kind), class = warned)
  expect_identical(shape(life ~ kind, parts)$groups$shape, c("none", "rises"))
})

test_that("pairs get a verdict, but no Weibull shape and no unqualified curve", {
  found <- shape(life ~ 1, pairs, adjust = ~ strata(pair))
  expect_all(is.na(found$groups[c("weibull", "weibull.low", "gompertz.high", "end.ratio")]))
  expect_match(summarised(found), "No Weibull shape is given.*merge small strata")
  expect_warning(plot(found), class = "ageingtest_warning_overfitted")
  steep <- shape(life^(1 / 3) ~ 1, pairs, adjust = ~ strata(pair))
  # With complete pairs only the order of the ages tells the weights, so a rise is still seen.
  expect_identical(steep$groups$shape, "rises")
})

test_that("rounding makes no fall of constant hazards in small strata", {
  scores <- seeded(replicate(8, {
    fives <- data.frame(life = ceiling(3 * rexp(4000) * rlnorm(800, 0, 0.6)), lot = 1:800)
    qnorm(
      ageing_test(life ~ 1, data = fives, test = "nbue", adjust = ~ strata(lot), B = 199)$p.value
    )
  }))
  expect_within(mean(scores), 0, z / sqrt(8))
})

test_that("strata that hold only zeros, or only the last survivors, are read like any other", {
  lots <- data.frame(
    month = c(floor(qexp(ppoints(200), 1 / 3)), 0, 0, 40, 40), failed = rep(1:0, c(202, 2)),
    lot = rep(1:3, c(200, 2, 2))
  )
  formula <- Surv(month, failed) ~ 1
  expect_identical(shape(formula, lots, adjust = ~ strata(lot))$groups$shape, "none")
  expect_gt(seeded(ebul_test(formula, data = lots, adjust = ~ strata(lot), B = 999))$p.value, 0.05)
})

test_that("the shape and the screen agree in close cases, whatever the seed", {
  samples <- seeded(data.frame(life = rweibull(1800, 1.4), sample = rep(1:60, each = 30)))
  found <- seeded(ageing_shape(life ~ sample, samples), 2)
  screen <- seeded(ageing_screen(life ~ sample, samples), 3)
  expect_setequal(found$groups$shape, c("none", "rises"))
  expect_identical(sub("unresolved", "none", unname(attr(screen, "shape"))), found$groups$shape)
  expect_identical(attr(screen, "about")$changes, found$changes)
  expect_identical(found$groups$shape != "none", found$groups$p.value <= 0.05)
})

test_that("units with their own visits get the trend", {
  last_ok <- pmax(0, qweibull(ppoints(400), 2) - seeded(runif(400, 0, 0.3)))
  found <- shape(Surv(last_ok, last_ok + 0.3, type = "interval2"))
  expect_identical(found$groups$shape, "rises")
  expect_equal(c(found$changes$from, found$changes$to), c(0, max(last_ok) + 0.3))
  expect_identical(found$groups$changing.after, NA_real_)
})

test_that("the end of burn-in is bounded, and a long story is cut to three claims", {
  hazard <- qexp(ppoints(3000))
  found <- shape(ifelse(hazard < 2, hazard^2 / 4, hazard - 1))
  expect_identical(found$groups$changing.after, found$changes$lasts)
  expect_true(found$changes$begun < found$changes$lasts && found$changes$lasts <= 1)
  expect_match(summarised(found), "a constant tail, if there is one, starts after")
  waves <- shape(cumsum(rep(c(1, 20), 3)[rep(1:6, each = 60)] / 360:1), resolution = 0)
  expect_identical(nrow(waves$changes), 5L)
  expect_length(gregexpr("somewhere", summarised(waves))[[1]], 3)
  expect_match(summarised(waves), "leaves out 2 weaker claims")
})

test_that("adult mortality doubles every six and a half years", {
  found <- shape(Surv(age, age + (futime + 0.5) / 365.25, death) ~ 1, flchain)
  profile <- function(slope) {
    exit <- with(flchain, age + (futime + 0.5) / 365.25)
    with(
      flchain, sum(death * (slope * exit - log(sum(exp(slope * exit) - exp(slope * age)) / slope)))
    )
  }
  best <- optimize(profile, c(0.05, 0.2), maximum = TRUE, tol = 1e-9)
  expect_within(found$groups$gompertz, best$maximum, 1e-6)
  limits <- vapply(found$groups[c("gompertz.low", "gompertz.high")], profile, 0)
  # The root is modified by under 1 / sqrt(failures).
  expect_within(sqrt(2 * (best$objective - limits)), qnorm(0.975), 1 / sqrt(sum(flchain$death)))
  expect_match(summarised(found), "ages watched, 50 to 104, the hazard doubles every 6.53")
})

test_that("groups are compared as survreg() compares them", {
  found <- shape(Surv(time, status) ~ celltype, veteran, resolution = 0)$comparison
  fit <- function(side) logLik(survreg(reformulate(side, "Surv(time, status)"), veteran))
  bartlett <- 1 + mean(7 / 6 / (tapply(veteran$status, veteran$celltype, sum) - 1))
  statistic <- 2 * c(fit("celltype + strata(celltype)") - fit("celltype")) / bartlett
  expect_s3_class(found, "htest")
  expect_within(found$statistic, statistic, 1e-5)
  expect_within(found$p.value, pchisq(statistic, 3, lower.tail = FALSE), 1e-6)
  expect_null(shape(Surv(time, status) ~ 1, veteran)$comparison)
  # A convention that is guessed wrongly biases each scale's shape by a different amount.
  months <- data.frame(
    life = round(qexp(ppoints(5000)) * rep(c(2, 20), each = 5000)), kind = rep(1:2, each = 5000)
  )
  expect_gt(shape(life ~ kind, months)$comparison$p.value, 0.5)
})

test_that("nothing infinite is printed", {
  cases <- list(
    c(5, 5, 5, 5), 1000 + 1:9, c(99, 100, 102), 10^(-20:20),
    Surv(c(1:3, 9, 9, 9), rep(0:1, each = 3))
  )
  for (x in cases) {
    expect_no_match(printed(shape(x, resolution = 0)), "Inf|NaN|NA|e[+][0-9]+[^0-9,]*[.] *$")
  }
  expect_match(summarised(shape(cases[[5]], resolution = 0)), "no maximum")
})

test_that("the fewest replicates that a level allows can name a plain trend", {
  expect_identical(
    seeded(ageing_shape(life ~ 1, grades, adjust = ~grade, B = 19))$groups$shape, "rises"
  )
  expect_identical(seeded(ageing_shape(qweibull(ppoints(500), 0.5), B = 19))$groups$shape, "falls")
})

test_that("a large adjusted shape has survreg's figures and needs no refit, on any threads", {
  units <- seeded(data.frame(x = matrix(rnorm(18000), 3000), site = 1:3, end = runif(3000, 0, 3)))
  units$life <- seeded(rweibull(3000, 1.3, exp(rowSums(units[1:3]) / 3 + units$site / 4)), 2)
  response <- Surv(pmin(life, end), life <= end) ~ 1
  terms <- paste0("x.", 1:6)
  run <- function(threads) {
    withr::local_options(ageingtest.threads = threads)
    ageing_shape(response, units, adjust = reformulate(c(terms, "strata(site)")))
  }
  found <- run(1)
  fit <- survreg(update(response, reformulate(c(terms, "factor(site)"), ".")), units)
  expect_equal(found$groups$weibull, 1 / fit$scale, tolerance = 1e-6)
  expect_equal(found$life.ratios$estimate, unname(exp(coef(fit)[terms])), tolerance = 1e-6)
  # With some 1,500 failures, the modified root moves a limit by a few hundredths of its error.
  errors <- sqrt(diag(vcov(fit)))[terms]
  expect_within(log(found$life.ratios$conf.low), confint(fit)[terms, 1], errors / 10)
  expect_identical(attr(found, "about")$nulls[[1]]$kind, "first-order")
  expect_identical(unclass(run(3))[1:4], unclass(found)[1:4])
})

test_that("a shape computes its curves when they are plotted, and they are hazard_plot()'s", {
  few <- rbind(lung, transform(lung[1:2, ], sex = 3))
  found <- ageing_shape(Surv(time, status) ~ sex, few)
  expect_null(attr(found, "curves"))
  expect_identical(
    plot(unserialize(serialize(found, NULL))), hazard_plot(Surv(time, status) ~ sex, lung)
  )
})
