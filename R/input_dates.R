# Dates that a sheet holds as text.

# Named columns, with any text turned into dates. All of it must be in one order of day and month.
parse_dates <- function(columns) {
  for (name in names(columns)) {
    if (is.numeric(columns[[name]]) && !all(is.na(columns[[name]]))) {
      abort(
        "argument", "`", name,
        "` must be dates, but holds numbers. If they are a spreadsheet's, give ",
        "`as.Date(x, origin = \"1899-12-30\")`. If they are ages, use Surv()."
      )
    }
  }
  texts <- lapply(Filter(Negate(is_date), columns), function(column) {
    text <- as_text(column)
    replace(text, text %in% c("", "-", "NA", "NULL"), NA)
  })
  fits <- Map(fitting_formats, texts, names(texts))
  # A column that settles the order settles it for the others that are written like it.
  for (name in names(texts)) {
    alike <- Filter(function(other) any(other %in% fits[[name]]), fits)
    columns[[name]] <- one_reading(
      texts[[name]], Reduce(intersect, alike, fits[[name]]), fits[[name]], name
    )
  }
  columns
}

date_orders <- c(
  "%Y-%m-%d", "%d-%m-%Y", "%m-%d-%Y", "%d-%m-%y", "%m-%d-%y", "%y-%m-%d", "%Y-%m", "%m-%Y"
)

# The date of each text in one order, with its time of day if it has one; NA where it does not fit.
read_in_order <- function(text, order) {
  for (k in 1:12) {
    text <- sub(paste0(month.abb[k], "[a-z]*"), sprintf("%02d", k), text, ignore.case = TRUE)
  }
  clock <- "[ T]+([0-9]{1,2}:[0-9]{2})(:[0-9]{2})?[0-9.]*Z?$"
  day <- gsub("[-/., ]+", "-", sub(clock, "", text))
  pattern <- gsub("%[mdy]", "[0-9]{1,2}", sub("%Y", "[0-9]{4}", order))
  day[!grepl(paste0("^", pattern, "$"), day)] <- NA
  monthly <- !grepl("%d", order)
  dates <- as.Date(paste0(day, if (monthly) "-01"), paste0(order, if (monthly) "-%d"))
  timed <- grepl(clock, text)
  if (any(timed)) {
    hours <- ifelse(timed, sub(paste0(".*", clock), "\\1\\2:00", text), "0:00:00")
    dates <- as.POSIXct(paste(dates, hours), "UTC", format = "%Y-%m-%d %H:%M:%S")
  }
  structure(dates, monthly = if (monthly) TRUE)
}

fitting_formats <- function(text, name) {
  distinct <- unique(text[!is.na(text)])
  # A month's name shows where the month stands.
  named <- c(grepl("^[A-Za-z]", distinct[1]), grepl("^[0-9]+[-/., ]+[A-Za-z]", distinct[1]))
  first <- startsWith(date_orders, "%m")
  orders <- date_orders[if (named[1]) first else if (named[2]) !first & !startsWith(
    date_orders, "%y"
  ) else TRUE]
  missed <- lapply(orders, function(order) distinct[is.na(read_in_order(distinct, order))])
  refuse_rows(
    text %in% missed[[which.min(lengths(missed))]], paste0("`", name, "`"), "is \"", text,
    "\", which is not a date like the others. Correct that cell, or leave it empty if ",
    "there is no date."
  )
  orders[lengths(missed) == 0]
}

one_reading <- function(text, agreed, own, name) {
  orders <- if (length(agreed) > 0) agreed else own
  distinct <- unique(text)
  each <- lapply(orders, function(order) read_in_order(distinct, order))
  for (k in seq_along(each)[-1]) {
    at <- match(text, distinct)
    refuse_rows(
      (each[[1]] != each[[k]])[at], paste0("`", name, "`"), "is \"", text, "\", which could be ",
      format(each[[1]])[at], " or ", format(each[[k]])[at],
      ". Convert the column with as.Date() and its ",
      "format, such as \"%d/%m/%Y\" if the day comes first, or \"%m/%d/%Y\" if the month does."
    )
  }
  structure(
    each[[1]][match(text, distinct)], monthly = if (!all(is.na(text))) attr(each[[1]], "monthly")
  )
}

# Whether most of a column's text is dates, and not numbers.
looks_like_dates <- function(values) {
  if (!is.character(values) && !is.factor(values)) {
    return(FALSE)
  }
  text <- utils::head(Filter(Negate(is_blank), as_text(utils::head(values, 200))), 50)
  length(text) > 0 && mean(
    grepl("^[0-9A-Za-z]+[-/. ]+[0-9A-Za-z]+[-/., ]+[0-9]+|^[0-9]{4}-[0-9]{2}$", text)
  ) > 0.5
}
