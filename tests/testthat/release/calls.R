# Calls that programs make of each release. With the release of commit 77cc428 installed,
#
#   Rscript -e 'source("calls.R"); save_release("77cc428")'
#
# writes what test-release.R holds every later one to.
released_calls <- list()

released_calls$e1958d8 <- alist(
  simulated = ebul_test(insulation$time),
  asymptotic = ageing_test(blood_cancer$time, "ifra", ratio = 0.5, method = "asymptotic"),
  censored = ageing_test(Surv(time, status) ~ 1, "nbue", survival::lung, subset = sex == 2),
  censored_asymptotic = hnrbue_test(Surv(time, status) ~ 1, survival::lung, method = "asymptotic"),
  fixed_end = ebu_test(survival::Surv(pmin(qexp(ppoints(30)), 1.5), ppoints(30) < 0.77)),
  late = bmrl_test(Surv(start, stop, event) ~ 1, survival::heart, t0 = 30, B = 999),
  km = nbrurp_test(Surv(time, status) ~ 1, melanoma_survival, censoring = "km", B = 999),
  published = ebul_test(insulation$time, form = "published", B = 999),
  screen = ageing_screen(goldfish$time, B = 999),
  groups = ageing_screen(Surv(time, status) ~ sex, survival::lung, tests = c("ebul", "dmrl")),
  critical = ageing_critical(c(10, 20), B = 999),
  power = ageing_power(20, family = "weibull", theta = 1.5, censored = 0.2, follow_up = 2),
  size = ageing_sample_size(family = "gamma", theta = 3, B = 999),
  efficiency = ageing_efficiency(c("ebul", "ifr")),
  ttt = ttt_plot(time ~ 1, goldfish),
  mrl = mrl_plot(goldfish$time),
  null_law = plot(ebul_test(goldfish$time, B = 999))
)

released_calls$`77cc428` <- c(released_calls$e1958d8, alist(
  adjusted = ebul_test(Surv(time, status) ~ 1, survival::veteran, adjust = ~ karno + celltype),
  adjusted_asymptotic = ageing_test(
    Surv(time, status) ~ 1, "nbue", survival::veteran,
    adjust = ~karno, method = "asymptotic"
  ),
  fitted = ageing_test(survival::coxph(survival::Surv(time, status) ~ age, survival::lung), "ifr"),
  counted = ageing_test(survival::Surv(1:9, 1:9 < 9), "ad", weights = c(rep(1, 8), 20)),
  rounded = ebul_test(ceiling(qweibull(ppoints(200), 1.1, 5))),
  inspected = ebul_test(survival::Surv(0:9, 1:10, type = "interval2"), weights = 12:3),
  large = ageing_test(qweibull(ppoints(30000), 1.005), "hnbue"),
  large_omnibus = ageing_test(qweibull(ppoints(8000), 1.03), "ks"),
  adjusted_screen = ageing_screen(Surv(time, status) ~ 1, survival::veteran, adjust = ~karno),
  rounded_screen = ageing_screen(floor(qweibull(ppoints(200), 1.1, 5)), B = 1999),
  shape = ageing_shape(Surv(time, status) ~ sex, survival::lung),
  hazard = hazard_plot(blood_cancer$time),
  censored_power = ageing_power(
    c(30, 60), c("nbue", "ks"),
    family = "weibull", theta = 1.5, scale = 5000, follow_up = 6000
  ),
  own_power = ageing_power(20, family = function(n) stats::rgamma(n, 2)),
  large_critical = ageing_critical(30000, c("ebul", "cvm"), level = 0.95, B = 1999)
))

