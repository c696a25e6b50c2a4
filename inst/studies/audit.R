# How often the package says something false, or names a true trend, when features meet: over the
# studies of crossed.R, by the kind of record and by how the units differ. It takes about half an
# hour; common.R says how to run it.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)
sys.source(system.file("studies", "crossed.R", package = "ageingtest"), study)

found <- do.call(rbind, lapply(seq_len(3600 * study$scale), function(i) {
  set.seed(i)
  study$judge(study$draw_plan(record = study$features$record[1 + i %% 12]))
}))

cell <- function(feature, value) {
  outcomes <- found[c("refused", "rejected", "false.claim", "missed.shape", "named")]
  outcomes <- outcomes[found[[feature]] == value, ]
  samples <- colSums(!is.na(outcomes))
  rate <- colMeans(outcomes, na.rm = TRUE)
  data.frame(
    outcome = names(outcomes), samples, rate = round(rate, 4),
    se = round(sqrt(rate * (1 - rate) / samples), 4)
  )
}

study$run("audit", cell = cell, rbind(
  study$grid(feature = "record", value = study$features$record),
  study$grid(feature = "differ", value = unique(study$features$differ))
))
