# Checks of type and shape. The engine checks the ranges, for Java users too.

check_given <- function(is_missing, name, what) {
  if (is_missing) {
    abort("argument", "`", name, "` is missing. Give ", what, ".")
  }
}

check_numbers <- function(value, name, whole = FALSE, single = FALSE) {
  value <- in_unit(value, NULL, name)
  valid <- is.numeric(value) && length(value) >= 1 && all(is.finite(value))
  valid <- valid && (!single || length(value) == 1)
  if (!valid || (whole && any(value != round(value)))) {
    noun <- if (whole) "whole number" else "finite number"
    wanted <- if (single) paste("one", noun) else paste0(noun, "s")
    abort("argument", "`", name, "` must be ", wanted, ", not ", describe(value), ".")
  }
  unique(as.double(value))
}

check_number <- function(value, name, whole = FALSE) {
  check_numbers(value, name, whole, single = TRUE)
}

check_replicates <- function(value) {
  check_number(value, "B", whole = TRUE)
}

options_of <- list(
  alternative = c("greater", "less", "two.sided"),
  method = c("auto", "monte-carlo", "asymptotic"),
  censoring = c("spacings", "km"),
  form = c("invariant", "published"),
  rounding = c("auto", "up", "down", "nearest", "dates"),
  withdrawn = c("auto", "end", "within"),
  layout = c("auto", "calendar", "service"),
  model = c("auto", "weibull", "none"),
  bound = c("both", "lower", "upper"),
  which = c("hazard", "weibull", "survival", "cumulative")
)

# As match.arg(), with a classed error that names the argument. `options_of` has each argument's
# default, which is also its list of `choices` unless there are more.
check_option <- function(value, name, choices = options_of[[name]]) {
  if (identical(value, options_of[[name]])) {
    return(choices[1])
  }
  valid <- is.character(value) && length(value) == 1
  choice <- if (valid) choices[pmatch(tolower(value), choices)] else NA
  if (is.na(choice)) {
    abort(
      "argument", "`", name, "` must be one of ", quoted(choices), ", not ",
      describe(value), "."
    )
  }
  choice
}

# Names of tests or families: in any letter case, but whole, as "ebu" and "ebul" both exist.
check_names <- function(value, name, choices, single = FALSE, hint = NULL) {
  if (is.factor(value)) {
    value <- as.character(value)
  }
  valid <- is.character(value) && length(value) >= 1 && (!single || length(value) == 1)
  unknown <- if (valid) value[!lower_case(value) %in% choices] else value
  if (!valid || length(unknown) > 0) {
    abort(
      "argument", "`", name, "` must be ", if (single) "one of " else "among ",
      quoted(choices), ", not ", describe(unknown), ".",
      hint
    )
  }
  unique(lower_case(value))
}

# tolower() turns "I" into a dotless letter in a Turkish locale.
lower_case <- function(text) {
  chartr("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz", text)
}

# The names in `...`, which must all be known. Nothing is evaluated.
check_dot_names <- function(given, count, known, hint, caller) {
  if (count > sum(!is.na(given) & nzchar(given))) {
    abort("argument", "An argument in `...` has no name. Name it. ", hint)
  }
  if (anyDuplicated(given)) {
    abort("argument", "`", given[anyDuplicated(given)], "` is given twice. Give it once.")
  }
  unknown <- given[!given %in% known]
  if (length(unknown) > 0) {
    meant <- meant_argument(unknown[1], c(known, names(formals(caller))))
    abort("argument", "`", unknown[1], "` is not an argument here. ", c(meant, hint)[1])
  }
}
