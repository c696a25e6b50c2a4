#' Failures by period, with exposure
#'
#' A response, used as [survival::Surv()] is, for a table that counts the failures in each period of
#' age, as drive statistics and actuarial tables do.
#'
#' The null hypothesis is a constant rate of failures per unit of exposure. The counts are taken to
#' be Poisson, and a period's exposure to be spread evenly over it. The hazard is per unit of
#' exposure, and the ages are those of `from` and `to`.
#'
#' Periods may differ in length, and may leave gaps. Rows for the same period are added up, unless
#' groups or `adjust` tell them apart. Periods that overlap only in part are refused. Counts that
#' vary more than Poisson counts do, as with seasons or bad batches, can look like a shape.
#'
#' A table with over a million failures is scaled down to a million, which keeps it quick. Its
#' p-values are then too large, and its intervals too wide, but its estimates stand.
#'
#' @param from,to Numeric, `difftime` or date vectors: the ages at which each period begins and
#'   ends. Dates become days since the first.
#' @param failures Vector of whole numbers: the failures in each period.
#' @param exposure Numeric vector: the time at risk in each period, in any unit, such as drive-days
#'   or person-years. By default, the same number is at risk throughout.
#' @return A data frame of class `period_counts`, with these four columns.
#' @seealso [ageing_data] for other kinds of data.
#' @examples
#' set.seed(1)
#' drives <- data.frame(
#'   year = 0:5, failed = c(140, 62, 55, 61, 70, 48),
#'   drive_years = c(9100, 8200, 6900, 5000, 3100, 1200)
#' )
#' ageing_shape(period_counts(year, year + 1, failed, drive_years) ~ 1, drives)
#' @export
period_counts <- function(from, to, failures, exposure = to - from) {
  check_given(missing(from) || missing(to), "to", "`from` and `to`, the ends of each period")
  check_given(missing(failures), "failures", "the number of failures in each period")
  exprs <- as.list(match.call())
  ages <- read_ages(list(from = from, to = to), exprs, "from", earliest = TRUE)
  rows <- length(ages$from)
  if (missing(exposure)) {
    exposure <- ages$to - ages$from
  }
  table <- list2DF(list(
    from = ages$from, to = ages$to,
    failures = read_amounts(failures, rows, "failures", exprs$failures),
    exposure = read_amounts(exposure, rows, "exposure", exprs$exposure)
  ))
  check_periods(table)
  structure(table, class = c("period_counts", "data.frame"), unit = ages$unit)
}

check_periods <- function(table) {
  refuse <- function(bad, ...) refuse_rows(bad, "period_counts()", ...)
  refuse(
    table$from < 0 | table$to <= table$from, "runs from ", table$from, " to ", table$to,
    ". A period must start at 0 or later, and end after it starts."
  )
  refuse(
    table$failures < 0 | table$failures != round(table$failures), "has ", table$failures,
    " `failures`. They must be counted, and not given as a rate."
  )
  refuse(table$exposure < 0, "has a negative `exposure`, ", table$exposure, ".")
  refuse(
    table$failures > 0 & table$exposure == 0, "has ", table$failures, " failures but no `exposure`."
  )
}

# The table is checked again, as it may have been changed or joined to another.
period_columns <- function(table) {
  check_periods(table)
  list(entry = table$from, time = table$to, failures = table$failures, exposure = table$exposure)
}

# Periods that share their group and covariates must be the same, or apart.
refuse_overlaps <- function(columns, apart, rows) {
  order <- do.call(order, unname(c(apart, columns[c("entry", "time")])))
  this <- order[-1]
  last <- order[-length(order)]
  same <- function(x) x[this] == x[last]
  early <- columns$entry[this] < columns$time[last] * (1 - 1e-8)
  overlaps <- Reduce(`&`, lapply(apart, same), early)
  refuse_rows(
    overlaps & !(same(columns$entry) & same(columns$time)), "period_counts()", "overlaps row ",
    rows[last], " in part. Join the two periods, or tell their units apart with `adjust`.",
    rows = rows[this]
  )
}
