# The coverage of hazard_plot()'s 95% band, and its error beside that of mgcv::gam() on the same
# follow-up split into 50 pieces. Both are means over the ages between the 2nd and 95th percentiles
# of the failures; the error is the root mean square of the log hazard's. It takes three minutes.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)

cases <- list(
  constant = list(draw = rexp, hazard = function(t) t^0),
  "Weibull 0.6" = list(draw = function(n) rweibull(n, 0.6), hazard = function(t) 0.6 * t^-0.4),
  "Weibull 2" = list(draw = function(n) rweibull(n, 2), hazard = function(t) 2 * t),
  bathtub = list(
    draw = function(n) pmin(rweibull(n, 0.5, 2), rweibull(n, 5)),
    hazard = function(t) 0.5 / sqrt(2 * t) + 5 * t^4
  ),
  "log-logistic" = list(
    draw = function(n) exp(rlogis(n, 0, 0.5)), hazard = function(t) 2 * t / (1 + t^2)
  )
)

by_gam <- function(life, ages) {
  edges <- c(0, quantile(life, 1:50 / 50))
  pieces <- data.frame(
    age = edges[-1] - diff(edges) / 2, failures = tabulate(cut(life, edges, labels = FALSE), 50),
    exposure = diff(vapply(edges, function(edge) sum(pmin(life, edge)), 0))
  )
  fit <- mgcv::gam(failures ~ s(age) + offset(log(exposure)), poisson, pieces, method = "REML")
  predict(fit, data.frame(age = ages, exposure = 1))
}

cell <- function(case, n) {
  found <- replicate(200 * study$scale, {
    life <- cases[[case]]$draw(n)
    curve <- suppressWarnings(hazard_plot(life))
    curve <- curve[findInterval(curve$time, quantile(life, c(0.02, 0.95))) == 1, ]
    truth <- cases[[case]]$hazard(curve$time)
    c(
      mean(curve$low <= truth & truth <= curve$high), mean(log(curve$hazard / truth)^2),
      mean((by_gam(life, curve$time) - log(truth))^2)
    )
  })
  means <- rowMeans(found)
  round(data.frame(coverage = means[1], error = sqrt(means[2]), gam = sqrt(means[3])), 3)
}

pdf(NULL)
study$run("hazard", cell = cell, study$grid(case = names(cases), n = c(50, 500)))
