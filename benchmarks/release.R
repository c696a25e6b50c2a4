# Times default calls beside release d421561, which it installs from git. Each has an R session of
# its own, on two threads, and they take turns. It takes about five minutes.
timing <- new.env()
sys.source("benchmarks/timing.R", timing)

sources <- tempfile("sources")
release <- tempfile("library")
invisible(lapply(c(sources, release), dir.create))
stopifnot(system(paste("git archive d421561 | tar -x -C", shQuote(sources))) == 0)
install.packages(sources, release, repos = NULL, type = "source", quiet = TRUE)
libraries <- list(release = c(release, .libPaths()), now = .libPaths())

censored <- function(n, shape) {
  life <- rweibull(n, shape)
  end <- runif(n, 0, 3)
  data.frame(time = pmin(life, end), status = life <= end)
}
groups <- cbind(censored(6000, 1), group = 1:200)
life <- rexp(1e5)
visits <- Surv(pmax(0, life - rexp(1e5, 2)), life + rexp(1e5, 2), type = "interval2")
months <- Surv(c(1:12, 1:12), rep(1:0, each = 12))
returns <- round(1e4 * c(-diff(exp(-(0:12) / 100)) * (12:1), exp(-(1:12) / 100)))
cases <- list(
  "a test, n = 4,000" = bquote(ageing_test(.(rexp(4000)))),
  "a test, n = 20,000" = bquote(ageing_test(.(rexp(20000)))),
  "a censored Weibull, n = 1,000" = bquote(
    ebul_test(Surv(time, status) ~ 1, .(censored(1e3, 1.2)))
  ),
  "a censored Weibull, n = 20,000" = bquote(
    ebul_test(Surv(time, status) ~ 1, .(censored(2e4, 1.2)))
  ),
  "the shape of 200 groups" = bquote(ageing_shape(Surv(time, status) ~ group, .(groups))),
  "the screen of 200 groups" = bquote(ageing_screen(Surv(time, status) ~ group, .(groups))),
  "a test of 100,000 distinct intervals" = bquote(ageing_test(.(visits))),
  "their shape" = bquote(ageing_shape(.(visits))),
  "the adjusted shape of rotterdam" = quote(
    ageing_shape(Surv(rtime, recur) ~ 1, rotterdam, adjust = ~ nodes + size + grade)
  ),
  "the shape of 60" = bquote(ageing_shape(Surv(time, status) ~ 1, .(censored(60, 2)))),
  "the shape of 20,000" = bquote(ageing_shape(Surv(time, status) ~ 1, .(censored(2e4, 2)))),
  "the shape of a million" = bquote(ageing_shape(Surv(time, status) ~ 1, .(censored(1e6, 1)))),
  "the shape of monthly returns" = bquote(ageing_shape(.(months), weights = .(returns) + 0)),
  "EBUL, n = 50, B = 1,000,000" = bquote(ebul_test(.(rexp(50)), B = 1e6))
)

# The data are named first, so that no time goes into describing them.
warm_seconds <- function(call) {
  library(ageingtest)
  library(survival)
  options(ageingtest.threads = 2)
  given <- which(lengths(as.list(call)) > 1 & !vapply(as.list(call), is.language, NA))
  data <- list(input = if (length(given) > 0) call[[given]])
  call[given] <- list(quote(input))
  start <- Sys.time()
  suppressWarnings(eval(call, data))
  as.double(Sys.time() - start, units = "secs")
}

cold_seconds <- function() {
  options(ageingtest.threads = 2)
  lung <- survival::lung
  loadNamespace("ageingtest")
  rJava::.jinit()
  system.time(ageingtest::ageing_shape(Surv(time, status) ~ 1, lung), gcFirst = FALSE)[["elapsed"]]
}

sessions <- lapply(
  libraries, function(own) callr::r_session$new(callr::r_session_options(libpath = own))
)
turns <- function(rounds, run) apply(replicate(rounds + 1, vapply(1:2, run, 0))[, -1], 1, median)
times <- lapply(cases, function(call) {
  turns(if (is.null(call$B)) 7 else 15, function(i) sessions[[i]]$run(warm_seconds, list(call)))
})
times[["the first shape in a fresh R"]] <- turns(
  7, function(i) callr::r(cold_seconds, libpath = libraries[[i]])
)
times <- do.call(rbind, times)
timing$show("Seconds", data.frame(
  call = rownames(times), release = times[, 1], now = times[, 2], gain = times[, 1] / times[, 2]
))
