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
  which = c("hazard", "weibull", "survival", "cumulative")
)

# As match.arg(), with a classed error that names the argument.
check_option <- function(value, name) {
  choices <- options_of[[name]]
  if (identical(value, choices)) {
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

check_tests <- function(value, name = "test", single = FALSE) {
  hint <- " For a test under another name, see ?classical_tests."
  check_names(value, name, names(registry()$tests), single, hint)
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

default_settings <- function(tests) {
  do.call(c, unname(lapply(registry()$tests[tests], `[[`, "settings")))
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

# The settings in `...`, each of which must belong to one of the tests.
check_settings <- function(..., .tests, .unit = NULL) {
  if (...length() == 0) {
    return(list())
  }
  known <- names(default_settings(.tests))
  caller <- sys.function(sys.parent())
  check_dot_names(...names(), ...length(), known, settings_hint(.tests, known), caller)
  settings <- list(...)
  settings$t0 <- in_unit(settings[["t0"]], .unit, "t0")
  for (name in names(settings)) {
    settings[[name]] <- check_number(settings[[name]], name)
  }
  settings
}

settings_hint <- function(tests, known) {
  if (length(known) == 0) {
    return(paste0("There are no settings for ", quoted(tests), "."))
  }
  paste0("The settings for ", quoted(tests), " are ", toString(paste0("`", known, "`")), ".")
}
