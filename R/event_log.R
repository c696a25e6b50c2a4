#' The events of repairable systems
#'
#' A response, used as [survival::Surv()] is, for systems that go on running after each failure.
#' The question is then whether events come faster, or more slowly, as a system ages.
#'
#' The null hypothesis is a Poisson process with a constant rate. Given their number, the events are
#' then uniform over the time that was watched, so the null distribution is exact. `"nbue"` is the
#' Laplace trend test, whose usual statistic is `D * sqrt(12 * (n - 1))`. [ageing_shape()] gives the
#' shape of the power-law (Crow-AMSAA) process, in its columns `weibull`.
#'
#' Events that come in bursts are no Poisson process, and can make any of the tests reject without a
#' trend. A warning says when neighbouring gaps are more unequal than chance allows.
#'
#' Groups, `adjust` and `weights`, which count identical systems, must be the same in all of a
#' system's rows. Systems whose rates differ, and that are watched at different ages, can fake a
#' trend: add `adjust = ~ strata(system)`. A `subset` that takes only some of a system's rows
#' chooses events, such as those of one kind, and all systems stay under watch.
#'
#' @param time Numeric, `difftime` or date vector: the system's age at each event, in order. A
#'   system with no events has one row, whose `time` is `NA`.
#' @param system Vector: the system of each row. By default there is one.
#' @param end Vector like `time`, or one value: the age to which the row's system was watched.
#'   `NULL` or `NA` means its last event.
#' @param start The same, for the age from which it was watched. With dates, it is the date on which
#'   watching began, and ages are the days since then.
#' @return A data frame of class `event_log`, with the ages `time`, `start` and `end`, and `system`.
#' @seealso [ageing_data] for other kinds of data.
#' @examples
#' set.seed(1)
#' # One system, watched for 1,500 hours (NIST/SEMATECH e-Handbook of Statistical Methods)
#' hours <- c(5, 40, 43, 175, 389, 712, 747, 795, 1299, 1478)
#' ageing_test(event_log(hours, end = 1500), "nbue", alternative = "less")
#'
#' pumps <- data.frame(
#'   pump = c("A", "A", "A", "B", "B", "C"), day = c(210, 340, 395, 280, 350, NA),
#'   watched = c(400, 400, 400, 380, 380, 150)
#' )
#' ageing_shape(event_log(day, pump, watched) ~ 1, pumps)
#' @concept trend test
#' @concept Laplace test
#' @concept repairable system
#' @concept reliability growth
#' @export
event_log <- function(time, system = NULL, end = NULL, start = 0) {
  check_given(missing(time), "time", "the system's age at each event")
  if (is_date(time) && missing(start)) {
    abort(
      "argument", "`time` holds dates, so `start` must be the date on which watching began. If ",
      "that was the first event, give its date, and leave it out of `time`."
    )
  }
  ages <- read_ages(list(time = time, start = start, end = if (is.null(end)) NA else end), "start")
  system <- one_for_each_row(if (is.null(system)) 1 else system, length(ages$time), "system")
  log <- list2DF(c(ages[c("time", "start", "end")], list(system = system)))
  refuse_rows(is.na(log$system) | is.na(log$start), "event_log()", "has no `system` or no `start`.")
  code <- match(system, unique(system))
  refuse_changes(log[c("start", "end")], code, seq_along(code))
  latest <- stats::ave(replace(log$time, is.na(log$time), -Inf), code, FUN = cummax)
  log$end[is.na(log$end)] <- stats::ave(latest, code, FUN = max)[is.na(log$end)]
  check_events(log, latest)
  structure(log, class = c("event_log", "data.frame"), unit = ages$unit)
}

# latest: the age of each row's system at its latest event so far.
check_events <- function(log, latest) {
  refuse <- function(bad, ...) refuse_rows(bad, "event_log()", ...)
  refuse(log$end == -Inf, "is a system with no events and no `end`. Say how long it was watched.")
  refuse(log$start < 0, "has a negative `start`, ", log$start, ".")
  refuse(
    log$time < log$start | (log$time == log$start & log$start > 0), "has an event at ", log$time,
    ", which is not after its system's `start`, ", log$start, "."
  )
  refuse(
    log$time < latest, "has an event at ", log$time, ", after one at ", latest, " in its system. ",
    "Sort the rows. If they are the gaps between events, give their cumsum()."
  )
  refuse(log$time > log$end, "has an event at ", log$time, ", past its `end`, ", log$end, ".")
  refuse(log$end < log$start, "has its `end`, ", log$end, ", before its `start`, ", log$start, ".")
}

# Refuses any of some `columns` that is not the same in all the rows of a system.
refuse_changes <- function(columns, system, rows) {
  first <- match(system, system)
  for (name in names(columns)) {
    code <- match(columns[[name]], columns[[name]])
    refuse_rows(
      code != code[first], "event_log()", "differs in `", name, "` from row ", rows[first],
      " of the same system. Give one value for each system.",
      rows = rows
    )
  }
}

event_columns <- function(log) {
  system <- match(log$system, unique(log$system))
  quiet <- !system %in% system[!is.na(log$time)]
  list(
    entry = log$start, time = ifelse(quiet, log$end, log$time), status = as.double(!quiet),
    system = as.double(system), end = log$end
  )
}
