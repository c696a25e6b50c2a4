# Reads `family` and `theta` into the members of a request.
check_family <- function(family, theta, has_theta, single = FALSE) {
  if (is.function(family)) {
    if (has_theta) {
      abort("argument", "`theta` does not apply when `family` is a function. Remove it.")
    }
    return(list())
  }
  families <- check_names(family, "family", unlist(registry()$families), single)
  check_given(!has_theta, "theta", "the parameter of the family, as in ?ageing_power")
  list(
    families = json_array(families),
    thetas = json_array(check_numbers(theta, "theta", single = single))
  )
}

# The samples of one task from the user's own law, end to end. The task's seed
# makes them the same on any worker, and the caller's generator is left as it was.
draw_samples <- function(law, item, generator) {
  global <- globalenv()
  saved <- global$.Random.seed
  on.exit(if (is.null(saved)) rm(".Random.seed", envir = global) else global$.Random.seed <- saved)
  suppressWarnings(set.seed(item$seed, generator[1], generator[2], generator[3]))
  n <- item$size
  # One call for each sample, as a law may order its draws or make them depend on each other.
  samples <- tryCatch(
    lapply(seq_len(item$samples), function(i) law(n)),
    error = function(e) abort("argument", "`family` failed at n = ", n, ": ", conditionMessage(e))
  )
  valid <- vapply(samples, function(x) is.numeric(x) && is.null(dim(x)) && length(x) == n, NA)
  if (!all(valid)) {
    abort(
      "argument", "`family` must return a vector of n lifetimes, but for n = ", n,
      " it returned ", describe(samples[[which(!valid)[1]]]), "."
    )
  }
  values <- as.double(unlist(samples, use.names = FALSE))
  bad <- values[!is.finite(values) | values < 0]
  if (length(bad) > 0) {
    abort(
      "argument", "`family` must return finite lifetimes of 0 or more, but it returned ",
      describe(bad[1]), "."
    )
  }
  values
}
