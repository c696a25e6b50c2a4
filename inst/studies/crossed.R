# Studies that cross the kinds of record with the ways of watching units, and whose true hazard is
# known. audit.R runs thousands of them, and the package's tests a few.

features <- list(
  shape = c(1, 1, 1, 0.7, 1.5, 2.5),
  units = c(100, 1000, 10000),
  record = c(
    "exact", "up", "down", "nearest", "dates", "middles", "weekends", "read-outs", "inspections",
    "log", "log in days", "periods"
  ),
  steps = c(4, 20),
  declared = c(FALSE, TRUE),
  entry = c("new", "late"),
  end = c("none", "one age", "whole steps", "at random"),
  window = c(FALSE, FALSE, TRUE),
  differ = c("alike", "alike", "two grades", "load", "fives")
)

# One of each feature, unless it is given in `...`.
draw_plan <- function(...) {
  drawn <- lapply(features, function(values) values[sample(length(values), 1)])
  plan <- modifyList(drawn, list(...))
  # A table has a row for each grade and period.
  plan$differ <- if (plan$record == "periods" && plan$differ != "alike") {
    "two grades"
  } else {
    plan$differ
  }
  plan
}

# Ages are in steps. A unit's cumulative hazard is its risk times (age / steps)^shape.
draw_units <- function(plan, n = plan$units) {
  grade <- switch(plan$differ,
    alike = rep(1, n), "two grades" = rep_len(1:2, n), load = runif(n, 1, 2),
    fives = rep_len(seq_len(n / 5), n)
  )
  risk <- if (plan$differ == "fives") rlnorm(n, 0, 0.5)[grade] else 6^(grade - mean(grade))
  entry <- if (plan$entry == "late") rbinom(n, 1, 0.5) * runif(n, 0, plan$steps / 2) else numeric(n)
  watched <- switch(plan$end,
    none = rep(50 * plan$steps, n),
    "one age" = rep(plan$steps * sample(c(1.25, 1.4), 1), n),
    "whole steps" = ceiling(entry) + sample(2 * plan$steps, n, replace = TRUE),
    "at random" = entry + rexp(n, 0.5 / plan$steps)
  )
  units <- data.frame(grade, risk, entry, watched)
  units$life <- age_at(hazard_to(entry, plan) + rexp(n) / units$risk, plan)
  units
}

hazard_to <- function(age, plan) (age / plan$steps)^plan$shape

age_at <- function(hazard, plan) plan$steps * hazard^(1 / plan$shape)

# Failures and withdrawals are written alike, but an end at a whole step is known exactly.
write_times <- function(plan, units = draw_units(plan)) {
  age <- pmin(units$life, units$watched)
  units$failed <- units$life <= units$watched
  looks <- c(0, cumsum(runif(400, 0.2, 1.8)))
  day <- ceiling(age)
  units$time <- switch(plan$record,
    exact = age, up = day, down = floor(age), nearest = round(age),
    dates = floor(age + runif(length(age))), middles = day - 0.5,
    weekends = day + units$failed * (2 * (day %% 7 == 6) + (day %% 7 == 0)),
    "read-outs" = ifelse(units$failed, looks[findInterval(age, looks) + 1], age)
  )
  told <- plan$declared && plan$record %in% c("up", "down", "nearest", "dates")
  c(
    list(x = survival::Surv(time, failed) ~ 1, data = units, entry = quote(entry)),
    if (told) list(resolution = 1, rounding = plan$record)
  )
}

write_inspections <- function(plan, units = draw_units(plan)) {
  looks <- plan$steps * c(0, 0.1, 0.3, 0.5, 0.8, 1.2, 2, 3)
  last <- looks[findInterval(pmin(units$life, units$watched), looks)]
  found <- looks[findInterval(units$life, looks) + 1]
  units$found <- ifelse(found <= units$watched, found, NA)
  units$last_ok <- pmax(last, units$entry)
  list(
    x = survival::Surv(last_ok, found, type = "interval2") ~ 1, data = units, entry = quote(entry)
  )
}

# A fifth as many systems as units, each with about three events in the age of one life.
draw_log <- function(plan) {
  systems <- draw_units(plan, plan$units / 5)
  systems$watched <- pmin(systems$watched, 2 * plan$steps)
  from <- hazard_to(systems$entry, plan)
  span <- hazard_to(systems$watched, plan) - from
  events <- rpois(nrow(systems), 3 * systems$risk * span)
  system <- rep(seq_along(events), pmax(1, events))
  age <- age_at(from[system] + span[system] * runif(length(system)), plan)
  log <- cbind(systems[system, ], system, age = ifelse(events[system] > 0, age, NA))
  log[order(log$system, log$age), ]
}

write_log <- function(plan, log = draw_log(plan)) {
  if (plan$record == "log in days") {
    log[c("age", "watched")] <- ceiling(log[c("age", "watched")])
  }
  list(x = event_log(age, system, watched, entry) ~ 1, data = log)
}

write_periods <- function(plan, units = draw_units(plan)) {
  edges <- plan$steps * c(0, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2)
  table <- merge(
    data.frame(from = edges[-8], to = edges[-1])[-sample(3:6, 1), ], unique(units$grade)
  )
  exit <- pmin(units$life, units$watched)
  totals <- mapply(table$from, table$to, table$y, FUN = function(from, to, grade) {
    own <- units$grade == grade
    fails <- own & units$life > from & units$life <= pmin(to, units$watched)
    c(sum(fails), sum(pmax(0, pmin(exit, to) - pmax(units$entry, from))[own]))
  })
  table <- cbind(table, grade = table$y, failures = totals[1, ], exposure = totals[2, ])
  list(x = period_counts(from, to, failures, exposure) ~ 1, data = table)
}

# The arguments that give a study of this plan to a test, or to the shape.
write_study <- function(plan) {
  if (plan$record %in% c("down", "nearest", "dates", "middles")) {
    # These could put an exit before its entry.
    plan$entry <- "new"
  }
  write <- switch(plan$record,
    inspections = write_inspections, log = , "log in days" = write_log, periods = write_periods,
    write_times
  )
  c(
    write(plan), adjust = switch(plan$differ, alike = NULL, fives = ~ strata(grade), ~grade),
    if (plan$window) list(ages = plan$steps * c(0.25, 2))
  )
}

# What the package says of one study. NA is for what does not apply, or was refused.
judge <- function(plan, level = 0.95, replicates = 199) {
  arguments <- write_study(plan)
  ask <- function(analyse, ...) {
    tryCatch(
      suppressWarnings(do.call(analyse, c(arguments, list(..., B = replicates)))),
      ageingtest_error = function(e) NULL
    )
  }
  test <- sample(c("ebul", "ebul", "nbue", "ebu", "nbrurp", "dmrl", "hnbue"), 1)
  p <- if (plan$shape == 1) ask(ageing_test, test = test, alternative = "two.sided")$p.value
  shape <- ask(ageing_shape, level = level)
  claims <- c(rises = 1, falls = -1)[shape$changes$direction]
  truth <- sign(plan$shape - 1)
  answered <- function(verdict) if (is.null(shape)) NA else verdict
  data.frame(
    plan,
    refused = is.null(shape) || (truth == 0 && is.null(p)), rejected = c(p <= 1 - level, NA)[1],
    false.claim = answered(any(claims != truth)),
    named = if (truth != 0) answered(truth %in% claims) else NA,
    missed.shape = answered(
      plan$shape < shape$groups$weibull.low || plan$shape > shape$groups$weibull.high
    )
  )
}
