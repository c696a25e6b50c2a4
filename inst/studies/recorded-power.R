# EBUL's power against Weibull distributions on inspections, beside that of the one-sided
# likelihood-ratio test from survreg() on the same intervals. It takes about five minutes.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)
sys.source(system.file("studies", "records.R", package = "ageingtest"), study)
library(survival)

likelihood_ratio <- function(data) {
  data$lower[data$lower %in% 0] <- NA
  fit <- function(dist) survreg(Surv(lower, upper, type = "interval2") ~ 1, data, dist = dist)
  weibull <- fit("weibull")
  weibull$scale < 1 && 2 * (weibull$loglik[1] - fit("exponential")$loglik[1]) > qnorm(0.95)^2
}

cell <- function(record, n, steps, shape) {
  draw <- study$recorded(record, n, steps, shape = shape)
  found <- study$rates(draw, samples = 1000, function(data) {
    if (record == "up") {
      data <- data.frame(lower = data$time - 1, upper = data$time, sample = data$sample)
    }
    screen <- ageing_screen(Surv(lower, upper, type = "interval2") ~ sample, data,
      tests = "ebul", alternative = "greater", B = 999
    )
    # A refusal counts against us.
    cbind(
      ebul = (screen$p.value <= 0.05) %in% TRUE,
      survreg = suppressWarnings(vapply(split(data, data$sample), likelihood_ratio, NA))
    )
  })
  data.frame(test = rownames(found), found)
}

study$run("recorded-power", cell = cell, data.frame(
  record = c("up", "up", "inspections", "inspections", "read-outs", "own visits", "one inspection"),
  n = c(30, 100, 40, 150, 231, 60, 100), steps = c(3, 1, 2, 2, 13, 2, 1),
  shape = c(1.4, 1.3, 1.4, 1.2, 1.55, 1.3, 1.5)
))
