# The eight distributions and their likelihood, written from the textbook formulas in plain R.

# Each survival function takes ages `t`, the effect of the covariates `shift`, and the terms `p` of
# coef(). The terms in `truth` are those from which the tests draw data.
weibull_survival <- function(t, location, log_scale) {
  stats::pweibull(t, exp(-log_scale), exp(location), lower.tail = FALSE)
}
first_weibull <- function(t, shift, p) {
  weibull_survival(t, p[["(Intercept)"]] + shift, p[["Log(scale)"]])
}
second_weibull <- function(t, shift, p) {
  weibull_survival(t, p[["(Intercept2)"]] + shift, p[["Log(scale2)"]])
}
standardised_log <- function(t, shift, p) {
  (log(t) - p[["(Intercept)"]] - shift) / exp(p[["Log(scale)"]])
}
location_scale <- c(`(Intercept)` = 4, `Log(scale)` = -0.6)
textbook <- list(
  exponential = list(
    survival = function(t, shift, p) exp(-t / exp(p[["(Intercept)"]] + shift)),
    truth = c(`(Intercept)` = 4)
  ),
  weibull = list(survival = first_weibull, truth = location_scale),
  lognormal = list(
    survival = function(...) stats::pnorm(-standardised_log(...)), truth = location_scale
  ),
  loglogistic = list(
    survival = function(...) stats::plogis(-standardised_log(...)), truth = location_scale
  ),
  gompertz = list(
    survival = function(t, shift, p) {
      exp(-exp(-p[["(Intercept)"]] - shift) * expm1(p[["slope"]] * t) / p[["slope"]])
    },
    truth = c(`(Intercept)` = 5, slope = 0.03)
  ),
  defective = list(
    survival = function(t, shift, p) 1 - p[["proportion"]] * (1 - first_weibull(t, shift, p)),
    truth = c(`(Intercept)` = 3.3, `Log(scale)` = -0.6, proportion = 0.6)
  ),
  competing = list(
    survival = function(...) first_weibull(...) * second_weibull(...),
    truth = c(`(Intercept)` = 5, `Log(scale)` = 0.3, `(Intercept2)` = 4.2, `Log(scale2)` = -1.6)
  ),
  mixture = list(
    survival = function(t, shift, p) {
      weak <- p[["proportion"]]
      weak * first_weibull(t, shift, p) + (1 - weak) * second_weibull(t, shift, p)
    },
    truth = c(
      `(Intercept)` = 3, `Log(scale)` = -0.7, `(Intercept2)` = 4.3, `Log(scale2)` = -1.4,
      proportion = 0.4
    )
  )
)

# Draws lifetimes by inverting a survival function. A unit that never fails gets a very great age.
draw_lifetimes <- function(model, shift) {
  wanted <- stats::runif(length(shift))
  log_age <- numeric(length(shift))
  for (step in 16 / 2^(0:45)) {
    survival <- textbook[[model]]$survival(exp(log_age), shift, textbook[[model]]$truth)
    log_age <- log_age + ifelse(survival > wanted, step, -step)
  }
  exp(log_age)
}

# One study of 400 units. A unit enters at `entry`, and fails between `lower` and `upper`. These are
# equal for an exact time, and `upper` is NA if the unit is right-censored. `features` is a
# character vector of "censored", "intervals", "truncated", "counts" and "covariates".
draw_study <- function(model, features) {
  n <- 400
  has <- function(feature) feature %in% features
  load <- stats::rnorm(n) * has("covariates")
  batch <- rep(0:1, n / 2) * has("covariates")
  life <- draw_lifetimes(model, 0.3 * load - 0.2 * batch)
  end <- if (has("censored")) stats::runif(n, 40, 150) else 1000
  lower <- pmin(life, end)
  upper <- ifelse(life <= end, life, NA)
  if (has("intervals")) {
    # Each unit has its own schedule of visits, and one unit in five is watched continuously.
    gap <- stats::runif(n, 5, 12)
    visited <- !is.na(upper) & seq_len(n) %% 5 > 0
    lower[visited] <- (gap * floor(life / gap))[visited]
    upper[visited] <- (lower + gap)[visited]
  }
  entry <- stats::runif(n, 0, 20) * (has("truncated") & seq_len(n) > n / 2)
  count <- 1 + has("counts") * seq_len(n) %% 3
  data.frame(entry, lower, upper, count, load, batch)[entry == 0 | entry < lower, ]
}

# The log likelihood of such a study. The density is a central difference of the survival function.
direct_log_likelihood <- function(p, model, study) {
  terms <- intersect(c("load", "batch"), names(p))
  shift <- drop(as.matrix(study[terms]) %*% p[terms])
  survival <- function(t) textbook[[model]]$survival(t, shift, p)
  step <- 1e-5 * study$lower
  density <- (survival(study$lower - step) - survival(study$lower + step)) / (2 * step)
  probability <- survival(study$lower) - ifelse(is.na(study$upper), 0, survival(study$upper))
  exact <- !is.na(study$upper) & study$lower == study$upper
  sum(study$count * log(ifelse(exact, density, probability) / survival(study$entry)))
}
