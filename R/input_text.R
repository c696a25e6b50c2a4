# Times that a sheet holds as text, or as dates.

refuse_text_times <- function(part, values, written) {
  expr <- written_parts(written)[[part]]
  text <- as_text(values)
  blank <- is_blank(text)
  if (all(blank)) {
    abort(
      "data", "The times `", shorten(expr), "` in `x` are all blank. Check how the file was read."
    )
  }
  if (!is.null(date_formats(text[!blank]))) {
    refuse_dates(part, values, written)
  }
  refuse_two_dates(written_parts(written), written)
  plain <- blank | !is.na(suppressWarnings(as.numeric(text)))
  odd <- Find(any, list(!plain, blank & !text %in% c("", NA), !blank))
  # A long expression would have to be repeated in the advice.
  short <- if (nchar(deparse1(expr)) > 30) quote(x) else expr
  cure <- number_cure(short, values, text, blank)
  changes <- stats::setNames(list(cure$time), part)
  if (is.null(written_parts(written)[["event"]]) && part == "time") {
    changes$event <- cure$event
  }
  abort(
    "data", "The times `", shorten(short), "` in `x` must be numeric, but are ",
    if (is.factor(values)) "a factor" else "text",
    ", such as ", first_found(values, if (is.null(cure$stuck)) odd else cure$stuck), ". ",
    if (!is.null(cure$stuck)) {
      "Correct that cell, or leave it empty if the time is unknown. All times must be in one unit."
    } else {
      advice <- function(time) {
        changes[[part]] <- time
        advise(written, do.call(mended, c(list(written), changes), quote = TRUE))
      }
      paste0(
        describe_cure(cure, advice), if (!identical(short, expr)) ", where `x` holds your times",
        "."
      )
    }
  )
}

# What to type. Where a mark can be read in two ways, both are given. `advice(time)` writes one.
describe_cure <- function(cure, advice) {
  paste0(
    paste(c(cure$notes, ""), collapse = " "),
    if (is.null(cure$other)) {
      advice(cure$time)
    } else {
      paste0(
        "If the ", cure$mark, " part thousands, ", sub("^W", "w", advice(cure$time)),
        ". If they mark decimals, ", sub("^W", "w", advice(cure$other))
      )
    }
  )
}

# Expressions for the `time` and any `event`, with `notes` and any `other` reading of a `mark`; or
# the cells that are `stuck`.
number_cure <- function(expr, values, text, blank) {
  cure <- list(time = if (is.factor(values)) call("as.character", expr) else expr)
  marks <- unique(as.character(values)[blank & !is.na(text) & text != ""])
  if (length(marks) > 0) {
    cure$time <- call("replace", cure$time, is_among(expr, marks), NA)
  }
  mend <- function(pattern, replacement) {
    text <<- gsub(pattern, replacement, text)
    cure$time <<- call("gsub", pattern, replacement, cure$time)
  }
  if (any(grepl("[+*]$|^>", text[!blank]))) {
    mark <- paste0(
      c("[+]", "[*]", ">=?")[vapply(c("[+]$", "[*]$", "^>"), function(p) any(grepl(p, text)), NA)],
      collapse = "|"
    )
    cure$event <- call("!", call("grepl", mark, expr))
    cure$notes <- "Such a mark means that the unit was still working, so its row must be kept."
    mend(mark, "")
  }
  suffixes <- unique(
    trimws(regmatches(text[!blank], regexpr("(?<=[0-9]) *[A-Za-z]+$", text[!blank], perl = TRUE)))
  )
  units <- "^(h|hrs?|hours?|d|days?|w|weeks?|months?|y|yrs?|years?|s|secs?|mins?|km|miles|cycles)$"
  if (length(suffixes) == 1 && grepl(units, lower_case(suffixes))) {
    mend(suffixes, "")
  }
  spaces <- unique(
    unlist(regmatches(text, gregexpr("(?<=[0-9])[\\h'](?=[0-9]{3})", text, perl = TRUE)))
  )
  for (space in spaces) mend(space, "")
  commas <- comma_cure(trimws(text[!blank]))
  if (!is.null(commas$mark)) {
    decimals <- if (commas$mark == "commas") call("gsub", ",", ".", cure$time) else cure$time
    cure[c("mark", "other")] <- list(commas$mark, call("as.numeric", decimals))
  }
  for (pattern in names(commas$changes)) mend(pattern, commas$changes[[pattern]])
  stuck <- !blank & is.na(suppressWarnings(as.numeric(text)))
  cure$time <- call("as.numeric", cure$time)
  c(cure, if (any(stuck)) list(stuck = stuck))
}

