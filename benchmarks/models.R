# Times the parametric models: beside survreg(), with rounding left open, and all eight together.
options(java.parameters = "-Xmx512m")
timing <- new.env()
sys.source("benchmarks/timing.R", timing)

units <- timing$differing(5e5, 5, 1.3)
shape <- ageing_shape(Surv(time, status) ~ 1, units, adjust = ~.)
times <- t(sapply(c("weibull", "lognormal"), function(model) {
  timing$race(rounds = 5, list(
    b10 = function() suppressWarnings(quantile(shape, 0.1, model = model)),
    survreg = function() survreg(Surv(time, status) ~ ., units, dist = model)
  ))
}))
timing$show(
  "A B10 life with its interval, for 500,000 rows and five covariates. Seconds",
  data.frame(model = rownames(times), times, gain = times[, "survreg"] / times[, "b10"])
)

# Times in tenths, with zeros and without them. With zeros, three rounding rules are open.
units <- timing$differing(1e5, 5, 1.3)
times <- t(sapply(c(up = ceiling, down = floor, nearest = round), function(rule) {
  rounded <- transform(units, time = rule(10 * time) / 10)
  name <- c("down", "nearest", "up")[1 + rule(0.6) + rule(0.4)]
  shape_of <- function(...) ageing_shape(Surv(time, status) ~ 1, rounded, adjust = ~., ...)
  timing$race(rounds = 3, list(
    open = shape_of, given = function() shape_of(rounding = name, withdrawn = "within")
  ))
}))
timing$show(
  "The shape of 100,000 rounded rows, with `rounding` and `withdrawn` left open or given. Seconds",
  data.frame(rounded = rownames(times), times, ratio = times[, "open"] / times[, "given"])
)

sizes <- c(100, 1000, 10000)
times <- vapply(sizes, function(n) {
  shape <- ageing_shape(Surv(time, status) ~ 1, timing$differing(n, 1, 1.3))
  timing$race(rounds = 3, list(function() ageing_models(shape)))
}, 0)
timing$show("ageing_models()", data.frame(n = sizes, seconds = times))
