# How often ageing_shape() claims a rise, a fall, both or either, under
# distributions whose hazard is known. It takes about ten minutes; common.R says how to run it.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)

cases <- list(
  constant = rexp,
  cured = function(n) ifelse(runif(n) < 0.4, Inf, rexp(n)),
  mixture = function(n) rexp(n) * ifelse(runif(n) < 0.1, 20, 1),
  Pareto = function(n) expm1(rexp(n) / 2) * 2,
  "Weibull 0.7" = function(n) rweibull(n, 0.7),
  "Weibull 0.95" = function(n) rweibull(n, 0.95),
  "Weibull 1.05" = function(n) rweibull(n, 1.05),
  "Weibull 1.5" = function(n) rweibull(n, 1.5),
  "gamma 3" = function(n) rgamma(n, 3, 3),
  bathtub = function(n) pmin(rweibull(n, 0.5, 2), rweibull(n, 5)),
  "log-logistic" = function(n) exp(rlogis(n, 0, 0.5))
)

claims <- function(shapes) {
  turns <- shapes %in% c("bathtub", "hump", "irregular")
  cbind(
    rise = shapes == "rises" | turns, fall = shapes == "falls" | turns, both = turns,
    any = shapes != "none"
  )
}

cell <- function(case, n, censoring, samples) {
  draw <- function() {
    end <- switch(censoring, none = Inf, uniform = runif(n, 0, 4), fixed = 1.5, late = 10)
    study$censor(cases[[case]](n), end)
  }
  # Complete samples share their null, so they can afford the replicates that power needs.
  replicates <- if (censoring == "none" && n <= 200) 9999 else 199
  found <- study$rates(draw, samples = samples, function(data) {
    claims(ageing_shape(Surv(time, status) ~ sample, data, B = replicates)$groups$shape)
  })
  data.frame(claim = rownames(found), found[-1])
}

monotone <- c("mixture", "Pareto", "Weibull 0.7", "Weibull 0.95", "Weibull 1.05", "gamma 3")
study$run("shape", cell = cell, rbind(
  study$grid(
    case = "constant", n = c(28, 200), censoring = c("none", "uniform", "fixed"), samples = 4000
  ),
  study$grid(case = "constant", n = 2600, censoring = c("none", "fixed"), samples = 1000),
  study$grid(
    case = c("bathtub", "log-logistic", "Weibull 1.5", "mixture"), n = c(50, 200),
    censoring = "none", samples = 3000
  ),
  study$grid(case = "Weibull 1.5", n = 30, censoring = "none", samples = 6000),
  study$grid(case = "cured", n = c(35, 200), censoring = c("late", "uniform"), samples = 1000),
  study$grid(case = monotone, n = 28, censoring = c("none", "uniform"), samples = 2000),
  study$grid(case = monotone[-1], n = 200, censoring = "uniform", samples = 500),
  study$grid(case = monotone[-3], n = 2000, censoring = "none", samples = 300)
))
