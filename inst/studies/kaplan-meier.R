# How often the five papers' tests find ageing at the 5% level in 50 censored lifetimes, by each
# route: under a constant hazard (shape 1), and under a rising one. It takes a few minutes.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)

five <- c("ebu", "ebul", "hnrbue", "nbrurp", "bmrl")

cell <- function(censoring, share, shape, route) {
  lifetimes <- qweibull(ppoints(1e4), shape)
  reach <- uniroot(function(end) mean(punif(lifetimes, 0, end)) - share, c(1e-3, 1e3))$root
  rejected <- replicate(study$scale * if (shape == 1) 2000 else 500, {
    life <- rweibull(50, shape)
    data <- study$censor(life, switch(censoring,
      uniform = runif(50, 0, reach),
      fixed = qweibull(1 - share, shape),
      "type II" = sort(life)[round(50 * (1 - share))]
    ))
    rejects <- function(test) {
      ageing_test(Surv(time, status) ~ 1, test, data, censoring = route, B = 199)$p.value <= 0.05
    }
    tryCatch(
      suppressWarnings(vapply(five, rejects, NA), classes = "ageingtest_warning"),
      ageingtest_error_too_few = function(e) logical(5)
    )
  })
  data.frame(test = five, samples = ncol(rejected), rate = round(rowMeans(rejected), 4))
}

study$run("kaplan-meier", cell = cell, study$grid(
  censoring = c("uniform", "fixed", "type II"), share = c(0.2, 0.5, 0.8), shape = c(1, 1.5),
  route = c("spacings", "km")
))
