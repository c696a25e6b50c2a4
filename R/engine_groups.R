# Runs a request on each group of the lifetimes, and returns a list named by group. A group
# whose data cannot be used gives NULL and a warning, and the rest go on.
#
# columns: names for the long arrays that the engine returns for each group.
run_groups <- function(request, lifetimes, columns = NULL) {
  request <- c(request, lifetimes$recording)
  request$threads <- thread_count()
  request$ends <- json_array(lifetimes$ends)
  request$grouped <- !is.null(lifetimes$by)
  results <- engine(request, lifetimes$columns, function(values, fetch) {
    usable <- which(vapply(values, function(value) is.null(value$refused), NA))
    for (i in seq_along(usable)) {
      values[[usable[i]]][columns] <- lapply((i - 1) * length(columns) + seq_along(columns), fetch)
    }
    values
  })
  names(results) <- lifetimes$labels
  reasons <- pluck(results, "refused", NA_character_)
  refused <- !is.na(reasons)
  if (any(refused)) {
    warn(
      "too_few", "Nothing could be done in ", counted(sum(refused), "group"), ": ",
      toString(names(results)[refused], width = 200), ". ", if (sum(refused) > 1) "In the first, ",
      reasons[refused][1], " Merge small groups to include them."
    )
    results[refused] <- list(NULL)
  }
  warn_precision(lapply(results, `[[`, "precision"), lifetimes$titles)
  results
}
