# How often a 95% interval misses the proportion failed at twice the observed age, and how wide it
# is: by default, under the Weibull alone, and under the model with the lowest AIC. The data are
# twelve monthly counts, which end when a fifth of the units have failed. It takes about five
# minutes; common.R says how to run it.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)

distributions <- list(
  weibull = function(t) pweibull(t, 2),
  lognormal = function(t) plnorm(t, 0, 0.8),
  gompertz = function(t) -expm1(-expm1(3 * t) / 20),
  defective = function(t) 0.3 * pweibull(t, 1.5),
  bathtub = function(t) -expm1(-0.2 * sqrt(t) - t^4),
  gamma = function(t) pgamma(t, 3)
)

cell <- function(distribution, failures) {
  failed_by <- distributions[[distribution]]
  month <- uniroot(function(t) failed_by(t) - 0.2, c(0, 10), tol = 1e-9)$root / 12
  truth <- 1 - failed_by(24 * month)
  months <- survival::Surv(c(NA, 1:12), c(1:12, NA), type = "interval2")
  samples <- 500 * study$scale
  outcomes <- replicate(samples, suppressWarnings({
    counts <- rmultinom(1, 5 * failures, diff(c(0, failed_by(month * 1:12), 1)))[, 1]
    shape <- ageing_shape(months, weights = counts, B = 19)
    table <- ageing_models(shape)
    models <- c(auto = "auto", weibull = "weibull", aic = table$model[which.min(table$AIC)])
    vapply(models, function(model) {
      found <- predict(shape, 24, model = model)
      c(
        missed = found$conf.low > truth || found$conf.high < truth,
        unknown = is.na(found$estimate), width = found$conf.high - found$conf.low
      )
    }, numeric(3))
  }))
  missed <- rowMeans(outcomes["missed", , ])
  data.frame(
    method = names(missed), samples = samples, missed = round(missed, 4),
    se = round(sqrt(missed * (1 - missed) / samples), 4),
    no.estimate = round(rowMeans(outcomes["unknown", , ]), 4),
    median.width = round(apply(outcomes["width", , ], 1, median), 4)
  )
}

study$run("models", cell = cell, study$grid(
  distribution = names(distributions), failures = c(60, 1000)
))
