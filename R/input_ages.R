# Ages that come beside a response, or inside one of ours: `entry`, `ages`, and the columns of
# event_log() and period_counts().

# Refuses the first row that is `bad`. Each piece of the message is one value, or one for each row.
refuse_rows <- function(bad, what, ..., rows = seq_along(bad)) {
  first <- which(bad)[1]
  if (!is.na(first)) {
    pieces <- lapply(list(...), function(piece) format(piece[min(first, length(piece))]))
    others <- sum(bad, na.rm = TRUE) - 1
    abort(
      "data", "Row ", rows[first], " of ", what, " ", paste(pieces, collapse = ""),
      if (others > 0) paste0(" The same goes for ", counted(others, "more row"), ".")
    )
  }
}

is_date <- function(x) {
  inherits(x, c("Date", "POSIXt"))
}

all_blank <- function(value) {
  is.atomic(value) && all(is.na(value))
}

one_for_each_row <- function(value, rows, name) {
  if (!is.atomic(value) || !is.null(dim(drop(value))) || !length(value) %in% c(1, rows)) {
    abort(
      "argument", "`", name, "` must have one value, or one for each of the ", rows, " rows, not ",
      describe(value), "."
    )
  }
  rep(value, length.out = rows)
}

# expr: how the user wrote the value, for advice.
read_amounts <- function(value, rows, name, expr = as.name(name)) {
  if (is.character(value) || is.factor(value)) {
    refuse_text_amounts(value, name, expr)
  }
  if (!is.numeric(value) && !inherits(value, "difftime") && !all_blank(value)) {
    abort("argument", "`", name, "` must be numbers, not ", describe(value), ".")
  }
  amounts <- one_for_each_row(plain_numbers(value), rows, name)
  refuse_rows(is.infinite(amounts), paste0("`", name, "`"), "is not finite. Give a finite value.")
  amounts
}

refuse_text_amounts <- function(values, name, expr) {
  text <- as_text(values)
  blank <- is_blank(text)
  cure <- number_cure(if (nchar(deparse1(expr)) > 30) as.name(name) else expr, values, text, blank)
  odd <- is.na(suppressWarnings(as.numeric(text))) & !text %in% c("", NA)
  stuck <- if (is.null(cure$event)) cure$stuck else odd
  abort(
    "argument", "`", name, "` must be numbers, but is text, such as ",
    first_found(values, Find(any, list(stuck, odd, !is.na(text), TRUE))), ". ",
    if (any(stuck)) {
      "Correct that cell. If its row is a total or a note, leave the row out"
    } else {
      describe_cure(cure, function(time) paste0("Write `", name, " = ", deparse1(time), "`"))
    }, "."
  )
}

# Named ages as numbers in the `unit` of the first. Dates become days since those of `origin`.
# exprs: how the user wrote each.
read_ages <- function(ages, exprs, origin, earliest = FALSE) {
  rows <- length(ages[[1]])
  if (is_date(ages[[1]]) || looks_like_dates(ages[[1]])) {
    text <- vapply(ages, function(x) is.character(x) || is.factor(x), NA)
    ages[text] <- parse_dates(ages[text])
  }
  if (any(vapply(ages, is_date, NA))) {
    days <- Map(as_days, ages, names(ages), rows)
    zero <- if (earliest) min(days[[origin]], Inf, na.rm = TRUE) else days[[origin]]
    ages <- lapply(days, function(day) as.difftime(day - zero, units = "days"))
  }
  unit <- unit_of(ages[[1]])
  read <- function(value, name) read_amounts(in_unit(value, unit, name), rows, name, exprs[[name]])
  c(Map(read, ages, names(ages)), list(unit = unit))
}

as_days <- function(value, name, rows) {
  if (!is_date(value) && !all_blank(value)) {
    abort("argument", "`", name, "` must be dates, like the other ages, not ", describe(value), ".")
  }
  days <- if (inherits(value, "POSIXt")) as.double(as.POSIXct(value)) / 86400 else as.double(value)
  one_for_each_row(days, rows, name)
}

read_entry <- function(input, rows, unit) {
  entry <- read_row_argument("entry", input)
  if (!is.null(entry)) read_amounts(in_unit(entry, unit, "entry"), rows, "entry")
}

# Takes the column `since`, which `entry` gave, into the entries.
enter_late <- function(columns, source) {
  since <- columns$since
  if (is.null(since)) {
    return(columns)
  }
  refuse <- function(bad, ...) refuse_rows(bad, "the data", ..., rows = columns$row)
  refuse(since < 0, "has a negative `entry`, ", since, ".")
  failed <- if (is.null(columns$status)) TRUE else columns$status == 1
  refuse(
    columns$time < since | (columns$time == since & since > 0 & failed), "ends at ", columns$time,
    ", which is not after its `entry`, ", since, ". Both must be ages, counted from one origin."
  )
  if (source == "periods") {
    refuse(columns$entry < since, "has its `entry`, ", since, ", inside its period. Move `from`.")
  }
  columns$entry <- if (is.null(columns$entry)) since else pmax(columns$entry, since)
  columns$since <- NULL
  if (!is.null(columns$lower)) {
    columns$lower <- pmax(columns$lower, since)
  }
  # A survivor that was seen only as it entered tells nothing.
  lapply(columns, `[`, columns$time > since | since == 0)
}

read_window <- function(ages, unit) {
  if (is.null(ages)) {
    return(c(0, Inf))
  }
  ages <- in_unit(ages, unit, "ages")
  if (!is.numeric(ages) || length(ages) != 2 || anyNA(ages)) {
    abort(
      "argument", "`ages` must be two ages, such as c(100, Inf), not ", describe(ages), "."
    )
  }
  as.double(ages)
}
