# What a statistic of the user's own costs, beside calling its function alone. It takes a minute.
timing <- new.env()
sys.source("benchmarks/timing.R", timing)

statistics <- list(
  "one mean" = function(y) 2 - mean(y^2),
  "a Laplace transform" = function(y) mean((1 + y) * exp(-y)) - mean(exp(-y / 2))
)
cells <- expand.grid(
  n = c(10, 50, 500, 5000), statistic = names(statistics), stringsAsFactors = FALSE
)
times <- t(mapply(function(n, name) {
  f <- statistics[[name]]
  x <- sort(rexp(n))
  B <- round(1e7 / (n + 100))
  timing$race(list(
    alone = function() for (b in seq_len(B)) f(x), tested = function() ageing_test(x, f, B = B)
  )) / B * 1e6
}, cells$n, cells$statistic))
timing$show("Microseconds per replicate", data.frame(cells, times, ratio = times[, 2] / times[, 1]))
