# How time and memory grow with ten times the work, in a Java heap of 512 MB. It takes
# about four minutes, and needs Java 17.0.9 or later.
options(java.parameters = "-Xmx512m")
timing <- new.env()
sys.source("benchmarks/timing.R", timing)

# Every byte that Java has allocated, which bounds what it held at once.
java_bytes <- function() {
  threads <- rJava::.jcall(
    "java/lang/management/ManagementFactory", "Ljava/lang/management/ThreadMXBean;",
    "getThreadMXBean"
  )
  rJava::.jcall(threads, "J", "getTotalThreadAllocatedBytes")
}

# Seconds and megabytes: Java's allocations, and the rise in R's peak.
measure <- function(run) {
  r_before <- gc(reset = TRUE)["Vcells", "used"]
  java_before <- java_bytes()
  seconds <- timing$seconds(run)
  bytes <- java_bytes() - java_before + 8 * (gc()["Vcells", "max used"] - r_before)
  c(seconds, bytes / 1e6)
}

# prepare: a function of the size, which returns the call to measure.
growth <- function(what, size, prepare) {
  costs <- vapply(size / c(10, 1), function(size) {
    run <- prepare(size)
    apply(replicate(3, measure(run)), 1, median)
  }, numeric(2))
  data.frame(
    what,
    size = format(size, big.mark = ",", scientific = FALSE), seconds = costs[1, 2],
    megabytes = costs[2, 2], time.ratio = costs[1, 2] / costs[1, 1],
    memory.ratio = costs[2, 2] / costs[2, 1]
  )
}

on_lifetimes <- function(analyse, ...) {
  function(n) {
    x <- rweibull(n, 1.2)
    function() analyse(x, ...)
  }
}

adjusted_shape <- function(covariates) {
  function(n) {
    units <- timing$differing(n, covariates)
    function() ageing_shape(Surv(time, status) ~ 1, units, adjust = ~.)
  }
}

invisible(ageing_screen(rweibull(1e4, 2)))
timing$show("Each call, and its ratios to one a tenth of the size", rbind(
  growth("the screen, rows", 1e6, on_lifetimes(ageing_screen)),
  growth("a test with B = 99, rows", 1e6, on_lifetimes(ebul_test, B = 99)),
  growth("a test with 10 covariates, rows", 1e5, function(n) {
    x <- matrix(rnorm(10 * n), n)
    life <- Surv(rexp(n, exp(x[, 1] / 2)), runif(n) < 0.7)
    function() ebul_test(life, adjust = ~x)
  }),
  growth("the shape, rows", 1e6, on_lifetimes(ageing_shape)),
  growth("the shape with a covariate and strata, rows", 1e5, function(n) {
    units <- data.frame(load = runif(n), site = 1:4, failed = runif(n) < 0.7)
    units$life <- rexp(n, exp(units$load))
    function() ageing_shape(Surv(life, failed) ~ 1, units, adjust = ~ load + strata(site))
  }),
  growth("the shape with 5 covariates, rows", 1e6, adjusted_shape(5)),
  growth("the shape with 50 covariates, rows", 1e5, adjusted_shape(50)),
  growth("the shape of groups of 30, groups", 2000, function(n) {
    units <- cbind(timing$differing(30 * n, 1, 1.5), group = seq_len(n))
    function() ageing_shape(Surv(time, status) ~ group, units)
  }),
  growth("ten B-lives of a shape, rows", 1e6, function(n) {
    shape <- ageing_shape(Surv(time, status) ~ 1, timing$differing(n, 1))
    function() quantile(shape, 1:10 / 20)
  }),
  growth("the shape of a log, events", 2e5, function(n) {
    log <- event_log(
      c(replicate(n / 20, sort(runif(20)))), rep(seq_len(n / 20), each = 20), end = 1
    )
    function() ageing_shape(log)
  }),
  growth("the shape of a table of 20 periods, failures", 1e7, function(n) {
    table <- period_counts(0:19, 1:20, rpois(20, n / 20))
    function() ageing_shape(table)
  }),
  growth("the shape of counts at 20 inspections, units", 1e7, function(n) {
    parts <- Surv(0:20, c(1:20, NA), type = "interval2")
    counts <- c(rmultinom(1, n, diff(pexp(c(0:20, Inf), 0.005))))
    function() ageing_shape(parts, weights = counts)
  }),
  growth("an adjusted test of veteran, replicates", 2e5, function(B) {
    function() ebul_test(Surv(time, status) ~ 1, veteran, adjust = ~ karno + celltype, B = B)
  })
))
