# What the benchmarks share. Run each from the top of the repository, with the package installed, on
# two idle cores.
library(ageingtest)
library(survival)
set.seed(1)
options(width = 110, ageingtest.threads = 2)

seconds <- function(run, ...) {
  start <- Sys.time()
  run(...)
  as.double(Sys.time() - start, units = "secs")
}

# Median seconds for one call of each function, after one round that warms the compilers. They take
# turns, so that drift favours none.
race <- function(runs, rounds = 7) {
  times <- rbind(replicate(rounds + 1, vapply(runs, seconds, 0)))
  apply(times[, -1, drop = FALSE], 1, median)
}

show <- function(title, table) {
  numbers <- vapply(table, is.double, NA) & names(table) != "n"
  table[numbers] <- lapply(table[numbers], function(x) trimws(formatC(signif(x, 3), format = "fg")))
  cat("\n", title, "\n", sep = "")
  print(table, row.names = FALSE)
}

# Weibull lifetimes that depend on normal covariates, of which about a third are censored.
differing <- function(n, covariates, shape = 1) {
  x <- matrix(rnorm(n * covariates), n)
  life <- rweibull(n, shape, exp(-0.67 * rowSums(x) / sqrt(covariates) / shape))
  end <- runif(n, 0, 3)
  data.frame(time = pmin(life, end), status = life <= end, x)
}