released_calls$d421561 <- c(released_calls$`77cc428`, alist(
  lives = ageing_shape(Surv(time, status) ~ 1, melanoma_survival, level = 0.9),
  adjusted_shape = ageing_shape(Surv(time, status) ~ 1, survival::lung, adjust = ~ age + sex),
  compared = ageing_shape(Surv(time, status) ~ celltype, survival::veteran, resolution = 0),
  late_shape = ageing_shape(Surv(start, stop, event) ~ 1, survival::heart, resolution = 0),
  window = ageing_shape(qweibull(ppoints(200), 2), ages = c(0.3, 1.5)),
  inspected_shape = ageing_shape(
    survival::Surv(0:9, c(1:9, NA), type = "interval2"), weights = c(3:11, 40)
  ),
  watched = ageing_shape(
    survival::Surv(c(1:6, 1:6), rep(1:0, each = 6)),
    weights = c(10, 20, 24, 21, 18, 9, rep(150, 6)), withdrawn = "end"
  ),
  cut_short = ageing_shape(
    survival::Surv(c(1:5, 5), rep(1:0, c(5, 1))), weights = c(200, 196, 192, 188, 20, 9204)
  ),
  repairs = ageing_shape(event_log(c(5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478), end = 1500)),
  repairs_test = ageing_test(event_log(sqrt(1:30), rep(1:2, 15), 6), "nbue", B = 999),
  periods = ageing_shape(period_counts(0:3, 1:4, c(30, 25, 60, 40), c(9, 7, 11, 3))),
  own_statistic = ageing_test(goldfish$time, function(y) 2 - mean(y^2), B = 999),
  adjusted_ttt = ttt_plot(Surv(time, status) ~ 1, survival::lung, adjust = ~age, plot = FALSE),
  weibull_points = plot(ageing_shape(insulation$time), "weibull"),
  limits = stats::confint(ageing_shape(insulation$time))
))

released_calls$`7e3c082` <- c(released_calls$d421561, alist(
  b_lives = stats::quantile(ageing_shape(insulation$time), c(0.01, 0.5), model = "weibull"),
  nonparametric_lives = stats::quantile(ageing_shape(blood_cancer$time), 0.5, model = "none"),
  known_shape = stats::quantile(ageing_shape(survival::Surv(c(3, 9, 9), c(1, 0, 0))), weibull = 2),
  survival_chances = stats::predict(
    ageing_shape(Surv(time, status) ~ sex, survival::lung, adjust = ~age), c(100, 500),
    newdata = data.frame(age = 70), survived = 50
  ),
  stratified_shape = ageing_shape(
    Surv(time, status) ~ 1, survival::veteran, adjust = ~ karno + strata(celltype), resolution = 0
  ),
  chart_shape = ageing_shape(
    warranty_chart(c(100, 140, 150), rbind(c(3, 3, 5), c(NA, 2, 4), c(NA, NA, 4))),
    withdrawn = "end"
  ),
  forecast = ageing_forecast(
    ageing_shape(Surv(time, status) ~ 1, survival::lung, resolution = 0), c(30, 300), starting = 1
  ),
  replacement = ageing_replacement(ageing_shape(qweibull(ppoints(60), 2.5, 1000)), c(2, 10)),
  causes = ageing_shape(qweibull(ppoints(80), 2), cause = rep(c("seal", "bearing"), 40)),
  estimates = stats::coef(ageing_shape(insulation$time)),
  survival_points = plot(ageing_shape(insulation$time), "survival")
))

# What was asked of each saved shape that holds its data, by the release that saved it.
released_questions <- function(shape) {
  suppressWarnings(list(
    quantile = stats::quantile(shape, c(0.1, 0.5)),
    confint = stats::confint(shape, level = 0.8),
    replacement = ageing_replacement(shape, 10),
    forecast = if (attr(shape, "record")$source != "periods") ageing_forecast(shape, 1)
  ))
}

run_released_calls <- function(commit) {
  withr::local_pdf(NULL)
  withr::local_seed(1)
  lapply(released_calls[[commit]], function(call) {
    suppressWarnings(eval(call, asNamespace("ageingtest")))
  })
}

save_release <- function(commit) {
  library(ageingtest)
  exports <- mget(getNamespaceExports("ageingtest"), asNamespace("ageingtest"))
  results <- run_released_calls(commit)
  printed <- lapply(results, function(result) utils::capture.output(print(result)))
  release <- list(formals = lapply(exports, formals), results = results, printed = printed)
  with_data <- Filter(function(result) !is.null(attr(result, "record")), results)
  release$answers <- lapply(with_data, released_questions)
  saveRDS(release, paste0(commit, ".rds"), compress = "xz")
}
