# Times the null simulation of complete samples beside base R. It takes about four minutes.
timing <- new.env()
sys.source("benchmarks/timing.R", timing)
baselines <- new.env()
sys.source("benchmarks/baselines.R", baselines)

five <- c("ebu", "ebul", "hnrbue", "nbrurp", "bmrl")
tests <- c(five, "ifr", "ifra", "nbu", "dmrl", "nbue", "hnbue")

# Functions that simulate B null statistics and count those above an observed one.
simulators <- function(test, n) {
  x <- rexp(n)
  one <- baselines$one_sample(test, n)
  many <- baselines$many_samples(test, n)
  engine <- function(threads) {
    function(B) {
      old <- options(ageingtest.threads = threads)
      on.exit(options(old))
      ageing_test(x, test, method = "monte-carlo", B = B)
    }
  }
  loop <- function(B) {
    count <- 0
    for (b in seq_len(B)) count <- count + (one(rexp(n)) >= 0)
  }
  vectorised <- function(B) {
    count <- 0
    for (b in seq_len(B / 1000)) count <- count + sum(many(matrix(rexp(1000 * n), 1000)) >= 0)
  }
  runs <- list(one.thread = engine(1), two.threads = engine(2), loop = loop)
  if (is.null(many)) runs else c(runs, vectorised = vectorised)
}

# A number of replicates that takes about 0.3 s. Finding it warms both compilers.
enough <- function(simulate, B) {
  while (timing$seconds(simulate, B) < 0.1) B <- 4 * B
  B * max(1, round(0.3 / timing$seconds(simulate, B)))
}

# Microseconds per replicate.
time_test <- function(test, n) {
  baselines$check(test, n)
  runs <- simulators(test, n)
  B <- mapply(enough, runs, c(24, 48, 1, 1000)[seq_along(runs)])
  times <- 1e6 * timing$race(Map(function(run, B) function() run(B), runs, B), rounds = 5) / B
  data.frame(test, n, rbind(times[1:3]), vectorised = unname(times[4]))
}

cells <- expand.grid(n = c(50, 500), test = tests, stringsAsFactors = FALSE)
times <- do.call(rbind, unname(Map(time_test, cells$test, cells$n)))
times <- transform(times,
  threads.gain = one.thread / two.threads, over.loop = loop / two.threads,
  over.vectorised = vectorised / two.threads
)
timing$show("Microseconds per replicate, and ratios to the time on two threads", times)
