# What censoring, covariates and rounding cost, and some whole calls. It takes about two minutes.
timing <- new.env()
sys.source("benchmarks/timing.R", timing)

life <- rexp(200)
ended <- function(end) Surv(pmin(life, end), life <= end)
records <- list(
  complete = life, "fixed end" = ended(1.2), "random censoring" = ended(runif(200, 0, 3))
)
for (tests in list("ebul", "nbue", "ifr")) {
  times <- timing$race(lapply(records, function(x) function() ageing_test(x, tests, B = 1e5)))
  timing$show(
    paste0("The null distribution of ", tests, " for 200 units, a third of them censored"),
    data.frame(data = names(times), ns.per.unit = times / 2e7 * 1e9, ratio = times / times[1])
  )
}

# What a user would write: draw from the fit, censor, refit, and summarise the residuals.
refit_loop <- function(replicates, data = survival::veteran) {
  x <- model.matrix(~ karno + celltype, data)[, -1]
  means <- function(y) exp(survival::survreg(y ~ x, dist = "exponential")$linear.predictors)
  fitted <- means(survival::Surv(data$time, data$status))
  ends <- ifelse(data$status == 1, Inf, data$time)
  for (b in seq_len(replicates)) {
    life <- rexp(nrow(x)) * fitted
    time <- pmin(life, ends)
    mean(exp(-time / means(survival::Surv(time, life <= ends))))
  }
}
adjusted <- timing$race(list(
  ageingtest = function() {
    ebul_test(Surv(time, status) ~ 1, veteran, adjust = ~ karno + celltype, B = 1e5)
  },
  survreg = function() refit_loop(500)
)) / c(1e5, 500)
timing$show(
  "An adjusted test of veteran, per replicate",
  data.frame(by = names(adjusted), microseconds = 1e6 * adjusted, ratio = adjusted / adjusted[1])
)

million <- rexp(1e6)
rounded <- ceiling(20 * million)
censored <- Surv(rexp(1e5), runif(1e5) < 0.7)
fleet <- data.frame(
  time = c(runif(100), 1), status = rep(1:0, c(100, 1)), n = rep(c(1, 1e7), c(100, 1))
)
small <- million[1:50]
fresh <- function(code) function() stopifnot(system2("Rscript", c("-e", shQuote(code))) == 0)
calls <- timing$race(rounds = 3, list(
  "a test of 50 lifetimes" = function() ebul_test(small),
  "a test of lung" = function() ebul_test(Surv(time, status) ~ 1, lung),
  "the screen of lung" = function() ageing_screen(Surv(time, status) ~ 1, lung),
  "the screen of flchain" = function() ageing_screen(Surv(futime, death) ~ 1, flchain),
  "the shape of flchain" = function() ageing_shape(Surv(futime, death) ~ 1, flchain),
  "a test of a million exact lifetimes" = function() ebul_test(million),
  "a test of a million rounded ones" = function() ebul_test(rounded),
  "a test of 100 failures and ten million survivors" = function() {
    ebul_test(Surv(time, status) ~ 1, fleet, weights = fleet$n)
  },
  "the Kaplan-Meier route on 100,000 rows" = function() ebul_test(censored, censoring = "km"),
  "NBU's sample size for a Weibull shape of 1.05" = function() {
    ageing_sample_size(test = "nbu", family = "weibull", theta = 1.05)
  },
  "a new R process that starts Java" = fresh("invisible(rJava::.jinit())"),
  "a new R process that screens 100 lifetimes" = fresh(
    "x <- ageingtest::ageing_screen(rweibull(100, 2))"
  )
))
timing$show("Default calls", data.frame(call = names(calls), seconds = calls))
