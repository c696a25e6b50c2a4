# How often failure times are said to come in bunches: where they do, and under smooth hazards.
# `misled` is the share in which a screen of the times as exact rejects. It takes 15 minutes.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)

at_visits <- function(life, visits, slack) {
  found <- findInterval(life, visits) + 1
  end <- max(visits) + 2 * slack
  study$censor(c(visits, Inf)[found] + round(runif(length(life), -slack, slack)), end)
}

heaped <- function(life, share, step) {
  times <- ifelse(runif(length(life)) < share, step * ceiling(life / step), ceiling(life))
  study$censor(times, Inf)
}

# The first five have a constant hazard.
cases <- list(
  "irregular read-outs" = function(n) at_visits(rexp(n, 1 / 900), c(168, 500, 1000, 1350, 2000), 0),
  "read-outs on a grid" = function(n) at_visits(rexp(n, 1 / 9), c(1, 3, 6, 12, 24), 0),
  "visits every 56 days +- 5" = function(n) at_visits(rexp(n, 1 / 216), 56 * 1:10, 5),
  "visits every 90 days +- 14" = function(n) at_visits(rexp(n, 1 / 300), 90 * 1:8, 14),
  "half heaped on months" = function(n) heaped(rexp(n, 1 / 100), 0.5, 30),
  exponential = function(n) study$censor(rexp(n), runif(n, 0, 3)),
  "Weibull 0.3" = function(n) study$censor(rweibull(n, 0.3), Inf),
  "Weibull 10" = function(n) study$censor(rweibull(n, 10), Inf),
  "Weibull 5 in whole steps" = function(n) study$censor(ceiling(rweibull(n, 5, 12)), Inf),
  "exponential in whole steps" = function(n) study$censor(round(rexp(n, 1 / 40)), Inf),
  cured = function(n) study$censor(ifelse(runif(n) < 0.4, Inf, rexp(n)), 10),
  bathtub = function(n) study$censor(pmin(rweibull(n, 0.5, 2), rweibull(n, 5)), Inf),
  lognormal = function(n) study$censor(rlnorm(n, 0, 1.5), Inf)
)

cell <- function(case, n) {
  bunched <- match(case, names(cases)) <= 5
  found <- t(replicate(1000 * study$scale, {
    warned <- FALSE
    screen <- withCallingHandlers(
      ageing_screen(Surv(time, status) ~ 1, cases[[case]](n),
        tests = if (bunched) c("ebu", "ebul", "hnbue") else "nbue", B = if (bunched) 199 else 1
      ),
      ageingtest_warning = function(w) {
        warned <<- warned || inherits(w, "ageingtest_warning_clustered")
        invokeRestart("muffleWarning")
      }
    )
    c(warned = warned, misled = if (bunched) min(screen$p.adjusted, na.rm = TRUE) <= 0.05 else NA)
  }))
  data.frame(
    samples = nrow(found), warned = mean(found[, 1]), misled = mean(found[, 2]),
    misled.unwarned = mean(found[, 2] & !found[, 1])
  )
}

study$run("heaping", cell = cell, study$grid(case = names(cases), n = c(30, 150, 1000)))
