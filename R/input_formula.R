# The `response`, the data's `name`, and for a formula with groups the factor
# `group` and the names of the variables that it is `by`.
read_formula <- function(input, groups) {
  formula <- input$x
  data <- input$data
  if (!is.null(data) && !is.list(data) && !is.environment(data)) {
    abort("argument", "`data` must be a data frame, not ", describe(data), ".")
  }
  if (length(formula) != 3) {
    abort("argument", "The formula `x` has no left side. Write it as `time ~ 1`.")
  }
  grouped <- !is_intercept(formula[[3]])
  if (grouped && !groups) {
    abort(
      "unsupported", "The formula `x` has `", shorten(formula[[3]]), "` on its right, where ",
      "a test takes only `1`. For groups, use ageing_screen(), or pick one with `subset`."
    )
  }
  scope <- with_survival(environment(formula), all.names(formula))
  left <- formula[[2]]
  parts <- list(response = evaluate(eval(left, data, scope), left, "x"), name = shorten(left))
  if (!is.null(data) && is.language(input$data_expr)) {
    parts$name <- paste(parts$name, "in", shorten(input$data_expr))
  }
  if (grouped) c(parts, read_groups(formula, data, scope)) else parts
}

is_intercept <- function(expr) {
  identical(expr, 1) || identical(expr, 1L)
}

# Lets a formula use Surv() and strata() when survival is installed but not attached.
with_survival <- function(scope, names) {
  wanted <- intersect(c("Surv", "strata"), names)
  wanted <- wanted[!vapply(wanted, exists, NA, envir = scope, mode = "function")]
  if (length(wanted) == 0 || !requireNamespace("survival", quietly = TRUE)) {
    return(scope)
  }
  list2env(mget(wanted, envir = asNamespace("survival")), parent = scope)
}

# Forces `value`, which the user wrote as `expr`.
evaluate <- function(value, expr, argument) {
  tryCatch(value, error = function(e) {
    abort(
      "data", "`", shorten(expr), "` in `", argument, "` could not be evaluated: ",
      conditionMessage(e), ". Check it against the columns of `data`."
    )
  })
}

read_groups <- function(formula, data, scope) {
  terms <- tryCatch(stats::terms(formula, data = data), error = function(e) NULL)
  variables <- as.list(attr(terms, "variables"))[-(1:2)]
  values <- lapply(variables, function(term) evaluate(eval(term, data, scope), term, "x"))
  usable <- vapply(values, function(value) is.atomic(value) && is.null(dim(value)), NA)
  if (length(values) == 0 || !all(usable) || length(unique(lengths(values))) > 1) {
    abort(
      "argument", "The right side of the formula `x`, `", shorten(formula[[3]]),
      "`, must be `1` or grouping variables of one length."
    )
  }
  by <- vapply(variables, shorten, "")
  factors <- lapply(values, factor)
  if (length(factors) > 1) {
    for (i in seq_along(factors)) {
      levels(factors[[i]]) <- paste0(by[i], "=", levels(factors[[i]]))
    }
  }
  list(group = interaction(factors, sep = ", ", drop = TRUE, lex.order = TRUE), by = by)
}

# Beside a formula, `subset` is an expression in the data. Otherwise it is an ordinary argument.
read_subset <- function(subset, expr, input, n) {
  rows <- if (inherits(input$x, "formula")) {
    evaluate(eval(expr, input$data, subset_scope(expr, input)), expr, "subset")
  } else {
    evaluate(subset, expr, "subset")
  }
  if (is.null(rows)) {
    return(seq_len(n))
  }
  if (!are_row_numbers(rows, n) && !(is.logical(rows) && length(rows) %in% c(1, n))) {
    abort(
      "argument", "`subset` must be a condition on each of the ", n,
      " rows, or row numbers, not ", describe(rows), "."
    )
  }
  rows
}

are_row_numbers <- function(rows, n) {
  is.numeric(rows) && !anyNA(rows) &&
    all(rows == round(rows) & abs(rows) <= n) && (all(rows >= 0) || all(rows <= 0))
}

# As in lm(), a name in `subset` is sought in `data` and then where the formula
# was made. Unlike there, a local variable of the calling function comes before
# a global one, so that a function can take a formula and choose its own subset.
subset_scope <- function(expr, input) {
  home <- environment(input$x)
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
