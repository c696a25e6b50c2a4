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
    "null distribution: ", if (is.null(test$null.plan)) saved_null(test) else test$null.plan$words,
    if (!is.null(test$mc.se)) {
      paste("; standard error of the p-value", format(test$mc.se, digits = 2))
    }
  )
}

describe_nulls <- function(about) {
  words <- lapply(about$nulls, `[[`, "words")
  if (length(unique(words[lengths(words) > 0])) > 1) {
    return(c("Null distributions:", for_each_group(words, about$titles)))
  }
  # A saved screen may hold no plans.
  words <- c(unlist(words), if (any(about$pilot > 0)) describe_pilot(max(about$pilot)))
  if (length(words) > 0) paste0("Null distribution: ", words[1], ".")
}

# The words for a saved test that holds no plan.
saved_null <- function(test) {
  if (is.null(test$mc.replicates)) {
    return(if (sum(test$null.replays) > 0) describe_pilot(test$null.replays) else "normal")
  }
  paste0(
    counted(test$mc.replicates, "replicate"),
    if (isTRUE(test$replayed) || test$mc.null$fixed.end) " of this study",
    if (test$mc.null$fixed.end) " with its fixed end"
  )
}

describe_pilot <- function(replicates) {
  paste("normal, with the mean and spread of", counted(replicates, "replicate"), "of this study")
}
