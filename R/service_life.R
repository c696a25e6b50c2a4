#' Lifetimes from a sheet of dates
#'
#' A response, used as [survival::Surv()] is, for units that each have a date of installation, and a
#' date of failure or a blank.
#'
#' Ages are in days. Whole days are [differences of dates][ageing_records], which is allowed for
#' where it matters. If the dates of installation or of failure are known only to the month, ages
#' are in calendar months: as days, they would bunch and give false turns. That is so for text such
#' as `"2024-06"`, and for a column of three or more distinct dates that are all the first, the 15th
#' or the last of their month.
#'
#' Text is read if only one order of day, month and year fits all the cells. Otherwise convert it
#' yourself, as with `as.Date(fitted, "%d/%m/%Y")`.
#'
#' @param installed Vector of dates, date-times or text: when each unit went into service.
#' @param failed The same: when it failed. It is `NA`, or an empty cell, for one that still works.
#' @param as_of One date, or one for each unit: the last on which the survivors were known to work.
#' @return A data frame of class `service_life`, with each unit's `age`, and whether it has
#'   `failed`.
#' @seealso [event_log()] for systems that are repaired.
#' @examples
#' pumps <- data.frame(
#'   fitted = c("2021-03-04", "2021-05-17", "2021-11-02", "2022-01-20", "2022-08-09", "2023-02-27"),
#'   broke = c("2023-06-12", "2024-01-30", "", "2024-03-15", "2024-05-21", "")
#' )
#' ageing_shape(service_life(fitted, broke, "2024-06-30") ~ 1, pumps)
#' @export
service_life <- function(installed, failed, as_of) {
  check_given(missing(installed), "installed", "the date on which each unit went into service")
  check_given(missing(failed), "failed", "the date of each failure, with a blank for a survivor")
  check_given(
    missing(as_of), "as_of",
    "the last date on which the survivors were known to work, such as that of the export"
  )
  dates <- parse_dates(list(installed = installed, failed = failed, as_of = as_of))
  rows <- length(dates$installed)
  days <- Map(as_days, dates, names(dates), rows)
  shown <- lapply(dates, function(date) rep(format(date), length.out = rows))
  refuse <- function(bad, ...) refuse_rows(bad, "service_life()", ...)
  refuse(
    days$failed < days$installed, "failed on ", shown$failed, ", before it was installed, on ",
    shown$installed, ". Correct that row."
  )
  for (name in c("installed", "failed")) {
    refuse(
      floor(days[[name]]) > days$as_of, "has `", name, "` on ", shown[[name]], ", after `as_of`, ",
      shown$as_of, ". Correct that row, or give a later `as_of`."
    )
  }
  broken <- !is.na(days$failed)
  refuse(!broken & is.na(days$as_of) & !is.na(days$installed), "still works, but has no `as_of`.")
  monthly <- vapply(dates[c("installed", "failed")], is_monthly, NA)
  clock <- if (any(monthly)) lapply(
    dates, function(date) rep(month_number(date), length.out = rows)
  ) else days
  age <- pmax(0, ifelse(broken, clock$failed, clock$as_of) - clock$installed)
  # With one column to the month, it is not known how the other falls within one.
  whole <- if (any(monthly)) all(monthly) else all(age == round(age), na.rm = TRUE)
  structure(
    data.frame(age = age, failed = replace(broken, is.na(age), NA)),
    class = c("service_life", "data.frame"),
    unit = marked_unit(if (any(monthly)) "months" else "days"),
    recording = list(resolution = if (any(monthly)) 1, rounding = if (whole) "dates")
  )
}

is_monthly <- function(dates) {
  distinct <- unique(dates[!is.na(dates)])
  day <- function(date) as.POSIXlt(date)$mday
  after <- as.Date(format(distinct, "%Y-%m-%d")) + 1
  same <- all(day(distinct) == 1) || all(day(distinct) == 15) || all(day(after) == 1)
  isTRUE(attr(dates, "monthly")) || (same && length(unique(month_number(distinct))) > 2)
}

month_number <- function(dates) {
  parts <- as.POSIXlt(dates)
  12 * parts$year + parts$mon
}
