# Times the default screen beside that of the first release, which it installs from git. Each has an
# R session of its own, on two threads. It takes about five minutes.
timing <- new.env()
sys.source("benchmarks/timing.R", timing)

sources <- tempfile("first")
first <- tempfile("library")
invisible(lapply(c(sources, first), dir.create))
stopifnot(system(paste("git archive e1958d8 | tar -x -C", shQuote(sources))) == 0)
install.packages(sources, first, repos = NULL, type = "source", quiet = TRUE)

sessions <- lapply(list(first = c(first, .libPaths()), now = .libPaths()), function(libraries) {
  callr::r_session$new(callr::r_session_options(libpath = libraries))
})

screen_seconds <- function(data) {
  options(ageingtest.threads = 2)
  formula <- if (is.null(data$group)) time ~ 1 else time ~ group
  system.time(ageingtest::ageing_screen(formula, data), gcFirst = FALSE)[["elapsed"]]
}

# The multiscale test runs only if a test rejects, so these lifetimes age.
ageing <- function(n) data.frame(time = rweibull(n, 2))
cases <- list(
  "n = 100" = ageing(100), "n = 450" = ageing(450), "n = 40,000" = ageing(40000),
  "40 groups of 30" = cbind(ageing(1200), group = 1:40)
)

times <- t(vapply(cases, function(data) {
  rounds <- replicate(if (nrow(data) > 1e4) 4 else 8, {
    vapply(sessions, function(session) session$run(screen_seconds, list(data)), 0)
  })
  apply(rounds[, -1], 1, median)
}, numeric(2)))
timing$show(
  "Seconds for a screen", data.frame(data = names(cases), times, gain = times[, 1] / times[, 2])
)
