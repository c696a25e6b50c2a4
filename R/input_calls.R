# Reading the expressions that the user wrote.

# The response as it was written: its `time`, `time2` and `event` expressions, by their names in
# Surv(). A plain response is all `time`.
#
# written: the `expr` of the response, and the `data` and `scope` in which it was evaluated.
written_parts <- function(written) {
  expr <- written$expr
  if (!is_surv_call(expr)) {
    return(list(time = expr))
  }
  matched <- tryCatch(as.list(match.call(survival::Surv, expr))[-1], error = function(e) list())
  if (is.null(matched[["event"]]) && !identical(matched[["type"]], "interval2")) {
    names(matched)[names(matched) == "time2"] <- "event"
  }
  matched[names(matched) %in% c("time", "time2", "event")]
}

is_surv_call <- function(expr) {
  call_head(expr) == "Surv"
}

# The function that an expression calls, without its package; or "".
call_head <- function(expr) {
  if (is.call(expr)) sub(".*::", "", deparse1(expr[[1]])) else ""
}

# NULL if it cannot be had.
written_value <- function(expr, written) {
  tryCatch(
    suppressWarnings(keeping_seed(eval(expr, eval(written$data, written$scope), written$scope))),
    error = function(e) NULL
  )
}

# The name of a column that is written bare, or as `data$name`; otherwise NULL.
column_name <- function(expr) {
  if (call_head(expr) %in% c("$", "[[")) {
    expr <- expr[[3]]
  }
  if (is.name(expr) || is.character(expr)) as.character(expr)
}

# The terms that some operators join, as those of a sum.
operands <- function(expr, operators) {
  if (!call_head(expr) %in% operators) {
    return(list(expr))
  }
  do.call(c, lapply(as.list(expr)[-1], operands, operators))
}

# The variables of an expression, as text. A column such as `lung$time` is one variable.
leaves <- function(expr) {
  if (is.name(expr) || call_head(expr) %in% c("$", "[[")) {
    return(deparse1(expr))
  }
  if (is.call(expr)) unlist(lapply(as.list(expr)[-1], leaves))
}

# The variables that say when a response's rows end.
time_terms <- function(written) {
  if (call_head(written$expr) == "event_log") {
    return(leaves(match.call(event_log, written$expr)$time))
  }
  parts <- written_parts(written)
  type <- if (is_surv_call(written$expr)) written$expr[["type"]]
  starts_late <- !is.null(parts[["time2"]]) && (is.null(type) || identical(type, "counting"))
  ends <- c(if (!starts_late) "time", if (starts_late || identical(type, "interval2")) "time2")
  unlist(lapply(parts[ends], leaves))
}
