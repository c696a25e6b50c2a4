# `test`: names of our tests, or the user's own functions.

# Returns the engine's `names`, the numbers of the `functions` among them, and the `labels` that a
# result shows. The functions can be called for as long as `frame` runs.
read_tests <- function(value, expr, frame, single = FALSE) {
  if (is.function(value) || (is.list(value) && !single)) {
    return(read_functions(value, expr, frame))
  }
  names <- check_tests(value, single = single)
  list(names = names, functions = integer(), labels = names)
}

# The same for a planned study, where "shape" stands for the verdict of ageing_shape().
read_planned <- function(value, expr, frame, single = FALSE) {
  verdict <- if (!is.function(value)) vapply(
    as.list(value), function(one) is.character(one) && identical(lower_case(one), "shape"), NA
  )
  if (!any(verdict) || (single && length(value) > 1)) {
    return(read_tests(value, expr, frame, single))
  }
  tests <- if (!all(verdict)) read_tests(value[!verdict], expr, frame)
  place <- function(others) append(others, "shape", min(length(others), which(verdict)[1] - 1))
  list(
    names = place(tests$names), functions = as.integer(tests$functions),
    labels = place(tests$labels)
  )
}

# The verdict is a request of its own, with no test, between those before and after it.
planned_runs <- function(tests) {
  run <- cumsum(tests$names == "shape") * 2 - (tests$names == "shape")
  own <- split(tests$functions, factor(run[tests$names == "own"], unique(run)))
  unname(Map(function(names, functions) {
    list(names = names[names != "shape"], functions = functions)
  }, split(tests$names, run), own))
}

read_functions <- function(value, expr, frame) {
  tests <- if (is.function(value)) list(value) else value
  if (length(tests) == 0) {
    abort("argument", "`test` is an empty list. Give the names of tests, or functions.")
  }
  own <- vapply(tests, is.function, NA)
  names <- rep("own", length(tests))
  names[!own] <- vapply(tests[!own], check_tests, "", single = TRUE)
  labels <- test_labels(tests, names, if (is.function(value) && is.name(expr)) as.character(expr))
  called <- if (is.function(value)) "`test`" else paste0("\"", labels[own], "\" in `test`")
  functions <- lend_functions(stats::setNames(tests[own], called[seq_len(sum(own))]), frame)
  list(names = names, functions = functions, labels = labels)
}

test_labels <- function(tests, names, written) {
  labels <- if (is.null(written)) names(tests) else written
  labels <- if (is.null(labels)) names else ifelse(is.na(labels) | labels == "", names, labels)
  if (anyDuplicated(labels)) {
    abort(
      "argument", "Two tests in `test` are called \"", labels[anyDuplicated(labels)],
      "\". Give each ",
      "its own name, as in `list(first = f, second = g, \"ebul\")`."
    )
  }
  labels
}

# The tests as a request holds them.
test_choice <- function(tests, settings) {
  if (is.character(tests)) {
    tests <- list(names = tests, functions = integer())
  }
  list(
    names = tests$names[tests$names != "shape"], settings = settings, functions = tests$functions
  )
}

# What the registry would hold of the user's function.
own_entry <- function(label) {
  list(
    names = list(
      label = if (label == "own") "User's own" else label, words = "large values of your statistic",
      dualLabel = "", dualWords = "small values of it"
    ),
    settings = list(), omnibus = FALSE
  )
}

# Only our own tests have a paper's route, or a known normal limit.
refuse_routes <- function(tests, options) {
  chosen <- unlist(options[c("form", "censoring", "method")])
  chosen <- chosen[chosen %in% c("published", "km", "asymptotic")]
  if (length(tests$functions) > 0 && length(chosen) > 0) {
    abort(
      "unsupported", "`", names(chosen)[1], " = \"", chosen[1],
      "\"` does not apply when `test` is a ",
      "function. Leave it out."
    )
  }
}

# The side on which some tests reject. An omnibus test has both, whatever the default.
read_alternative <- function(frame, tests) {
  alternative <- check_option(frame$alternative, "alternative")
  check_direction(tests$names, if (is_given("alternative", frame)) alternative)
  if (all(is_omnibus(tests$names))) "two.sided" else alternative
}
