# How often the package says something false, or names a true trend, when features meet: for each
# kind of record, over the studies of crossed.R. It takes about ten minutes; common.R says how to run
# it.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)
sys.source(system.file("studies", "crossed.R", package = "ageingtest"), study)

cell <- function(record) {
  found <- do.call(rbind, replicate(300 * study$scale, simplify = FALSE, {
    study$judge(study$draw_plan(record = record))
  }))
  outcomes <- found[c("refused", "rejected", "false.claim", "missed.shape", "named")]
  samples <- colSums(!is.na(outcomes))
  rate <- colMeans(outcomes, na.rm = TRUE)
  data.frame(
    outcome = names(outcomes), samples, rate = round(rate, 4),
    se = round(sqrt(rate * (1 - rate) / samples), 4)
  )
}

study$run("audit", cell = cell, study$grid(record = study$features$record))
