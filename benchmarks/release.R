# Times default calls beside release 7e3c082, which it installs from git. Each has an R session of
# its own, on two threads in a heap of 512 MB, and they take turns. It takes about eight minutes.
# An argument, such as "groups|EBUL", keeps only the calls whose names match it.
wanted <- function(name) grepl(c(commandArgs(TRUE), "")[1], name)
timing <- new.env()
sys.source("benchmarks/timing.R", timing)

sources <- tempfile("sources")
release <- tempfile("library")
invisible(lapply(c(sources, release), dir.create))
stopifnot(system(paste("git archive 7e3c082 | tar -x -C", shQuote(sources))) == 0)
install.packages(sources, release, repos = NULL, type = "source", quiet = TRUE)
libraries <- list(release = c(release, .libPaths()), now = .libPaths())

censored <- function(n, shape) {
  life <- rweibull(n, shape)
  end <- runif(n, 0, 3)
  data.frame(time = pmin(life, end), status = life <= end)
}
groups <- function(shape) cbind(censored(6000, shape), group = 1:200)
visits <- function(shape) {
  life <- rweibull(1e5, shape)
  Surv(pmax(0, life - rexp(1e5, 2)), life + rexp(1e5, 2), type = "interval2")
}
adjusted <- function(...) {
  bquote(ageing_shape(Surv(time, status) ~ 1, .(timing$differing(...)), adjust = ~.))
}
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
  "the shape of 200 groups" = bquote(ageing_shape(Surv(time, status) ~ group, .(groups(1)))),
  "200 groups that age" = bquote(ageing_shape(Surv(time, status) ~ group, .(groups(1.5)))),
  "the screen of 200 groups" = bquote(ageing_screen(Surv(time, status) ~ group, .(groups(1)))),
  "a test of 100,000 distinct intervals" = bquote(ageing_test(.(visits(1)))),
  "the same test, ageing" = bquote(ageing_test(.(visits(1.5)))),
  "their shape" = bquote(ageing_shape(.(visits(1)))),
  "their shape, ageing" = bquote(ageing_shape(.(visits(1.5)))),
  "5 covariates, 100,000 rows" = adjusted(1e5, 5),
  "5 covariates, 100,000 rows, ageing" = adjusted(1e5, 5, 1.3),
  "5 covariates, 2,000 rows" = adjusted(2000, 5),
  "5 covariates, 2,000 rows, ageing" = adjusted(2000, 5, 1.3),
  "50 covariates, 100,000 rows" = adjusted(1e5, 50),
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
  options(ageingtest.threads = 2, java.parameters = "-Xmx512m")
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
# Each gets a turn to warm up, and then as many as about 20 seconds allow.
turns <- function(run) {
  turn <- function() vapply(1:2, run, 0)
  rounds <- max(1, min(15, floor(20 / sum(turn()))))
  apply(replicate(rounds, turn()), 1, median)
}
times <- lapply(cases[wanted(names(cases))], function(call) {
  turns(function(i) sessions[[i]]$run(warm_seconds, list(call)))
})
times[["the first shape in a fresh R"]] <- turns(function(i) {
  callr::r(cold_seconds, libpath = libraries[[i]])
})
times <- do.call(rbind, times)
timing$show("Seconds", data.frame(
  call = rownames(times), release = times[, 1], now = times[, 2], gain = times[, 1] / times[, 2]
))

# What five covariates add to the time of a million rows.
if (!wanted("a million rows with covariates")) quit()
million <- timing$differing(1e6, 5)
pair <- list(
  bquote(ageing_shape(Surv(time, status) ~ 1, .(million))),
  bquote(ageing_shape(Surv(time, status) ~ 1, .(million), adjust = ~.))
)
times <- turns(function(i) sessions$now$run(warm_seconds, pair[i]))
timing$show(
  "A million rows", data.frame(plain = times[1], adjusted = times[2], ratio = times[2] / times[1])
)
