test_that("the nine tests have the values of other packages", {
  needs("boot")
  # From exptest, EWGoF, Renext and NSM3, after their own scaling.
  expected <- c(
    -0.4404191, -0.2770987, -0.2281530, 0.03246599, -0.002586022, -0.02167484,
    0.1872878, 0.0854608, 0.7173203
  )
  found <- vapply(by_name, function(test) statistic(boot::aircondit$hours, test), 0)
  expect_within(found, expected, 6e-8)
})

test_that("they equal their definitions", {
  for (n in c(3, 8, 61)) {
    y <- sort(seeded(rgamma(n, 2)))
    y <- y / mean(y)
    i <- seq_len(n)
    w <- rev(i) * diff(c(0, y)) / n
    left <- 1 - i / (n + 1)
    # The quadratic distances are integrals of the squared gap between the two distributions.
    distance <- function(weight) {
      edges <- c(0, pexp(y), 1)
      n * sum(vapply(0:n, function(k) {
        gap <- function(u) (k / n - u)^2 * weight(u)
        integrate(gap, edges[k + 1], edges[k + 2], rel.tol = 1e-11)$value
      }, 0))
    }
    expected <- c(
      1 + mean((1 - y) * log(y)), mean(log(y)) - digamma(1), 1 - mean(y^2) / 2,
      mean((2 * left * (1 - log(left)) - 1) * y),
      sum(w * (n + 1) * i * (n + 1 - i) * (n + 1 - 2 * i)) / (6 * n^4),
      sum(w * (2 * i^3 - 3 * i^2 + i * (1 - 3 * n - 3 * n^2) + 2 * n + 3 * n^2 + n^3)) / (6 * n^3),
      ks.test(y, pexp)$statistic, distance(function(u) 1), distance(function(u) 1 / (u * (1 - u)))
    )
    expect_within(vapply(by_name, function(test) statistic(7 * y, test), 0), expected, 1e-9)
  }
})

test_that("the score tests reach the Cramer-Rao bound", {
  found <- ageing_efficiency(by_name[1:3], family = c("weibull", "gamma", "lfr"))[c(1, 5, 9), ]
  expect_within(found$efficiency, c(pi / sqrt(6), sqrt(pi^2 / 6 - 1), 1), 1e-8)
})

test_that("each takes censoring, covariates, counts and intervals", {
  data <- seeded(data.frame(x = rnorm(150), life = rweibull(150, 2.5, 6), count = 1:2))
  data$life <- data$life * exp(data$x / 3)
  data$lower <- pmin(floor(data$life), 9)
  data$upper <- ifelse(data$life > 9, NA, data$lower + 1)
  for (test in by_name) {
    found <- ageing_test(surv(lower, upper, type = "interval2") ~ 1, test, data,
      adjust = ~x, weights = count, B = 999
    )
    expect_lte(found$p.value, 0.01, label = test)
  }
})

test_that("an omnibus test has no direction, normal distribution or efficiency", {
  x <- goldfish$time
  for (test in omnibus) {
    expect_refusal(ageing_test(x, test, alternative = "greater"), "unsupported", "no direction")
    expect_refusal(ageing_test(x, test, method = "asymptotic"), "unsupported", "no normal limit")
    expect_refusal(ageing_efficiency(test), "unsupported", "no Pitman efficiency")
  }
  expect_refusal(ageing_screen(x, tests = "ks", alternative = "less"), "unsupported", "direction")
  expect_refusal(
    ageing_power(9, "ad", family = rexp, alternative = "less"), "unsupported", "no direction"
  )
  expect_match(printed(seeded(ageing_test(x, "ks"))), "the hazard is not constant")
  screen <- seeded(ageing_screen(x, tests = c("nbue", "ks")))
  expect_identical(screen$direction, c("ageing", NA))
  expect_identical(unique(ageing_screen(x, B = 1)$test), eleven)
})

test_that("omnibus p-values match the limits that Stephens (1974) tabulates", {
  limits <- ageing_critical(1e6, omnibus, level = 0.95, B = 4999)
  scale <- c(1e3, 1, 1)
  # His table is good to about 2%.
  table <- c(1.094, 0.222, 1.321)
  expect_within(limits$critical * scale, table, z * limits$mc.se * scale + 0.02 * table)
  x <- seeded(rexp(1000))
  both <- seeded(ageing_screen(x, tests = c("ebul", "cvm")))
  expect_within(both$p.value[2], seeded(ageing_test(x, "cvm"))$p.value, z * 0.5 / 90)
})

test_that("a zero never forces a rejection", {
  x <- c(0, qexp(ppoints(30))[-1])
  for (test in c("cox-oakes", "moran", "ad")) {
    expect_refusal(ageing_test(x, test), "data", "`resolution`")
    rounded <- seeded(ageing_test(floor(10 * x), test, resolution = 1, alternative = "two.sided"))
    expect_gt(rounded$p.value, 0.2)
  }
  expect_gt(seeded(ageing_test(x, "ks"))$p.value, 0.9)
  expect_warning(ageing_screen(x, tests = c("ks", "ad")), class = "ageingtest_warning_skipped")
})

test_that("on the ages of repairable systems, nbue is the Laplace trend test", {
  laplace <- function(x) {
    found <- ageing_test(x, "nbue", resolution = 0, B = 1)
    unname(found$statistic * sqrt(12 * (found$parameter - 1)))
  }
  events <- cumsum(seeded(rexp(12)))
  end <- max(events) + 0.7
  rows <- surv(c(0, events), c(events, end), rep(1:0, c(12, 1)))
  expect_equal(laplace(rows), (mean(events) - end / 2) / (end / sqrt(12 * 12)))
  # With several systems, the clock is their total time under observation.
  seats <- survival::valveSeat
  seats$time <- seats$time + 0.01 * seats$status * duplicated(seats[c("id", "time")])
  seats$start <- ave(seats$time, seats$id, FUN = function(t) c(0, head(t, -1)))
  ends <- seats$time[seats$status == 0]
  u <- vapply(seats$time[seats$status == 1], function(t) sum(pmin(t, ends)) / sum(ends), 0)
  rows <- with(seats[seats$start < seats$time, ], surv(start, time, status))
  expect_equal(laplace(rows), (mean(u) - 0.5) * sqrt(12 * length(u)))
  expect_match(printed(ageing_test(rows, "nbue", B = 99)), "\\d+ rows, 48 failures")
})
