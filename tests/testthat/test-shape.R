needs("survival")
library(survival)
data(reliability, package = "survival", envir = environment())
withr::local_pdf(NULL)

shape <- function(...) seeded(ageing_shape(...))
cured <- Surv(c(qexp(ppoints(120)), rep(10, 80)), rep(1:0, c(120, 80)))
bathtub <- c(qexp(ppoints(12), 1 / 2), seq(10, 70, length.out = 20), qnorm(ppoints(18), 82, 3))
parts <- Surv(c(NA, cracks$days), c(cracks$days, NA), type = "interval2")
counts <- c(cracks$fail, 73)

test_that("real data have the shapes of an independent implementation", {
  found <- list(
    shape(Surv(time, status) ~ 1, lung), shape(Surv(rfstime, status) ~ 1, gbsg),
    shape(Surv(futime, death) ~ 1, flchain)
  )
  expect_named(found[[1]]$groups[1:8], c(
    "group", "subjects", "failures", "shape", "p.value", "weibull", "weibull.low", "weibull.high"
  ))
  expect_identical(vapply(found, function(one) one$groups$shape, ""), c("rises", "hump", "bathtub"))
  changes <- do.call(rbind, lapply(found, `[[`, "changes"))
  expect_identical(changes$direction, c("rises", "rises", "falls", "falls", "rises"))
  expect_equal(changes$from, c(0, 0, 344, 0, 736))
  expect_equal(changes$to, c(230, 181, 1977, 43, 3111))
  expect_match(summarised(found[[3]]), "a bathtub.*between 736 and 3,111.*never turns")
})

test_that("the Weibull shape is survreg's", {
  expect_equal(
    shape(Surv(time, status) ~ 1, imotor, adjust = ~temp, resolution = 0, B = 99)$groups$weibull,
    1 / survreg(Surv(time, status) ~ temp, imotor)$scale, tolerance = 1e-5
  )
  expect_equal(
    shape(parts, weights = counts, B = 99)$groups$weibull,
    1 / survreg(parts ~ 1, weights = counts)$scale, tolerance = 1e-5
  )
  late <- shape(Surv(start, stop, event) ~ 1, heart, resolution = 0, B = 99)$groups
  profile <- function(k) {
    with(heart, sum(event * (log(k) + (k - 1) * log(stop) - log(sum(stop^k - start^k)))))
  }
  best <- optimize(profile, c(0.1, 2), maximum = TRUE, tol = 1e-8)$maximum
  expect_within(late$weibull, best, 1e-5)
})

test_that("a result says what it cannot exclude, and why it locates nothing", {
  expect_match(summarised(shape(boeing720$time)), "No rise or fall.*cannot exclude")
  wheels <- Surv(c(rep(NA, 11), turbine$hours), c(turbine$hours, rep(NA, 11)), type = "interval2")
  expect_warning(
    once <- shape(wheels, weights = c(turbine$failed, turbine$inspected - turbine$failed)),
    class = "ageingtest_warning_coarse"
  )
  expect_identical(once$groups$shape, "rises")
  expect_within(once$groups$weibull, 2.1758, 1e-4)
  expect_match(summarised(once), "intervals overlap")
  expect_refusal(ageing_shape(1:9, levle = 0.9), "argument", "Did you mean `level`?")
  expect_refusal(ageing_shape(1:9, B = 9), "argument", "too small")
})

test_that("wide intervals and ties make no shape of a constant hazard", {
  life <- qexp(ppoints(5000))
  edges <- c(0, 0.1, 0.5, 2, 2.2, 4, NA)
  at <- findInterval(life, edges[-7])
  expect_identical(shape(Surv(edges[at], edges[at + 1], type = "interval2"))$groups$shape, "none")
  expect_identical(shape(ceiling(life))$groups$shape, "none")
  expect_identical(shape(floor(3 * life))$groups$shape, "none")
})

