needs("survival")

test_that("a censored critical value rejects at its level", {
  skip_on_cran()
  studies <- 1500
  holds <- function(n, test, ..., censored = 0, follow_up = Inf) {
    levels <- c(0.2, 0.8)
    critical <- seeded(ageing_critical(
      n, test, ...,
      level = levels, censored = censored, follow_up = follow_up, scale = 100, B = 19999
    ))$critical
    found <- seeded(vapply(seq_len(studies), function(i) {
      life <- rexp(n, 1 / 100)
      end <- pmin(follow_up, rexp(n) * 100 * (1 - censored) / censored)
      tryCatch(
        suppressWarnings(statistic(surv(pmin(life, end), life <= end), test, ...)),
        ageingtest_error_too_few = function(e) NA
      )
    }, 0), seed = 2)
    found <- found[!is.na(found)]
    error <- sqrt(0.16 * (1 / length(found) + 1 / 19999))
    expect_within(ecdf(found)(critical), levels, z * error)
  }
  holds(20, "ebul", censored = 0.7)
  holds(40, "bmrl", t0 = 80, censored = 0.2, follow_up = 200)
  holds(25, "hnrbue", censoring = "km", censored = 0.4)
  # It grows with the failures, so a null that was moved to one size would be too narrow.
  holds(30, function(y) sum(sqrt(y)), follow_up = 70)
})

test_that("power by the Kaplan-Meier route is that of a plain loop", {
  skip_on_cran()
  rejects <- function() {
    life <- rgamma(40, 2)
    end <- rexp(40, sqrt(2) - 1)
    lives <- surv(pmin(life, end), life <= end)
    vapply(c("ebu", "hnrbue"), function(test) {
      suppressWarnings(ageing_test(lives, test, censoring = "km", B = 399))$p.value <= 0.05
    }, NA)
  }
  loop <- seeded(rowMeans(replicate(500, rejects())))
  table <- seeded(ageing_power(
    40, c("ebu", "hnrbue"),
    family = "gamma", theta = 2, censored = 0.5, censoring = "km"
  ))
  expect_within(table$power, loop, z * sqrt(loop * (1 - loop) / 500 + table$mc.se^2))
  expect_identical(table$replicates, c(1000L, 1000L))
})

test_that("each row of a grid is what its own call gives", {
  moment <- function(y, k) -mean(y^k)
  shifted <- function(n, shift = 0, theta) shift + rgamma(n, theta)
  tests <- list("ebul", mine = moment, "bmrl", "shape")
  families <- list(own = shifted, "weibull", flat = runif, "lfr")
  grid <- seeded(ageing_power(
    c(8, 12), tests,
    s = c(0.1, 0.3), beta = 1:2, k = 2:3, t0 = c(0, 0.2), alpha = c(0.1, 0.2), B = 199,
    family = families, theta = list(lfr = 3, Weibull = c(1.5, 2), own = 2:3)
  ))
  expect_equal(nrow(unique(grid[c(1:4, 7:11)])), 2 * 9 * 6 * 2)
  expect_identical(unique(grid$test), c("ebul", "mine", "bmrl", "shape"))
  expect_identical(unique(grid$family), c("own", "weibull", "flat", "lfr"))
  for (i in seq(1, nrow(grid), by = 7)) {
    row <- grid[i, ]
    family <- switch(row$family,
      own = list(family = function(n) rgamma(n, row$theta)), flat = list(family = runif),
      as.list(row[c("family", "theta")])
    )
    test <- if (row$test == "mine") function(y) -mean(y^row$k) else row$test
    settings <- Filter(Negate(is.na), as.list(row[c("s", "beta", "t0", "alpha")]))
    alone <- seeded(do.call(ageing_power, c(list(row$n, test, B = 199), settings, family)))
    expect_identical(alone$power, row$power)
  }
  by_age <- ageing_efficiency("bmrl", t0 = 0:2, family = "lfr")
  expect_within(by_age$efficiency, sqrt(0.75) * exp(-(0:2) / 2), 1e-9)
})

test_that("a second argument takes theta, and a list of thetas must match the families", {
  power <- function(...) seeded(ageing_power(10, ..., B = 99))$power
  expect_identical(power(family = rgamma, theta = 3), power(family = function(n) rgamma(n, 3)))
  for (theta in list(list(1, 2), list(lfr = 1), list(lfr = 1, gamma = 2, weibull = 2))) {
    expect_refusal(power(family = c("lfr", "gamma"), theta = theta), "argument", "named for each")
  }
  expect_refusal(power(family = list(rexp, "lfr"), theta = 1), "argument", "has no name")
})

test_that("a table of sample sizes goes on past a row that cannot be reached", {
  size <- function(...) seeded(ageing_sample_size(..., family = "weibull", B = 999))
  expect_warning(sizes <- size(theta = 3:1), "Row 3", class = "ageingtest_warning_unreachable")
  expect_identical(sizes$n, c(size(theta = 3)$n, size(theta = 2)$n, NA))
})

test_that("every row shows its form and settings, and those of any tests can be joined", {
  expect_setequal(our_settings, unlist(lapply(registry()$tests, function(one) names(one$settings))))
  makers <- list(
    function(test, ...) ageing_critical(9, test, ..., level = 0.9, B = 99),
    function(test, ...) ageing_power(9, test, ..., family = "lfr", theta = 1, B = 99),
    function(test, ...) ageing_efficiency(test, ..., family = "lfr"),
    function(test, ...) as.data.frame(suppressWarnings(ageing_test(sqrt(1:9), test, ..., B = 99)))
  )
  for (make in makers) {
    rows <- rbind(make("bmrl"), make("ebul", form = "published", s = 0.1), make("ifr"))
    expect_identical(rows$t0, c(0, NA, NA))
    expect_identical(rows$beta, c(NA, 0.5, NA))
    expect_identical(rows$form, c("invariant", "published", "invariant"))
    expect_all(setdiff(names(rows), our_settings) %in% result_columns)
    expect_match(printed(rows), "t0.*published|published.*t0")
  }
})

test_that("the published efficiencies of EBU are its paper's", {
  found <- ageing_efficiency("ebu", family = c("lfr", "makeham", "weibull"), form = "published")
  expect_within(found$efficiency, c(0.919, 0.510, 0.670), 5e-4)
  expect_equal(found$bound, sqrt(c(2, 1 / 3, pi^2 / 6 + digamma(2)^2)))
  expect_refusal(ageing_efficiency("ifr", form = "published"), "unsupported", "has one form")
})
