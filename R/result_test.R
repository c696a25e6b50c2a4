new_ageing_test <- function(value, test, request, lifetimes) {
  entry <- registry()$tests[[test]]
  settings <- entry$settings
  settings[names(request$settings)] <- request$settings
  counts <- c(unlist(value$counts), dropped = lifetimes$dropped)
  route <- route_taken(request, counts)
  simulation <- value$simulation
  result <- list(
    statistic = c(D = value$statistic),
    parameter = c(n = value$size),
    p.value = value$pValue,
    alternative = request$alternative,
    null.value = c(D = 0),
    method = paste0(
      entry$label, " test of exponentiality", describe_settings(settings),
      if (request$form == "published") ", as published",
      switch(route, spacings = ", by spacings", km = ", by the Kaplan-Meier curve"),
      if (is.null(simulation)) ", with asymptotic p-value" else ", with Monte Carlo p-value"
    ),
    data.name = lifetimes$name,
    test = test,
    settings = settings,
    form = request$form,
    hypothesis = describe_hypothesis(entry, request$alternative),
    censoring = route,
    counts = counts,
    adjust = lifetimes$adjust,
    replayed = value$replayed
  )
  if (is.null(simulation)) {
    result$null.mean <- value$normal$mean
    result$null.sd <- value$normal$sd
    result$null.replays <- value$normal$pilot
  } else {
    histogram <- simulation$histogram
    density <- unlist(histogram$density)
    breaks <- seq.int(histogram$from, histogram$to, length.out = length(density) + 1)
    result$mc.replicates <- as.double(simulation$replicates)
    result$mc.se <- simulation$standardError
    result$mc.null <- list(breaks = breaks, density = density, fixed.end = value$fixedEnd)
  }
  class(result) <- c("ageing_test", "htest")
  result
}

route_taken <- function(request, counts) {
  complete <- counts[["censored"]] == 0 && counts[["late"]] == 0
  if (request$form == "published") {
    if (complete) "none" else "published"
  } else {
    if (complete && request$censoring == "spacings") "none" else request$censoring
  }
}

describe_settings <- function(settings) {
  if (length(settings) > 0) {
    values <- sub(",", ".", sprintf("%.7g", unlist(settings)), fixed = TRUE)
    paste0(" (", paste(names(settings), "=", values, collapse = ", "), ")")
  }
}

describe_hypothesis <- function(entry, alternative) {
  ageing <- paste0(entry$words, " (", entry$label, ")")
  switch(alternative,
    greater = ageing,
    less = paste0(entry$dual_words, " (", entry$dual_label, ")"),
    two.sided = paste0(ageing, ", or its dual (", entry$dual_label, ")")
  )
}

#' @rdname plot.ageing_test
#' @export
print.ageing_test <- function(x, ...) {
  NextMethod()
  lines <- c(
    paste("tested against:", x$hypothesis),
    paste("sample:", describe_counts(x)),
    if (!is.null(x$adjust)) paste("adjusted for:", toString(x$adjust)),
    switch(x$censoring,
      spacings = paste("route: spacings of the total time on test, n =", x$parameter, "of them"),
      km = "route: Kaplan-Meier curve, with a conditional bootstrap",
      published = "route: the paper's Kaplan-Meier sums"
    ),
    if (!is.null(x$mc.replicates)) {
      paste0(
        "simulation: ", counted(x$mc.replicates, "replicate"),
        if (isTRUE(x$replayed)) " of this study", if (x$mc.null$fixed.end) " with its fixed end",
        "; standard error of the p-value ", format(x$mc.se, digits = 2)
      )
    },
    if (isTRUE(x$null.replays > 0)) describe_pilot(x$null.replays),
    if (x$p.value <= 0.05 && x$statistic < 0 && x$alternative != "greater") pooling_note(x$adjust)
  )
  writeLines(c(strwrap(lines, exdent = 2), ""))
  invisible(x)
}

describe_counts <- function(x) {
  n <- as.list(x$counts)
  rows <- if (x$censoring == "none") {
    paste0(counted(n$rows, "lifetime"), ", none censored")
  } else {
    paste0(
      # Rows that start late may be pieces of one subject's follow-up.
      counted(n$rows, if (n$late > 0) "interval" else "subject"), ", ",
      counted(n$failures, "failure"), ", ", whole_number(n$censored), " censored",
      if (n$late > 0) paste0(", ", whole_number(n$late), " starting after time 0")
    )
  }
  paste0(
    rows,
    if (n$young > 0) paste0("; ", whole_number(n$young), " at or below t0 left out"),
    if (n$dropped > 0) paste0("; ", describe_dropped(n$dropped))
  )
}

describe_dropped <- function(dropped) {
  paste(counted(dropped, "row"), "dropped as missing (NA)")
}

describe_pilot <- function(replays) {
  paste("null law: normal, with the mean and spread of", whole_number(replays), "replays of the study")
}

pooling_note <- function(adjust) {
  paste(
    "Units with unlike constant hazards, pooled, also look like a falling hazard. If they differ in",
    if (is.null(adjust)) "known ways, name these in `adjust`." else "other known ways, add these."
  )
}