# The `changes` that rid numbers of their commas, and the `mark` if it can be read in two ways.
comma_cure <- function(numbers) {
  points <- any(grepl(".", numbers, fixed = TRUE))
  if (!any(grepl(",", numbers, fixed = TRUE))) {
    if (points && all(grepl("^[1-9][0-9]{0,2}([.][0-9]{3})*$|^0$", numbers))) {
      list(changes = c("[.]" = ""), mark = if (!any(grepl("[.].*[.]", numbers))) "points")
    }
  } else if (all(grepl("^[1-9][0-9]{0,2}(,[0-9]{3})+([.][0-9]*)?$|^[0-9.]+$", numbers))) {
    list(changes = c("," = ""), mark = if (!points && !any(grepl(",.*,", numbers))) "commas")
  } else if (!points || any(grepl("[.].*,", numbers))) {
    list(changes = c(if (points) c("[.]" = ""), "," = "."))
  }
}

# The formats in which all of some texts are dates, or NULL.
date_formats <- function(text) {
  if (!all(grepl("^[0-9]{1,4}[-/.][0-9A-Za-z]{1,3}[-/.][0-9]{1,4}( |T|$)", text))) {
    return(NULL)
  }
  year <- if (all(grepl("^[^ ]*[0-9]{4}", text))) "%Y" else "%y"
  orders <- if (all(grepl("^[0-9]{4}", text))) {
    "%Y-%m-%d"
  } else {
    paste0(c("%d-%m-", "%m-%d-", "%d-%b-"), year)
  }
  formats <- gsub("-", sub("^[0-9]+(.).*", "\\1", text[1]), orders, fixed = TRUE)
  formats <- Filter(function(format) !anyNA(as.Date(text, format)), formats)
  if (length(formats) > 0) formats
}

# A column as `dates`, the `expr` that makes them, and the `formats` that it may be in; or NULL.
read_dates <- function(expr, values) {
  if (inherits(values, c("Date", "POSIXt"))) {
    return(list(expr = expr, dates = values))
  }
  text <- if (is.character(values) || is.factor(values)) as_text(values)
  formats <- if (!all(is_blank(text))) date_formats(text[!is_blank(text)])
  if (!is.null(formats)) {
    list(
      expr = call("as.Date", expr, formats[1]), dates = as.Date(text, formats[1]), formats = formats
    )
  }
}

refuse_dates <- function(part, values, written) {
  parts <- written_parts(written)
  refuse_two_dates(parts, written)
  ends <- lapply(
    parts[names(parts) != "event"], function(expr) read_dates(expr, written_value(expr, written))
  )
  end <- if (is.null(ends[["time2"]])) ends[[part]] else ends[["time2"]]
  counting <- !is.null(parts[["time2"]]) && !is.null(parts[["event"]])
  start <- if (counting) ends[["time"]] else start_column(end, parts, written$data)
  origin <- if (is.null(start)) quote(start) else start$expr
  ages <- lapply(Filter(Negate(is.null), ends), function(one) call("-", one$expr, origin))
  response <- if (counting) {
    mended(written, time = ages[["time2"]], time2 = NULL)
  } else {
    do.call(mended, c(list(written), ages), quote = TRUE)
  }
  formats <- c(end$formats[-1], start$formats[-1])
  abort(
    "data", "`", shorten(parts[[part]]), "` in `x` must be numeric ages, but holds dates, such as ",
    first_found(values, !is_blank(as_text(values))),
    ". Subtract the date on which each unit started. ",
    advise(written, response), if (is.null(start)) ", where `start` holds those dates", ".",
    if (length(formats) > 0) {
      paste0(" If the month comes first, the format is \"", formats[1], "\".")
    },
    " For a sheet of dates, use service_life(), and for those of repairs, event_log()."
  )
}

# In `Surv(fitted, broke)`, the second date stands where the status should.
refuse_two_dates <- function(parts, written) {
  second <- if (is.null(parts[["time2"]])) written_value(parts[["event"]], written)
  if (is_date(second) || looks_like_dates(second)) {
    abort(
      "data", "`", shorten(parts[["time"]]), "` and `", shorten(parts[["event"]]),
      "` in `x` are dates, ",
      "and Surv() takes ages. ",
      advise(written, call("service_life", parts[["time"]], parts[["event"]], quote(as_of))),
      ", where `as_of` is the last date on which the survivors were known to work."
    )
  }
}

# The one other column of dates that never comes after these.
start_column <- function(end, parts, data) {
  others <- if (is.data.frame(data)) setdiff(names(data), unlist(lapply(parts, all.vars)))
  found <- lapply(others, function(name) read_dates(as.name(name), data[[name]]))
  found <- Filter(
    function(one) !is.null(one) && all(as.Date(one$dates) <= as.Date(end$dates), na.rm = TRUE),
    found
  )
  if (length(found) == 1) found[[1]]
}
