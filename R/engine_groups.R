# Runs an operation on each group of the lifetimes, and returns a list named by group. A group
# whose data cannot be used gives NULL and a warning, and the rest go on.
ask_groups <- function(operation, lifetimes, ...) {
  results_by_group(ask_about(operation, lifetimes, ...), lifetimes)
}

ask_about <- function(operation, lifetimes, ...) {
  ask(
    operation,
    groups = c(lifetimes[c("source", "ends")], lifetimes$recording), ...,
    .columns = lifetimes$columns, .threads = thread_count()
  )
}

results_by_group <- function(answers, lifetimes) {
  names(answers) <- lifetimes$labels
  report_refusals(lapply(answers, `[[`, "refusal"), grouped = !is.null(lifetimes$by))
  results <- lapply(answers, `[[`, "result")
  warn_diagnostics(results, lifetimes$titles)
  results
}

report_refusals <- function(refusals, grouped) {
  if (all(lengths(refusals) == 0)) {
    return(invisible())
  }
  refused <- Filter(Negate(is.null), refusals)
  kinds <- vapply(refused, `[[`, "", "kind")
  scant <- kinds %in% c("too_few", "coarse")
  # What no group can do, for a reason other than want of data, is an error of the call.
  if (length(refused) == length(refusals) && !(grouped && any(scant))) {
    engine_error(refused[[1]])
  }
  for (same in split(seq_along(refused), factor(kinds, unique(kinds)))) {
    warn(
      if (scant[same[1]]) "too_few" else "refused",
      "Nothing could be done in ", counted(length(same), "group"), ": ",
      toString(names(refused)[same], width = 200), ". ", if (length(same) > 1) "In the first, ",
      refused[[same[1]]]$message, if (scant[same[1]]) " Merge small groups to include them."
    )
  }
}

# One value from each of some results. Where there is none, as for a refused group, `none`.
from_each <- function(results, path, none) {
  for (name in path) {
    results <- lapply(results, `[[`, name)
  }
  results[lengths(results) == 0] <- list(none)
  vapply(results, `[`, none, 1)
}
