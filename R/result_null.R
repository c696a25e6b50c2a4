# Which null distribution a result used, as it holds and prints that.

# NULL for a group that has no result.
new_null_plan <- function(plan) {
  plan[c("kind", "size", "replicates", "words")]
}

is_bootstrap <- function(plan) {
  any(plan$kind %in% c("bootstrap", "fitted-normal"))
}

# The replicates that estimated a normal distribution, or 0.
pilot_replicates <- function(plan) {
  if (identical(plan$kind, "fitted-normal")) plan$replicates else 0
}

describe_null <- function(test) {
  paste0(
    "null distribution: ", test$null.plan$words,
    if (is_floored(test)) {
      "; none was as extreme as the data, so the p-value is a bound"
    } else if (!is.null(test$mc.se)) {
      paste("; standard error of the p-value", format(test$mc.se, digits = 2))
    }
  )
}

describe_nulls <- function(about) {
  words <- lapply(about$nulls, `[[`, "words")
  if (length(unique(words[lengths(words) > 0])) > 1) {
    return(c("Null distributions:", for_each_group(words, about$titles)))
  }
  words <- unlist(words)
  if (length(words) > 0) paste0("Null distribution: ", words[1], ".")
}

# Whether no replicate was as extreme as the data, so that a simulated p-value is only a bound.
at_floor <- function(p, replicates, sides = 1) {
  (abs(p * (replicates + 1) - sides) < 1e-6) %in% TRUE
}

# P-values as a report would give them.
report_p <- function(p, floored = FALSE) {
  figures <- vapply(p, function(one) format(one, digits = 2, scientific = 4), "")
  replace(paste("p", ifelse(floored, "<", "="), figures), is.na(p), NA)
}

describe_p <- function(p, floored = FALSE) {
  if (p < 0.001) "p < 0.001" else report_p(p, floored)
}
