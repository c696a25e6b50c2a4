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
  }
}

conversion_factor <- function(from, to) {
  one <- units::set_units(1, from, mode = "standard")
  tryCatch(as.double(units::set_units(one, to, mode = "standard")), error = function(e) NA)
}

# An age or a step as a number in the lifetimes' unit. A bare number is taken to be in it.
in_unit <- function(value, unit, name) {
  own <- unit_of(value)
  if (is.null(own)) {
    return(value)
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
