# The samples of one task from the user's own `family`, end to end. The task's seed
# makes them the same on any worker, and the caller's generator is left as it was.
draw_samples <- function(family, item, generator) {
  n <- item$size
  # One call for each sample, as a family may order its draws or make them depend on each other.
  samples <- tryCatch(
    keeping_seed({
      suppressWarnings(set.seed(item$seed, generator[1], generator[2], generator[3]))
      lapply(seq_len(item$samples), function(i) family(n))
    }),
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

# The `globals` and attached `packages` that a family needs on a worker. A function carries its
# local variables with it. future's own search would export these too, over globals of the same
# name.
family_needs <- function(family) {
  needs <- list(globals = list(), packages = character())
  seen <- list()
  visit <- function(f) {
    own <- typeof(f) == "closure" && !isNamespace(environment(f))
    if (!own || any(vapply(seen, identical, NA, f))) {
      return(invisible())
    }
    seen <<- c(seen, f)
    for (name in suppressWarnings(codetools::findGlobals(f))) {
      home <- home_of(name, environment(f))
      # Getting it forces a promise, which would otherwise be evaluated on the worker.
      value <- tryCatch(get(name, home), error = function(e) NULL)
      if (identical(home, globalenv())) {
        needs$globals[name] <<- list(value)
      } else if (startsWith(environmentName(home), "package:")) {
        needs$packages <<- union(needs$packages, sub("package:", "", environmentName(home)))
      }
      rapply(list(value), visit, classes = "function")
    }
  }
  visit(family)
  needs
}

home_of <- function(name, scope) {
  while (!identical(scope, emptyenv()) && !exists(name, envir = scope, inherits = FALSE)) {
    scope <- parent.env(scope)
  }
  scope
}
