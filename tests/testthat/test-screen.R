test_that("the screen is a data frame with a conclusion above it", {
  screen <- seeded(ageing_screen(blood_cancer$time))
  expect_s3_class(screen, "data.frame")
  expect_named(screen, c(
    "group", "test", "n", "statistic", "p.value", "p.adjusted", "direction", "replicates",
    "reported", "form", "s", "beta", "t0", "ratio"
  ))
  expect_identical(screen$test, eleven)
  expect_equal(screen$statistic, unname(vapply(eleven, statistic, 0, x = blood_cancer$time)))
  expect_all(screen$p.adjusted >= screen$p.value & screen$p.adjusted <= 1)
  expect_match(printed(screen), "Evidence of ageing.* group test .*B = 9,999")
  expect_no_match(printed(screen[1:2, ]), "Evidence")
  expect_no_match(printed(screen[c("test", "n")]), "Evidence")
})

test_that("the conclusion follows the direction and the alternative", {
  falling <- seeded(rweibull(60, 0.5))
  screen <- function(...) printed(seeded(ageing_screen(..., B = 999)))
  expect_match(screen(falling), "Evidence of anti-ageing")
  expect_match(screen(falling, alternative = "greater"), "No evidence of ageing")
  expect_match(screen(boeing720$time), "No evidence against a constant hazard")
})

test_that("one test needs no adjustment, and takes its settings", {
  screen <- ageing_screen(insulation$time, tests = "IFRA", ratio = 0.3, B = 999)
  expect_equal(screen$statistic, statistic(insulation$time, "ifra", ratio = 0.3))
  expect_identical(screen$p.adjusted, screen$p.value)
  expect_refusal(ageing_screen(insulation$time, t0 = 1), "argument", "always 0")
  expect_refusal(ageing_screen(1:2), "too_few", "At least 3")
})

test_that("groups are screened apart, and a small one does not stop the rest", {
  data <- data.frame(time = c(goldfish$time, 1, 2, 5), arm = c(rep("A", 10), "B", "B", NA))
  expect_warning(
    screen <- ageing_screen(time ~ arm, data, B = 99), "1 group: B",
    class = "ageingtest_warning_too_few"
  )
  expect_identical(screen$group, rep(c("A", "B"), each = 11))
  expect_identical(is.na(screen$p.adjusted), screen$group == "B")
  expect_equal(screen$statistic[2], statistic(goldfish$time))
  expect_match(printed(screen), "arm=B: Not tested.*1 row dropped")
  crossed <- ageing_screen(len ~ supp + dose, ToothGrowth, tests = "ebul", B = 9)
  expect_identical(crossed$group[1:2], c("supp=OJ, dose=0.5", "supp=OJ, dose=1"))
})

test_that("zeros shrink the sample of bmrl alone", {
  expect_equal(ageing_screen(c(0, 0, 1:6), tests = c("ebul", "bmrl"), B = 99)$n, c(8, 6))
  expect_warning(
    screen <- ageing_screen(c(0, 0, 1, 2), B = 99), "\"bmrl\" was skipped",
    class = "ageingtest_warning_skipped"
  )
  expect_identical(is.na(screen$p.value), screen$test == "bmrl")
})
