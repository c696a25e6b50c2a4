# Every error has the classes ageingtest_error_<kind> and ageingtest_error.
# ?ageingtest lists the kinds.
abort <- function(kind, ...) {
  classes <- c(paste0("ageingtest_error_", kind), "ageingtest_error")
  stop(errorCondition(paste0(...), class = classes))
}

warn <- function(kind, ..., fields = list()) {
  classes <- c(paste0("ageingtest_warning_", kind), "ageingtest_warning")
  condition <- warningCondition(paste0(...), class = classes)
  condition[names(fields)] <- fields
  warning(condition)
}

# A bad value as a message shows it.
describe <- function(value) {
  plain <- is.atomic(value) && !is.object(value) && is.null(dim(value))
  if (is.null(value) || (plain && length(value) <= 5)) {
    return(sub("NA_[a-z]+_", "NA", deparse1(unname(value), control = NULL)))
  }
  if (plain) {
    return(paste("a", mode(value), "vector of length", length(value)))
  }
  paste("an object of class", class(value)[1])
}

quoted <- function(words) {
  paste0("\"", words, "\"", collapse = ", ")
}

counted <- function(n, noun, plural = paste0(noun, "s")) {
  paste(whole_number(n), if (n == 1) noun else plural)
}

whole_number <- function(n) {
  prettyNum(sprintf("%.0f", n), big.mark = ",", decimal.mark = ".", preserve.width = "none")
}

shorten <- function(expr) {
  lines <- deparse(expr, width.cutoff = 100L, nlines = 2L)
  if (length(lines) > 1) paste(trimws(lines[1]), "...") else lines
}
