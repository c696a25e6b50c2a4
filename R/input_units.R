# The `name` of the unit that a vector carries, and its length in `seconds` if it is a time.
unit_of <- function(x) {
  if (inherits(x, "difftime")) {
    list(name = units(x), seconds = as.double(as.difftime(1, units = units(x)), units = "secs"))
  } else if (inherits(x, "Timespan")) {
    # As a number, any of lubridate's spans is in seconds.
    list(name = "secs", seconds = 1)
  } else if (inherits(x, "units")) {
    name <- units::deparse_unit(x)
    list(name = name, seconds = conversion_factor(name, "s"))
  } else if (is.character(attr(x, "units", exact = TRUE))) {
    marked_unit(attr(x, "units", exact = TRUE)[1])
  }
}

# Hmisc and rms mark a unit in any words, such as "Day". Surv() leaves such a mark of a difftime.
marked_unit <- function(mark) {
  seconds <- c(secs = 1, mins = 60, hours = 3600, days = 86400, weeks = 604800)
  word <- sub("(ond|ute)?s?$", "s", lower_case(mark))
  if (word %in% names(seconds)) {
    list(name = word, seconds = seconds[[word]])
  } else if (nzchar(mark)) {
    list(name = if (word %in% c("months", "years")) word else mark, seconds = NA)
  }
}

conversion_factor <- function(from, to) {
  convert <- function(x, unit) units::set_units(x, unit, mode = "standard")
  tryCatch(as.double(convert(convert(1, from), to)), error = function(e) NA)
}

# An age or a step as a number in the lifetimes' unit. A bare number is taken to be in it.
in_unit <- function(value, unit, name) {
  own <- unit_of(value)
  if (is.null(own)) {
    return(value)
  }
  # A mere mark does not stop a number from being taken in the lifetimes' own unit.
  is_mark <- !inherits(value, c("difftime", "Timespan", "units"))
  if (identical(own$name, unit$name) || (is.null(unit) && is_mark)) {
    return(as.double(value))
  }
  if (is.null(unit)) {
    abort(
      "argument", "`", name, "` is in ", own$name, ", but the lifetimes have no unit. ",
      "Give it as a plain number in theirs."
    )
  }
  factor <- own$seconds / unit$seconds
  if (is.na(own$seconds) && is.na(unit$seconds)) {
    factor <- conversion_factor(own$name, unit$name)
  }
  if (is.na(factor)) {
    abort(
      "argument", "`", name, "` is in ", own$name, ", which cannot be converted to the ",
      "lifetimes' unit, ", unit$name, "."
    )
  }
  as.double(value) * factor
}

check_same_unit <- function(first, second) {
  if (length(unique(c(first$name, second$name))) > 1) {
    abort(
      "data", "The two times in `x` are in ", first$name, " and in ", second$name, ", and Surv() ",
      "compares their bare numbers. Give both as `as.numeric(time, units = \"days\")`."
    )
  }
}

# Surv() forgets the units of a pair of times, so they are sought in the call that made it.
unit_of_pair <- function(written) {
  if (is_surv_call(written$expr)) {
    parts <- written_parts(written)[c("time", "time2")]
    units <- lapply(parts, function(expr) unit_of(written_value(expr, written)))
    check_same_unit(units[[1]], units[[2]])
    units[[1]]
  }
}
