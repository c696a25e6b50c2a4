needs("survival")
source(system.file("studies", "crossed.R", package = "ageingtest"), local = TRUE)

test_that("what is said of crossed studies is true, and plain trends are named", {
  skip_on_cran()
  found <- seeded(do.call(rbind, lapply(rep(features$record, 10), function(record) {
    judge(draw_plan(record = record, units = 1000), level = 0.999, replicates = 1999)
  })))
  # At this level a sound package errs more than three times in under one run of 100,000.
  expect_rare <- function(happened, applies) {
    expect_gt(sum(applies), 30)
    expect_false(anyNA(happened[applies]))
    expect_lte(sum(happened[applies]), qbinom(1 - 1e-5, sum(applies), 0.001))
  }
  expect_false(any(found$refused))
  expect_rare(found$rejected, found$shape == 1)
  expect_rare(found$false.claim, !found$refused)
  expect_rare(found$missed.shape, found$differ != "fives")
  plain <- found$named[found$shape == 2.5 & !found$window]
  expect_gt(length(plain), 5)
  expect_all(plain)
})

test_that("a shape is the same on one thread as on two, which share its fits", {
  skip_on_cran()
  withr::local_seed(1)
  for (record in rep(features$record, 2)) {
    arguments <- write_study(draw_plan(record = record, units = 1000))
    groups <- lapply(1:2, function(threads) {
      withr::local_options(ageingtest.threads = threads)
      suppressWarnings(do.call(ageing_shape, arguments))$groups
    })
    expect_identical(groups[[1]], groups[[2]], label = record)
  }
})
