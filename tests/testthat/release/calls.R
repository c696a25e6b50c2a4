# Calls that programs make of the first release, commit e1958d8. With that release installed,
#
#   Rscript -e 'source("calls.R"); save_release("e1958d8.rds")'
#
# writes what test-release.R holds every later one to.
released_calls <- alist(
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

run_released_calls <- function() {
  withr::local_pdf(NULL)
  withr::local_seed(1)
  lapply(released_calls, function(call) suppressWarnings(eval(call, asNamespace("ageingtest"))))
}

save_release <- function(file) {
  library(ageingtest)
  exports <- mget(getNamespaceExports("ageingtest"), asNamespace("ageingtest"))
  results <- run_released_calls()
  printed <- lapply(results, function(result) utils::capture.output(print(result)))
  saveRDS(list(formals = lapply(exports, formals), results = results, printed = printed), file)
}
