# Advice is a line that can be typed: the user's own call, with one part mended.

# The response with some of its parts replaced. A plain one that gains a status becomes a Surv().
mended <- function(written, ...) {
  changes <- list(...)
  parts <- written_parts(written)
  if (!is_surv_call(written$expr) && is.null(changes[["event"]])) {
    return(changes[["time"]])
  }
  parts[names(changes)] <- changes
  others <- if (is_surv_call(written$expr)) as.list(written$expr)[c("type", "origin")]
  parts <- Filter(Negate(is.null), c(unname(parts[c("time", "time2", "event")]), others))
  as.call(c(if (is_surv_call(written$expr)) written$expr[[1]] else quote(Surv), parts))
}

# "Write `...`", with the rest of the formula if there is one.
advise <- function(written, response, right = written$right) {
  lines <- deparse(if (is.null(right)) response else call("~", response, right), width.cutoff = 500)
  paste0("Write `", paste(trimws(lines), collapse = " "), "`")
}

# The first value that meets a condition, and where it is.
first_found <- function(values, found) {
  row <- which(found)[1]
  paste0(
    encodeString(readable(as.character(values[row])), quote = "\""), " in row ", whole_number(row)
  )
}

# How sheets mark a cell that has no value.
is_blank <- function(text) {
  is.na(text) | lower_case(text) %in% c(
    "", "na", "n/a", "#n/a", "n.a.", "nan", "null", "none", "-", "--", ".", "?"
  )
}

as_text <- function(values) {
  trimws(readable(as.character(values)), whitespace = "[\\h\\v]")
}
