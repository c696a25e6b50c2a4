# Times each question to a shape of 20,000 censored units, beside the call that made the shape.
timing <- new.env()
sys.source("benchmarks/timing.R", timing)

life <- rweibull(20000, 2)
end <- runif(20000, 0, 3)
parts <- Surv(pmin(life, end), life <= end)
shape <- ageing_shape(parts)
chart <- warranty_chart(rep(1000, 20), outer(1:20, 1:20, function(i, j) ifelse(i + j > 21, NA, j)))
returns <- ageing_shape(chart)
shares <- c(0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9)
times <- timing$race(rounds = 25, list(
  "ageing_shape()" = function() ageing_shape(parts),
  "quantile(), ten probabilities" = function() quantile(shape, shares),
  "the same with no model" = function() quantile(shape, shares, model = "none"),
  "ageing_replacement()" = function() ageing_replacement(shape, 5),
  "the same with no model either" = function() ageing_replacement(shape, 5, model = "none"),
  "ageing_forecast(), three horizons" = function() ageing_forecast(shape, 1:3 / 10),
  "confint() at another level" = function() confint(shape, level = 0.8),
  "the shape of a chart" = function() ageing_shape(chart),
  "its forecast, three horizons" = function() ageing_forecast(returns, 1:3)
))
timing$show("Seconds", data.frame(call = names(times), seconds = times, share = times / times[1]))
