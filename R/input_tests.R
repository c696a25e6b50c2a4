# `test`: a name of one of our tests, the user's own function, or a list that mixes these.

# Returns the engine's `names`, of which a function's is "own"; the `labels` that a result shows;
# the `functions`, NULL for our tests; and what messages have `called` each.
# expr: how the value was written.
# also: names that are allowed besides those of the tests.
read_tests <- function(value, expr, argument = "test", single = FALSE, also = NULL) {
  check <- function(given, single) {
    hint <- " For a test under another name, see ?classical_tests."
    check_names(given, argument, c(names(registry()$tests), also), single, hint)
  }
  if (!is.function(value) && !is.list(value)) {
    value <- as.list(check(value, single))
  }
  tests <- read_choices(value, expr, argument, "own", check)
  if (single && length(tests$names) > 1) {
    abort("argument", "`test` has several tests. Give one, or run them all with ageing_screen().")
  }
  tests
}

# The same for any argument that takes our names and the user's functions.
# own: the name of a function, and the label of one that is alone and has no other.
# check: checks and returns one of our names.
read_choices <- function(value, expr, argument, own, check) {
  choices <- if (is.function(value)) list(value) else value
  if (length(choices) == 0) {
    abort("argument", "`", argument, "` is an empty list. Give names, or functions.")
  }
  mine <- vapply(unname(choices), is.function, NA)
  names <- rep(own, length(choices))
  names[!mine] <- vapply(choices[!mine], check, "", single = TRUE)
  written <- if (is.function(value) && is.name(expr)) as.character(expr) else names(choices)
  blank <- if (is.null(written)) rep(TRUE, length(names)) else is.na(written) | written == ""
  labels <- replace(names, !blank, written[!blank])
  unnamed <- if (length(choices) > 1) which(mine & blank)
  if (length(unnamed) > 0 || anyDuplicated(labels)) {
    abort(
      "argument", if (length(unnamed) > 0) {
        paste0("The function in place ", unnamed[1], " of `", argument, "` has no name.")
      } else {
        paste0("Two items of `", argument, "` are called \"", labels[anyDuplicated(labels)], "\".")
      }, " Give each its own name, as in `list(first = f, second = g)`."
    )
  }
  called <- paste0(if (!is.function(value)) paste0("\"", labels, "\" in "), "`", argument, "`")
  functions <- lapply(unname(choices), function(one) if (is.function(one)) one)
  list(names = names, labels = labels, functions = functions, called = called)
}

# What the registry would hold of the user's function.
own_entry <- function(label) {
  list(
    names = list(
      label = if (label == "own") "User's own" else label, words = "large values of your statistic",
      dualLabel = "", dualWords = "small values of it"
    ),
    omnibus = FALSE
  )
}

# That of the first of some tests.
test_entry <- function(tests) {
  if (tests$names[1] == "own") own_entry(tests$labels[1]) else registry()$tests[[tests$names[1]]]
}

# Only our own tests have a paper's route.
refuse_routes <- function(tests, options) {
  chosen <- unlist(options[c("form", "censoring")])
  chosen <- chosen[chosen %in% c("published", "km")]
  other <- intersect(tests$names, c("own", "shape"))
  if (length(other) > 0 && length(chosen) > 0) {
    abort(
      "unsupported", "`", names(chosen)[1], " = \"", chosen[1], "\"` does not apply ",
      if (other[1] == "own") "when `test` is a function" else "to \"shape\"", ". Leave it out."
    )
  }
}

is_omnibus <- function(tests) {
  vapply(unname(registry()$tests[tests]), function(entry) isTRUE(entry$omnibus), NA)
}

# alternative: NULL unless the user chose it.
check_direction <- function(tests, alternative) {
  omnibus <- tests[is_omnibus(tests)]
  if (length(omnibus) > 0 && !is.null(alternative) && alternative != "two.sided") {
    abort(
      "unsupported", "`alternative` is ", quoted(alternative), ", but ", quoted(omnibus[1]),
      " is an omnibus test, which has no direction. Leave `alternative` out, or choose a test ",
      "such as \"ebul\"."
    )
  }
}

# The side on which some tests reject. An omnibus test has both, whatever the default.
read_alternative <- function(frame, tests) {
  alternative <- check_option(frame$alternative, "alternative")
  check_direction(tests$names, if (is_given("alternative", frame)) alternative)
  if (all(is_omnibus(tests$names))) "two.sided" else alternative
}