test_that("groups keep their rows, and results tidy and plot", {
  data <- data.frame(time = c(bathtub, 1:2), arm = rep(c("A", "B"), c(50, 2)))
  found <- shape(time ~ arm, data)
  expect_identical(found$groups$shape, c("bathtub", NA))
  expect_match(summarised(found), "arm=B: No verdict")
  data$time[51:52] <- 0
  expect_warning(found <- shape(time ~ arm, data), class = "ageingtest_warning_too_few")
  expect_match(summarised(found), "arm=B: Not analysed")
  expect_identical(unique(plot(found)$group), "A")
  needs("broom")
  expect_identical(broom::tidy(found), found$groups)
  screen <- seeded(ageing_screen(bathtub))
  expect_identical(broom::tidy(screen)$shape, rep("bathtub", 11))
  expect_identical(plot(screen), screen)
})

test_that("the screen's headline is the shape", {
  headline <- function(...) attr(seeded(ageing_screen(...)), "shape")
  expect_identical(headline(cured), c(all = "falls"))
  expect_identical(headline(cured, tests = "ebu", alternative = "greater"), c(all = "falls"))
  expect_identical(headline(Surv(rfstime, status) ~ 1, gbsg), c(all = "hump"))
  expect_identical(headline(boeing720$time), c(all = "none"))
  # Too few for a stretch, so only the trend can speak.
  expect_identical(headline(c(10, 10.1, 10.2), tests = "ebul"), c(all = "rises"))
  expect_identical(headline(cured, tests = "nbue", alternative = "greater"), c(all = "none"))
  quiet <- seeded(ageing_screen(boeing720$time, tests = c("ebul", "nbue")))
  expect_no_match(printed(quiet), "[0-9] +(anti-)?ageing")
})

test_that("a single test does not pass off the wrong direction", {
  expect_warning(result <- ebu_test(cured), "ageing_shape", class = "ageingtest_warning_direction")
  expect_match(printed(result), "direction cannot be trusted")
  quiet <- Surv(c(3, 8, 15, 24, 37, 55, 80, 115, 170, 290, rep(2e4, 990)), rep(1:0, c(10, 990)))
  expect_warning(hnrbue_test(quiet), class = "ageingtest_warning_direction")
  expect_match(printed(expect_silent(ebul_test(blood_cancer$time))), "the hazard rises.*wear-out")
  expect_match(printed(ageing_test(cured, "nbue")), "No evidence of ageing.*other tail")
})

test_that("an assumed tail is not passed off as data", {
  life <- qweibull(ppoints(2000), 3, 1000)
  young <- Surv(pmin(life, 500), life < 500)
  expect_warning(
    suppressWarnings(ebul_test(young, censoring = "km", B = 9), "ageingtest_warning_direction"),
    class = "ageingtest_warning_tail"
  )
  curve <- mrl_plot(young)
  left <- vapply(curve$time, function(t) mean(pmin(life, 500)[life > t]) - t, 0)
  expect_equal(curve$restricted, left)
  expect_equal(curve$expected, curve$exponential * pexp(500 - curve$time, 1 / curve$exponential))
})

test_that("the hazard's band holds a known hazard", {
  curve <- expect_invisible(hazard_plot(qweibull(ppoints(500), 2, 1e5)))
  expect_named(curve, c("group", "time", "hazard", "low", "high"))
  curve <- curve[curve$time > qweibull(0.001, 2, 1e5), ]
  truth <- 2 * curve$time / 1e10
  expect_all(curve$low < truth & truth < curve$high)
  for (x in list(1:3, 100 + 1:10 / 1000, 10^(1:10), c(0, 0, 0, 1), cured)) {
    expect_all(is.finite(as.matrix(hazard_plot(x, resolution = 0, log = "y")[2:4])))
  }
})

test_that("inspections get the life table", {
  curve <- hazard_plot(parts, weights = counts)
  entering <- 167 - cumsum(cracks$fail) + cracks$fail
  hazard <- -log1p(-cracks$fail / entering) / diff(c(0, cracks$days))
  expect_equal(curve$hazard, hazard, tolerance = 1e-6)
  exact <- mapply(function(d, n) binom.test(d, n)$conf.int[2], cracks$fail, entering)
  expect_equal(curve$high, -log1p(-exact) / diff(c(0, cracks$days)), tolerance = 0.02)
})
