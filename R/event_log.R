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
#' trend: add `adjust = ~ strata(system)`. Each condition of a `subset` that is joined by `&` is
#' judged apart. One that takes whole systems, as by site, drops the rest. One that takes only some
#' of a system's rows chooses events, as of one kind, and the systems stay under watch.
#'
#' @param time Numeric, `difftime` or date vector: the system's age at each event, oldest or
#'   newest first. Text that can be only one date is read, as in [service_life()]. A system with no
#'   events has one row, whose `time` is `NA`.
#' @param system Vector: the system of each row. By default there is one.
#' @param end Vector like `time`, or one value: the age to which the row's system was watched.
#'   `NA` means its last event. So does `NULL`, with a warning if there are several systems.
#' @param start The same, for the age from which it was watched. With dates, it is the date on which
#'   watching began, and ages are the days since then, or since `installed`.
#' @param installed The same, for the date on which the system was new, where the log begins later.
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
event_log <- function(time, system = NULL, end = NULL, start = 0, installed = NULL) {
  check_given(missing(time), "time", "the system's age at each event")
  exprs <- as.list(match.call())
  ages <- log_ages(time, if (!missing(start)) start, end, installed, exprs)
  system <- one_for_each_row(if (is.null(system)) 1 else system, length(ages$time), "system")
  log <- list2DF(c(ages[c("time", "start", "end")], list(system = system)))
  # An empty row of the sheet is dropped as missing.
  empty <- is.na(log$time) & (is.na(system) | as_text(system) %in% "")
  log[empty, ] <- NA
  refuse_rows(
    !empty & (is.na(log$system) | is.na(log$start) | as_text(system) %in% ""), "event_log()",
    "has no `system` or no `start`. Give them in every row, or if it is a total, leave it out."
  )
  warn_twin_labels(list(system = system[!empty]))
  check_totals(log)
  code <- match(log$system, unique(log$system))
  refuse_changes(log[c("start", "end")], code, seq_along(code))
  last <- stats::ave(replace(log$time, is.na(log$time), -Inf), code, FUN = max)
  log$end[is.na(log$end) & !empty] <- last[is.na(log$end) & !empty]
  check_events(log)
  if (length(end) != 1 && all_blank(c(end, NA)) && length(unique(code[!empty])) > 1) {
    warn_open_log(exprs)
  }
  structure(log, class = c("event_log", "data.frame"), unit = ages$unit)
}

# The ages `time`, `start` and `end`, and their `unit`. start: NULL if it was not given.
log_ages <- function(time, start, end, installed, exprs) {
  if ((is_date(time) || looks_like_dates(time)) && is.null(c(start, installed))) {
    abort(
      "argument", "`time` holds dates, so `start` must be the date on which watching began. If ",
      "that was the first event, give its date, and leave it out of `time`."
    )
  }
  first <- Find(Negate(is.null), list(start, installed, 0))
  ages <- list(time = time, start = first, end = if (is.null(end)) NA else end)
  if (is.null(installed)) {
    return(read_ages(ages, exprs, "start"))
  }
  ages <- read_ages(c(ages, list(installed = installed)), exprs, "installed")
  ages[c("time", "start", "end")] <- lapply(ages[c("time", "start", "end")], `-`, ages$installed)
  refuse_rows(ages$time < 0, "event_log()", "has an event before its system was `installed`.")
  ages$start <- pmax(0, ages$start)
  ages
}

warn_open_log <- function(exprs) {
  line <- as.call(c(exprs[1], unname(exprs[c("time", "system")]), end = quote(watched)))
  warn(
    "open", "With no `end`, each system is taken to have been watched only until its last event, ",
    "which makes a constant rate seem to rise. Write `", shorten(line),
    "`, with the age or date to ",
    "which each was watched in place of `watched`. If each did stop at an event, give `end = NA`."
  )
}

# A row of totals would become a system that outlasts the rest.
check_totals <- function(log) {
  alone <- !duplicated(log$system) & !duplicated(log$system, fromLast = TRUE) & !is.na(log$system)
  named <- grepl(
    "^(grand |sub-? ?)?(totals?|sum|all|overall|mean|average):?$", lower_case(as_text(log$system))
  )
  sums <- abs(
    2 * log$time - sum(log$time, na.rm = TRUE)
  ) < 1e-6 * log$time & sum(!is.na(log$time)) > 3
  row <- which(alone & (named | sums))[1]
  if (!is.na(row)) {
    warn(
      "total", "Row ", row, " of event_log(), of the system \"", as_text(log$system[row]),
      "\", looks ",
      "like a total of the others. It counts as a system, and can reverse the verdict: ",
      "leave it out."
    )
  }
}

check_events <- function(log) {
  refuse <- function(bad, ...) refuse_rows(bad, "event_log()", ...)
  code <- match(log$system, unique(log$system))
  refuse_changes(log[c("start", "end")], code, seq_along(code))
  refuse(log$end == -Inf, "is a system with no events and no `end`. Say how long it was watched.")
  refuse(log$start < 0, "has a negative `start`, ", log$start, ".")
  refuse(
    log$time < log$start | (log$time == log$start & log$start > 0), "has an event at ", log$time,
    ", which is not after its system's `start`, ", log$start, "."
  )
  so_far <- function(x) stats::ave(replace(x, is.na(x), -Inf), code, FUN = cummax)
  newest_first <- !any(-log$time < so_far(-log$time), na.rm = TRUE)
  latest <- so_far(log$time)
  refuse(
    log$time < latest & !newest_first, "has an event at ", log$time, ", after one at ", latest,
    " in its system. Sort the rows. If they are the gaps between events, give their cumsum(). If ",
    "logs were joined, give each system a name of its own."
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
      " of the same system. Give one value for each system, and each system a name of its own.",
      rows = rows
    )
  }
}

# The log is checked again, as it may have been changed or joined to another.
event_columns <- function(log) {
  check_events(log)
  system <- match(log$system, unique(log$system))
  quiet <- !system %in% system[!is.na(log$time)]
  list(
    entry = log$start, time = ifelse(quiet, log$end, log$time), status = as.double(!quiet),
    system = as.double(system), end = log$end
  )
}
