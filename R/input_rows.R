# `subset`, `weights` and `entry`: a value for each row, which may be written in terms of `data`.

is_given <- function(name, frame) {
  !eval(call("missing", as.name(name)), frame)
}

# Beside `data` or a formula, the argument is an expression in the data. Otherwise it is ordinary.
read_row_argument <- function(name, input) {
  expr <- input$given[[name]]
  if (is.null(expr)) {
    return(NULL)
  }
  if (inherits(input$x, "formula") || !is.null(input$data)) {
    scope <- row_scope(expr, input)
    evaluate(
      naming_columns(eval(expr, input$data, scope), expr, name, input$data, scope), expr, name
    )
  } else {
    evaluate(input$values[[name]], expr, name)
  }
}

read_weights <- function(input) {
  weights <- read_row_argument("weights", input)
  if (!is.null(weights) && !is.numeric(weights)) {
    abort(
      "argument", "`weights` must be the number of units in each row, not ", describe(weights), ".",
      if (is.character(weights)) " Give a column's name without quotes."
    )
  }
  if (!is.null(weights)) plain_numbers(weights)
}

check_counts <- function(weights) {
  if (is.null(weights)) {
    return(invisible())
  }
  bad <- weights[!is.finite(weights) | weights < 0 | abs(weights - round(weights)) > 1e-7]
  if (length(bad) > 0) {
    abort(
      "argument", "`weights` must be whole numbers of units, 0 or more, not ",
      describe(signif(bad[1], 7)), ". Sampling weights are not counts: no test here is valid ",
      "for them, rounded or not."
    )
  }
}

# Counts stand for rows that are alike, and run from the few who fail at an age to the many who
# last. Many rows that are alike, with weights of one size, are more likely to be a survey's.
warn_survey_weights <- function(columns) {
  weights <- columns$weights
  even <- length(weights) >= 50 && isTRUE(min(weights) > 1 && max(weights) <= 20 * min(weights))
  if (!even || !is.null(columns$covariates) || all(weights == weights[1])) {
    return(invisible())
  }
  keys <- columns[names(columns) %in% c(
    "time", "status", "lower", "entry", "since", "group", "cause"
  )]
  kinds <- max(Reduce(cross_codes, lapply(keys, function(key) match(key, unique(key)))))
  typical <- if (!is.null(columns$status)) tapply(weights, columns$status, stats::median) else 1
  if (length(weights) >= 5 * kinds && max(typical) < 2 * min(typical)) {
    warn(
      "weights",
      "`weights` are taken to count units, but look like those of a survey: many rows are ",
      "alike, and all have weights of one size. Sampling weights make the p-values far ",
      "too small. If ",
      "they are counts, add up the rows that are alike, or ignore this."
    )
  }
}

warn_blank_entries <- function(columns, expr) {
  lost <- which(is.na(columns$since) & !is.na(columns$time))
  if (length(lost) > 0) {
    warn(
      "entry", "`entry` is blank in ", counted(length(lost), "row"), ", the first being row ",
      whole_number(columns$row[lost[1]]),
      ", which drops those units. If they were watched from new, ",
      "write `entry = ", shorten(call("replace", expr, call("is.na", expr), 0)), "`. To drop them ",
      "all the same, give `na.action = na.omit`."
    )
  }
}

# As in lm(), a name is sought in `data` and then where the formula was made.
# Unlike there, a local variable of the calling function comes before a global
# one, so that a function can take a formula and choose its own subset.
row_scope <- function(expr, input) {
  home <- if (inherits(input$x, "formula")) environment(input$x) else input$caller
  scope <- new.env(parent = home)
  # lapply() and its kin only pass arguments on, and have variables such as `i`.
  if (!identical(topenv(input$caller), .BaseNamespaceEnv)) {
    for (name in setdiff(all.names(expr), names(input$data))) {
      if (!is_local(name, home) && is_local(name, input$caller)) {
        lend(name, input$caller, scope)
      }
    }
  }
  scope
}

lend <- function(name, from, to) {
  force(name)
  delayedAssign(name, get(name, envir = from), assign.env = to)
}

is_local <- function(name, scope) {
  top <- topenv(scope)
  while (!identical(scope, top) && !identical(scope, emptyenv())) {
    if (exists(name, envir = scope, inherits = FALSE)) {
      return(TRUE)
    }
    scope <- parent.env(scope)
  }
  FALSE
}
