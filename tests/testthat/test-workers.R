needs("future")

test_that("a plan changes no result", {
  assign("ageingtest_shape", 1.4, envir = globalenv())
  withr::defer(rm("ageingtest_shape", envir = globalenv()))
  draw <- eval(quote(function(n) stats::rweibull(n, ageingtest_shape)), globalenv())
  studies <- function() {
    seeded(list(
      ageing_critical(200, five, B = 20000),
      ageing_power(c(9, 30), five, t0 = 0.1, family = "gamma", theta = 1:2, censored = 0.2,
        B = 2000
      ),
      ageing_power(260, family = draw, censored = 0.2, B = 2000),
      ageing_sample_size(family = "weibull", theta = 3, B = 999),
      runif(1)
    ))
  }
  alone <- withr::with_options(list(ageingtest.threads = 1), studies())
  local_workers()
  expect_identical(studies(), alone)
  skip_if_not(parallelly::supportsMulticore())
  future::plan("multicore", workers = 2)
  expect_identical(studies(), alone)
})

test_that("the work runs on the workers, with one thread each", {
  local_workers()
  log <- withr::local_tempfile()
  draw <- function(n) {
    cat(paste0(Sys.getpid(), "\n"), file = log, append = TRUE)
    stats::rexp(n)
  }
  ageing_power(5:8, family = draw, B = 19)
  expect_length(setdiff(scan(log, quiet = TRUE), Sys.getpid()), 2)
  expect_equal(future::value(future::future(thread_count())), 1)
})

test_that("a worker that fails or dies gives an error", {
  local_workers()
  expect_refusal(ageing_power(5, family = function(n) 1), "argument", "`family` must return")
  parent <- Sys.getpid()
  dies <- function(n) {
    if (Sys.getpid() != parent) tools::pskill(Sys.getpid(), tools::SIGKILL)
    stats::rexp(n)
  }
  expect_refusal(ageing_power(5, family = dies), "worker", "there is no result")
})

test_that("a worker draws what the parent draws, whatever the names", {
  global <- globalenv()
  withr::defer(rm(list = c("draw", "k", "base", "draws"), envir = global))
  evalq(envir = global, {
    draw <- function(n, k) rweibull(n, k)
    k <- 1
    base <- function(n) rweibull(n, k)
    draws <- list(
      function(n) draw(n, 1.5),
      (function(k) function(n) k * base(n))(3),
      # No search of the code can see what these two need.
      function(n) rweibull(n, get("k", globalenv())),
      function(n) rweibull(n, getOption("ageingtest_shape", 3))
    )
  })
  withr::local_options(ageingtest_shape = 1)
  powers <- function() {
    vapply(global$draws, function(draw) seeded(ageing_power(20, family = draw, B = 999))$power, 0)
  }
  alone <- powers()
  expect_within(alone[-1], 0.05, z * sqrt(2 * 0.05 * 0.95 / 999))
  expect_named(family_needs(global$draws[[2]])$globals, c("base", "k"))
  local_workers()
  expect_identical(powers(), alone)
})
