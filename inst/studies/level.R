# How often each test rejects constant hazards at the 5% level, in each tail, under censoring and
# with covariates. It takes about an hour on one core; common.R says how to run it.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)

# The end of uniform censoring that takes this share of standard exponential lifetimes.
uniform_end <- function(share) {
  uniroot(function(end) -expm1(-end) / end - share, c(1e-6, 1e3), tol = 1e-8)$root
}

# Identical units, with the share `value` censored.
identical_units <- function(design, n, value) {
  reach <- if (design == "uniform") uniform_end(value)
  function() {
    life <- rexp(n)
    end <- switch(design,
      exponential = rexp(n, value / (1 - value)),
      uniform = runif(n, 0, reach),
      fixed = -log(value),
      "type II" = sort(life)[round(n * (1 - value))],
      staggered = runif(n, 0.5, 1.5) * -log(value),
      "late entry" = if (value > 0) runif(n, 0.5, 1.5) * -log(value) else Inf
    )
    entry <- if (design == "late entry") runif(n) else numeric(n)
    list(entry = entry, time = entry + pmin(life, end), status = life <= end)
  }
}

# Units with `value` covariates, or in `value` strata or cells.
differing_units <- function(design, n, value) {
  function() {
    x <- if (grepl("covariates", design)) matrix(rnorm(n * value), n) else matrix(1:n %% value)
    predictor <- drop(x %*% rep(if (ncol(x) > 1) 0.7 / sqrt(value) else 0.5, ncol(x)))
    life <- rexp(n, exp(predictor - mean(predictor)))
    end <- switch(design,
      "covariates" = ,
      "strata" = Inf,
      "covariates; censored" = ,
      "covariates; late entry" = ,
      "strata; censored" = runif(n, 0, 3),
      "covariates; dependent censoring" = rexp(n, 0.5 * exp(-0.5 * x[, 1])),
      "cells stopped at a time" = c(2, 1.2, 1, 0.4)[x + 1],
      "cells stopped at a count" = ave(life, x, FUN = function(t) sort(t)[length(t) / 2])
    )
    entry <- if (grepl("late", design)) runif(n) else numeric(n)
    c(list(entry = entry, time = entry + pmin(life, end), status = life <= end), x = asplit(x, 2))
  }
}

cell <- function(design, n, value) {
  like <- !grepl("covariates|strata|cells", design)
  draw <- if (like) identical_units(design, n, value) else differing_units(design, n, value)
  failures <- mean(replicate(500, sum(draw()$status)))
  found <- study$rates(draw, samples = 10000, function(data) {
    terms <- grep("^x", names(data), value = TRUE)
    adjust <- if (!like) reformulate(if (grepl("strata", design)) "strata(x)" else terms)
    # (B + 1) / 20 is a whole number, so a valid test has a level of exactly 5%.
    study$tails(ageing_screen(Surv(entry, time, status) ~ sample, data, adjust = adjust, B = 99))
  })
  data.frame(failures = round(failures), study$by_test(found))
}

covariates <- paste0("covariates", c("", "; censored", "; dependent censoring"))
study$run("level", cell = cell, rbind(
  study$grid(design = covariates, n = 50, value = c(1, 3, 5)),
  study$grid(design = c(covariates[3], "covariates; late entry"), n = c(25, 200), value = 2),
  study$grid(design = c("strata", "strata; censored"), n = 40, value = 8),
  study$grid(design = paste("cells stopped at a", c("time", "count")), n = 40, value = 4),
  study$grid(design = "fixed", n = c(50, 300, 1000), value = c(0.02, 0.05, 0.1)),
  # Just inside the rule that spares the bootstrap.
  study$grid(design = c("fixed", "staggered"), n = 150, value = 0.9),
  study$grid(design = c("fixed", "staggered"), n = 1000, value = 0.5),
  study$grid(design = "staggered", n = c(20, 50, 200), value = c(0.1, 0.5)),
  study$grid(design = "late entry", n = c(20, 50, 200), value = c(0, 0.3)),
  study$grid(
    design = c("fixed", "uniform", "exponential", "type II"), n = c(20, 50, 200),
    value = c(0.2, 0.5, 0.8)
  )
))
