# The `source` and `columns` of a response, and their `unit` if they have one. A chart has a row for
# each shipment, until its `cells` are unfolded.
read_response <- function(x) {
  if (inherits(x, "event_log")) {
    list(source = "events", columns = event_columns(x), unit = attr(x, "unit"))
  } else if (inherits(x, "period_counts")) {
    list(source = "periods", columns = period_columns(x), unit = attr(x, "unit"))
  } else if (inherits(x, "warranty_chart")) {
    list(source = "lifetimes", columns = list(time = x$periods), cells = chart_cells(x))
  } else if (inherits(x, "service_life")) {
    list(
      source = "lifetimes", columns = list(time = x$age, status = as.double(x$failed)),
      unit = attr(x, "unit"), recording = attr(x, "recording")
    )
  } else {
    c(list(source = "lifetimes"), read_times(x))
  }
}

read_times <- function(x) {
  if (inherits(x, "Surv")) {
    return(read_surv(x))
  }
  if (inherits(x, "table")) {
    abort(
      "data", "`x` is a table. If it counts the failures at each time, give ",
      "`as.numeric(names(x)), weights = as.vector(x)`. If its entries are themselves the ",
      "lifetimes, give `as.vector(x)`. For failures by period, with exposure, use period_counts()."
    )
  }
  if (is_plain_sheet(x)) {
    times <- read_times(x$time)
    times$columns$status <- as.double(x$status == 1)
    return(times)
  }
  if (length(dim(x)) >= 2 && prod(dim(x)[-1]) != 1) {
    abort(
      "data", "`x` has ", prod(dim(x)[-1]), " columns. Say which is which, as in ",
      "`Surv(time, status) ~ 1, data = `; or, if every unit failed, give the column of lifetimes."
    )
  }
  if (is.data.frame(x)) {
    return(read_times(x[[1]]))
  }
  if (!is.numeric(x) && !inherits(x, "difftime")) {
    abort("data", "`x` must be numeric lifetimes, not ", class(x)[1], ". ", conversion_hint(x))
  }
  list(columns = list(time = plain_numbers(x)), unit = unit_of(x))
}

# Just a `time` and a `status` of 0 and 1, as in this package's own data.
is_plain_sheet <- function(x) {
  is.data.frame(x) && identical(
    sort(names(x)), c("status", "time")
  ) && all(x$status %in% c(0, 1, NA))
}

# A class may declare values missing that its numbers do not show, as SPSS's does.
plain_numbers <- function(x) {
  if (is.object(x)) replace(as.double(x), is.na(x), NA) else as.double(x)
}

conversion_hint <- function(x) {
  if (is_text_or_dates(x)) {
    "Give the column itself, as in `hours ~ 1, data = `, to be told how to convert it."
  } else if (is.logical(x)) {
    "If it is a status, use Surv(time, status)."
  } else {
    "Pass a vector, a Surv object, a formula with `data`, or a survreg or coxph fit."
  }
}

read_surv <- function(x) {
  type <- attr(x, "type")
  if (type %in% c("mright", "mcounting")) {
    abort(
      "unsupported", "`x` is a multi-state Surv object, which a factor status makes. ",
      "Say which event is a failure, as in Surv(time, status == \"dead\")."
    )
  }
  inputs <- attr(x, "inputAttributes")
  if ("integer64" %in% c(class(x), unlist(lapply(inputs, `[[`, "class")))) {
    abort("data", "Surv() cannot hold integer64, and has garbled `x`. Apply as.numeric() first.")
  }
  x <- unclass(x)
  first <- as_entered(x[, 1], inputs[["time"]])
  columns <- list(time = plain_numbers(first), status = as.double(x[, ncol(x)]))
  if (type == "left") {
    columns <- as_intervals(columns$time, NA, 2 - columns$status)
  } else if (type != "right") {
    second <- as_entered(x[, 2], inputs[["time2"]])
    check_same_unit(unit_of(first), unit_of(second))
    columns <- if (type == "counting") {
      list(entry = columns$time, time = plain_numbers(second), status = columns$status)
    } else {
      as_intervals(columns$time, plain_numbers(second), columns$status)
    }
  }
  list(columns = columns, unit = unit_of(first))
}

# Surv()'s codes: 0 working at `first`, 1 failed at it, 2 before it, 3 between it and `second`.
as_intervals <- function(first, second, code) {
  list(
    lower = ifelse(code == 2, 0, first), time = ifelse(code == 3, second, first),
    status = as.double(code > 0)
  )
}

# Surv() strips a column of its class, and keeps the attributes aside.
as_entered <- function(column, attributes) {
  kept <- attributes[intersect(names(attributes), c("class", "units", "na_values", "na_range"))]
  if (!any(c("units", "na_values", "na_range") %in% names(kept))) {
    return(column)
  }
  if (is.character(kept$units)) {
    kept$class <- NULL
  }
  attributes(column) <- kept
  column
}
