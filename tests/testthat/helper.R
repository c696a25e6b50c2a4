five <- c("ebu", "ebul", "hnrbue", "nbrurp", "bmrl")
classical <- c("ifr", "ifra", "nbu", "dmrl", "nbue", "hnbue")
eleven <- c(five, classical)
omnibus <- c("ks", "cvm", "ad")
by_name <- c("cox-oakes", "moran", "greenwood", "kochar", "klefsjo-ifr", "klefsjo-ifra", omnibus)

# A correct result lies within this many standard errors 99.9993% of the time.
z <- 4.5

# tools/test promises every package, so there a missing one is a failure and not a skip.
needs <- function(package) {
  if (nzchar(Sys.getenv("AGEINGTEST_EVERY_PACKAGE"))) {
    loadNamespace(package)
  }
  testthat::skip_if_not_installed(package)
}

statistic <- function(x, test = "ebul", ..., resolution = 0) {
  unname(ageing_test(x, test, ..., resolution = resolution, B = 1)$statistic)
}

seeded <- function(expr, seed = 1) {
  withr::with_seed(seed, expr)
}

# Fails too if a part is absent, missing or of another length, as a misspelt field would be.
expect_within <- function(actual, expected, tolerance) {
  parts <- lapply(list(actual, expected, tolerance), unlist)
  sound <- all(lengths(parts) %in% c(1, length(parts[[1]]))) && all(lengths(parts) > 0) &&
    all(is.finite(unlist(parts)))
  excess <- if (sound) max(abs(parts[[1]] - parts[[2]]) - parts[[3]]) else Inf
  testthat::expect_lte(excess, 0, label = paste(
    "The excess of", deparse1(substitute(actual)), "over its tolerance"
  ))
}

# all() holds of nothing.
expect_all <- function(holds) {
  testthat::expect_true(length(holds) > 0 && all(holds), label = deparse1(substitute(holds)))
}

# An error of this kind whose message has this text, and no trace of Java.
expect_refusal <- function(expr, kind, text) {
  error <- testthat::expect_error(expr, class = paste0("ageingtest_error_", kind))
  testthat::expect_s3_class(error, "ageingtest_error")
  testthat::expect_match(conditionMessage(error), text, fixed = TRUE)
  testthat::expect_no_match(conditionMessage(error), "java[.]lang|Exception")
}

# The printed result as one line.
printed <- function(x) {
  gsub("\\s+", " ", paste(utils::capture.output(print(x)), collapse = " "))
}

summarised <- function(x) {
  printed(summary(x))
}

published <- function(x, test, ...) {
  suppressWarnings(
    ageing_test(x, test, ..., form = "published"),
    classes = "ageingtest_warning_published"
  )
}

surv <- function(...) {
  needs("survival")
  survival::Surv(...)
}

# Other R processes load the installed package, which under pkgload is not this one.
skip_unless_installed <- function() {
  testthat::skip_on_cran()
  testthat::skip_if_not(nzchar(system.file("Meta", package = "ageingtest")), "not installed")
}

in_fresh_r <- function(f, ...) {
  skip_unless_installed()
  callr::r(f, ..., timeout = 300)
}

local_workers <- function(env = parent.frame()) {
  skip_unless_installed()
  future::plan("multisession", workers = 2)
  withr::defer(future::plan("sequential"), envir = env)
}

# The parameters, covariance and likelihood of a shape's model are those of a survreg() fit.
expect_as_survreg <- function(shape, fit, model) {
  expected <- c(coef(fit), `Log(scale)` = if (model != "exponential") log(fit$scale))
  errors <- sqrt(diag(vcov(fit)))
  testthat::expect_named(coef(shape, model = model), names(expected))
  expect_within(coef(shape, model = model), expected, 1e-4 * errors)
  expect_within(vcov(shape, model = model), vcov(fit), 1e-3 * outer(errors, errors))
  expect_within(logLik(shape, model = model), logLik(fit), 1e-6)
  expect_within(AIC(logLik(shape, model = model)), AIC(fit), 1e-6)
}
