# The slips of a sheet: those that stop Surv(), and those that would give a wrong answer in silence.

# Forces the `response`. If it fails, or is not made of ages, the error says what to write.
# written: NULL if it is not known how the response was written.
checked_response <- function(response, written = NULL) {
  response <- withCallingHandlers(
    response,
    error = function(e) if (!inherits(e, "ageingtest_error")) diagnose(written),
    warning = function(w) {
      # Surv() reads a status of 0, 1 and 2 by making the zeros missing, with a mere warning.
      if (grepl("Invalid status", conditionMessage(w), fixed = TRUE)) {
        diagnose(written)
        abort(
          "data", "The status in `x` is not coded 0/1, 1/2 or FALSE/TRUE, and Surv() would drop ",
          "some rows. Say which value is a failure, as in Surv(time, status == 2)."
        )
      }
    }
  )
  multistate <- inherits(response, "Surv") && startsWith(attr(response, "type"), "m")
  if (multistate || is_text_or_dates(response)) {
    diagnose(written)
  }
  response
}

is_text_or_dates <- function(values) {
  is.null(dim(values)) && (is.character(values) || inherits(values, c("factor", "Date", "POSIXt")))
}

diagnose <- function(written) {
  if (is.null(written)) {
    return(invisible())
  }
  refuse_unknown_column(
    written$expr, "x", written$data, written$scope, function(expr) advise(written, expr)
  )
  parts <- written_parts(written)
  values <- lapply(parts, written_value, written)
  if (is.logical(values[["time"]]) && all(is.na(values[["time"]]))) {
    refuse_text_times("time", values[["time"]], written)
  }
  for (part in setdiff(names(Filter(is_text_or_dates, values)), "event")) {
    if (inherits(values[[part]], c("Date", "POSIXt"))) {
      refuse_dates(part, values[[part]], written)
    }
    refuse_text_times(part, values[[part]], written)
  }
  # With type "interval", the status has codes of its own.
  if (!is.null(values[["event"]]) && !identical(as.list(written$expr)[["type"]], "interval")) {
    refuse_status(parts[["event"]], values[["event"]], written)
  }
}

warn_survivor_flag <- function(written) {
  status <- written_parts(written)[["event"]]
  if (marks_survivors(column_name(status))) {
    values <- written_value(status, written)
    meant <- if (is.logical(values)) TRUE else max(1, values, na.rm = TRUE)
    warn(
      "status", "By its name, `", shorten(status),
      "` marks the survivors, but Surv() takes it to mark ",
      "the failures. ", advise(written, mended(written, event = failure_test(status, values))),
      ". If it does mark the failures, give `", deparse1(call("==", status, meant)), "`."
    )
  }
}

# `hours ~ failed` makes groups of the status, in which every survivor counts as a failure.
warn_status_groups <- function(response, written) {
  if (!is.numeric(response) && !inherits(response, "difftime") || inherits(response, "Surv")) {
    return(invisible())
  }
  terms <- operands(written$right, "+")
  i <- Position(function(term) is_status(term, response, written), terms)
  if (!is.na(i)) {
    test <- failure_test(terms[[i]], written_value(terms[[i]], written))
    rest <- if (length(terms) > 1) Reduce(function(a, b) call("+", a, b), terms[-i]) else 1
    warn(
      "status", "`", shorten(terms[[i]]),
      "` looks like a status, but on the right of `x` it makes groups, ",
      "and every survivor counts as a failure. ",
      advise(written, mended(written, event = test), rest),
      ". If groups were meant, give `", deparse1(call("factor", terms[[i]])), "`."
    )
  }
}

# By its name; or by its zeros, if all of them share the last time, as at the end of a test.
is_status <- function(term, times, written) {
  values <- if (!is.null(column_name(term))) written_value(term, written)
  column <- is.atomic(values) && length(values) == length(times)
  if (!column || is.null(failure_test(term, values))) {
    return(FALSE)
  }
  named <- names_a_status(column_name(term))
  if (is.character(values) || is.factor(values)) named else is_flag(values, times, named)
}

is_flag <- function(values, times, named) {
  ended <- times[which(values == 0 & !is.na(times))]
  stopped <- length(ended) > 2 && all(ended == max(times, na.rm = TRUE))
  length(unique(values[!is.na(values)])) == 2 && all(values %in% c(0:2, NA)) && (named || stopped)
}

# Rows that are dropped as missing, and are likely to be the survivors.
warn_blank_survivors <- function(columns, written) {
  parts <- written_parts(written)
  blank <- is.na(columns$time)
  status <- columns$status
  if (is.null(status)) {
    lost <- blank & sum(blank) >= max(3, length(blank) / 10)
  } else if (any(status == 0, na.rm = TRUE)) {
    lost <- blank & status %in% 0 & mean(blank[status %in% 0]) > 2 * mean(
      c(0, blank[status %in% 1])
    )
  } else {
    lost <- !blank & is.na(status) & !all(is.na(status))
  }
  if (!any(lost)) {
    return(invisible())
  }
  warn(
    "survivors", counted(sum(lost), "row"), " of `x`, the first being row ",
    whole_number(columns$row[lost][1]),
    if (any(lost & blank)) ", have no time" else ", have no status", " and are dropped. ",
    if (is.null(status) || !any(blank & lost)) {
      "If they are survivors, that"
    } else {
      "They are survivors, so that"
    },
    " fakes wear-out. ", survivor_cure(parts, written, any(lost & blank), is.null(status)),
    " To drop them all the same, give `na.action = na.omit`."
  )
}

survivor_cure <- function(parts, written, timeless, unmarked) {
  time <- parts[["time"]]
  plain <- is.null(parts[["time2"]]) && (unmarked || !is.null(parts[["event"]]))
  if (!plain || nchar(deparse1(time)) > 120) {
    "Give each its status, and the age that it had reached."
  } else if (timeless) {
    filled <- call("replace", time, call("is.na", time), quote(end))
    status <- if (unmarked) call("!", call("is.na", time)) else parts[["event"]]
    paste0(
      advise(written, mended(written, time = filled, event = status)),
      ", with the age that they had reached, such as the length of the test, in place of `end`."
    )
  } else {
    paste0(
      advise(written, mended(written, event = call("!", call("is.na", parts[["event"]])))), "."
    )
  }
}
