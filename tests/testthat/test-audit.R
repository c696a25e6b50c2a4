needs("survival")
source(system.file("studies", "crossed.R", package = "ageingtest"), local = TRUE)

test_that("what is said of crossed studies is true, and plain trends are named", {
  skip_on_cran()
  found <- seeded(do.call(rbind, lapply(rep(features$record, 10), function(record) {
    judge(draw_plan(record = record, units = 1000))
  })))
  # A count that its rate would pass less than once in 100,000 times.
  expect_rare <- function(happened, rate) {
    happened <- happened[!is.na(happened)]
    expect_lte(sum(happened), qbinom(1 - 1e-5, length(happened), rate))
  }
  expect_rare(found$refused, 0.01)
  expect_rare(found$rejected, 0.05)
  expect_rare(found$false.claim, 0.05)
  expect_rare(found$missed.shape, 0.05)
  expect_true(all(found$named[found$shape == 2.5 & !found$window]))
})
