test_that("every reference statistic and p-value is matched", {
  reference <- read.csv(test_path("reference", "statistics.csv"))
  for (i in seq_len(nrow(reference))) {
    row <- reference[i, ]
    pairs <- strsplit(strsplit(row$options, " ")[[1]], "=")
    options <- lapply(pairs, function(pair) type.convert(pair[2], as.is = TRUE))
    names(options) <- vapply(pairs, `[`, "", 1)
    data <- get(row$data)
    x <- if (all(data$status == 1)) data$time else surv(data$time, data$status)
    # The reference does not bootstrap a censored study.
    compared <- !is.na(row$p_greater) && all(data$status == 1)
    options$B <- if (compared) 1e5 else 1
    result <- seeded(do.call(ageing_test, c(list(x, row$test), options)))
    expect_within(result$statistic, row$statistic, 1e-9)
    if (compared) {
      # Both are simulated, and the reference is rounded to four decimals.
      expect_within(result$p.value, row$p_greater, z * sqrt(2) * result$mc.se + 5e-5)
    }
  }
})

test_that("the data sets are those of the listing", {
  listing <- read.csv(test_path("reference", "data.csv"))
  for (name in unique(listing$data)) {
    expect_equal(get(name), listing[listing$data == name, -1], ignore_attr = "row.names")
  }
})

test_that("the five functions are ageing_test() under other names", {
  for (test in five) {
    direct <- seeded(match.fun(paste0(test, "_test"))(goldfish$time, B = 99))
    expect_identical(direct, seeded(ageing_test(goldfish$time, toupper(test), B = 99)))
    expect_identical(direct$data.name, "goldfish$time")
  }
  expect_identical(ageing_test(goldfish$time, s = 0.3)$settings, list(s = 0.3, beta = 0.5))
})

test_that("a result is an htest that prints what was done", {
  result <- seeded(bmrl_test(c(blood_cancer$time, NA, NaN), t0 = 365))
  expect_s3_class(result, c("ageing_test", "htest"), exact = TRUE)
  expect_named(result$statistic, "D")
  expect_equal(result$parameter, c(n = 37))
  expect_null(result$conf.int)
  expect_null(result$estimate)
  expect_match(printed(result), "(t0 = 365), with Monte Carlo p-value", fixed = TRUE)
  expect_match(printed(result), "better mean residual life")
  expect_match(printed(result), "40 lifetimes.*3 at or below t0.*2 rows dropped.*3,999 replicates")
  dual <- ageing_test(goldfish$time, "dmrl", alternative = "less")
  expect_match(printed(dual), "increasing mean residual life (IMRL)", fixed = TRUE)
  needs("broom")
  expect_named(broom::tidy(result), c("statistic", "p.value", "parameter", "method", "alternative"))
  expect_equal(nrow(broom::tidy(result)), 1)
})

test_that("the three alternatives fit together", {
  p <- function(alternative, ...) {
    seeded(ebul_test(insulation$time, alternative = alternative, ...))$p.value
  }
  expect_equal(p("greater", B = 999) + p("less", B = 999), 1.001)
  expect_equal(p("two.sided", B = 999), 2 * p("greater", B = 999))
  score <- sqrt(11 * 12) * statistic(insulation$time, "bmrl")
  normal <- bmrl_test(insulation$time, method = "asymptotic", alternative = "less")
  expect_equal(normal$p.value, pnorm(score))
  expect_null(normal$mc.replicates)
})

test_that("a seed fixes the result on any number of threads", {
  on_threads <- function(threads) {
    withr::with_options(list(ageingtest.threads = threads), seeded(ebul_test(boeing720$time)))
  }
  expect_identical(on_threads(1), on_threads(2))
  seeded(expect_false(identical(ebul_test(boeing720$time), ebul_test(boeing720$time))))
})

test_that("the unit and the order change nothing", {
  for (test in eleven) {
    for (unit in c(1e-300, 0.1, 1e300)) {
      expect_within(statistic(c(10, 1:9) * unit, test), statistic(1:10, test), 1e-13)
    }
  }
  days <- as.difftime(blood_cancer$time, units = "days")
  expect_equal(
    statistic(days, "bmrl", t0 = as.difftime(52, units = "weeks")),
    statistic(blood_cancer$time * 1e-300, "bmrl", t0 = 364e-300)
  )
})

test_that("extreme, tied and incomplete samples get sound p-values", {
  p <- function(x, test, ...) seeded(ageing_test(x, test, ..., resolution = 0, B = 9999))$p.value
  for (test in eleven) {
    extremes <- c(p(100 + (1:10) / 1000, test), p(10^(1:10), test), p(rep(2, 10), test))
    expect_all(extremes > 0 & extremes <= 1)
    if (test %in% classical) {
      expect_true(extremes[1] < 0.05 && extremes[2] > 0.95, label = test)
    }
    expect_gt(p(c(1, 1, 2, 4, 9), test, alternative = "two.sided"), 0.05)
    expect_gt(p(c(0, 1, 2, 4, 9), test, alternative = "two.sided"), 0.05)
    expect_identical(p(c(1, NA, 2, 4, 9), test), p(c(1, 2, 4, 9), test))
  }
})

test_that("nbue has its exact p-value", {
  result <- seeded(ageing_test(c(1, 2, 3, 5, 8), "nbue"))
  # The scaled total times on test sum to 42/19, against a sum of four uniforms.
  below <- 4 - 42 / 19
  exact <- (below^4 - 4 * (below - 1)^4) / 24
  expect_equal(round(exact, 3), 0.363)
  expect_within(result$p.value, exact, z * result$mc.se)
})
