# How often the 95% limits of a B10 life, and of a forecast, miss on each side. It takes about six
# minutes; common.R says how to run it.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)

ages <- c(0, exp(seq(-16, 4, 0.005)))
cumulative <- list(
  weibull = ages^2, gompertz = expm1(pmin(3 * ages, 20)) / 20, bathtub = 0.3 * sqrt(ages) + ages^5,
  lognormal = -plnorm(ages, 0, 0.6, lower.tail = FALSE, log.p = TRUE)
)

cell <- function(law, n, record) {
  age_at <- approxfun(cumulative[[law]], ages, ties = min, rule = 2)
  b10 <- age_at(-log(0.9))
  misses <- function(found, truth) c(found$conf.low > truth, found$conf.high < truth)
  outcomes <- replicate(500 * study$scale, {
    life <- age_at(rexp(n))
    end <- sample(3:15, n, replace = TRUE) / 10
    time <- pmin(life, end)
    shape <- suppressWarnings(ageing_shape(
      survival::Surv(if (record == "exact") time else ceiling(10 * time - 1e-9) / 10, life <= end),
      resolution = if (record == "exact") 0 else 0.1, rounding = "up", withdrawn = "end"
    ))
    forecast <- if (law == "weibull" && shape$groups$failures > 2) {
      suppressWarnings(ageing_forecast(shape, 0.3))
    }
    c(
      rejected = isTRUE(shape$groups$weibull.fit < 0.05), auto = misses(quantile(shape), b10),
      none = misses(quantile(shape, model = "none"), b10),
      forecast = c(misses(forecast, sum(life > end & life <= end + 0.3)), NA, NA)[1:2]
    )
  })
  rate <- rowMeans(outcomes, na.rm = TRUE)
  data.frame(
    outcome = c("rejected", t(outer(c("auto", "none", "forecast"), c("high", "low"), paste))),
    rate = round(rate, 4), se = round(sqrt(rate * (1 - rate) / ncol(outcomes)), 4)
  )[!is.nan(rate), ]
}

study$run("lives", cell = cell, study$grid(
  law = names(cumulative), n = c(20, 200), record = c("exact", "rounded")
))
