new_ageing_test <- function(value, tests, options, lifetimes) {
  own <- tests$names == "own"
  test <- tests$labels
  entry <- test_entry(tests)
  settings <- tests$settings[[1]]
  counts <- unlist(value$counts)
  counts <- c(counts[names(counts) != "intervals"], dropped = lifetimes$dropped)
  route <- route_taken(options, counts)
  p <- value$p
  simulation <- p$monteCarlo
  plan <- new_null_plan(p$plan)
  result <- list(
    statistic = c(D = value$statistic),
    parameter = c(n = plan$size),
    p.value = p$value,
    alternative = options$alternative,
    null.value = if (!entry$omnibus && !own) c(D = null_limit(tests$specs[[1]])),
    method = paste0(
      entry$names$label, " test of exponentiality", describe_settings(settings),
      if (options$form == "published") ", as published",
      switch(route, spacings = ", by spacings", km = ", by the Kaplan-Meier curve"),
      if (is.null(simulation)) ", with asymptotic p-value" else ", with Monte Carlo p-value",
      if (own && is.null(simulation)) " from its simulated null deviation"
    ),
    data.name = lifetimes$name,
    test = test,
    settings = settings,
    form = options$form,
    hypothesis = describe_hypothesis(entry, options$alternative),
    censoring = route,
    counts = counts,
    adjust = lifetimes$adjust,
    replayed = is_bootstrap(plan),
    record = new_record(value$diagnostics, value$counts, lifetimes),
    response = lifetimes$source,
    equivalent = value$equivalent,
    tails = c(greater = p$tails$upper, less = if (!entry$omnibus) p$tails$lower),
    doubtful = value$warnings$contradicted,
    null.plan = plan,
    null.mean = p$nullMean,
    null.sd = p$nullSd,
    null.replays = pilot_replicates(plan)
  )
  result$coding <- lifetimes$coding
  if (!is.null(simulation)) {
    histogram <- simulation$histogram
    density <- histogram$density
    breaks <- seq.int(histogram$from, histogram$to, length.out = length(density) + 1)
    result$mc.replicates <- plan$replicates
    result$mc.se <- simulation$standardError
    result$mc.null <- list(breaks = breaks, density = density, fixed.end = p$plan$fixedEnd)
  }
  class(result) <- c("ageing_test", "htest")
  result
}

# The value that D tends to under a constant hazard.
null_limit <- function(spec) {
  if (spec$test == "kernel") spec$settings$mean else 0
}

route_taken <- function(options, counts) {
  complete <- counts[["censored"]] == 0 && counts[["late"]] == 0
  if (options$form == "published") {
    if (complete) "none" else "published"
  } else {
    if (complete && options$censoring == "spacings") "none" else options$censoring
  }
}

describe_settings <- function(settings) {
  if (length(settings) > 0) paste0(" (", name_values(settings), ")")
}

describe_hypothesis <- function(entry, alternative) {
  if (entry$omnibus) {
    return(entry$names$words)
  }
  classes <- c(entry$names$words, entry$names$dualWords)
  if (nzchar(entry$names$dualLabel)) {
    classes <- paste0(classes, " (", c(entry$names$label, entry$names$dualLabel), ")")
  }
  switch(alternative,
    greater = classes[1],
    less = classes[2],
    two.sided = paste(classes, collapse = ", or ")
  )
}

#' @rdname plot.ageing_test
#' @export
print.ageing_test <- function(x, ...) {
  usual <- utils::capture.output(NextMethod())
  if (is_floored(x)) {
    # The line may be broken on either side of the sign.
    usual <- sub("(p-value |^)=( |$)", "\\1<\\2", usual)
  }
  heading <- seq_len(which(usual == "")[2])
  test <- upgrade_result(x)
  # A published form supports no conclusion, and nor does a result without its tails.
  concludes <- x$form != "published" && !is.null(x$tails)
  answer <- if (concludes) describe_conclusion(test)
  writeLines(
    c(usual[heading], if (length(answer) > 0) c(wrap(answer), ""), utils::head(usual[-heading], -1))
  )
  lines <- c(
    paste("tested against:", x$hypothesis),
    paste("sample:", describe_counts(test)),
    if (!is.null(x$record)) paste("record:", describe_record(test$record)),
    if (!is.null(x$adjust)) paste("adjusted for:", toString(x$adjust)),
    switch(x$censoring,
      spacings = paste("route: spacings of the total time on test, n =", x$parameter, "of them"),
      km = "route: Kaplan-Meier curve",
      published = "route: the paper's Kaplan-Meier sums"
    ),
    describe_null(test)
  )
  writeLines(c(wrap(lines), ""))
  write_paragraph(if (concludes) describe_test_cautions(test))
  invisible(x)
}

test_sides <- function(x) {
  if (x$alternative == "two.sided" && length(x$tails) != 1) 2 else 1
}

is_floored <- function(x) {
  at_floor(x$p.value, c(x$mc.replicates, NA)[1], test_sides(x))
}

describe_conclusion <- function(x) {
  if (!is.null(x$mc.replicates) && test_sides(x) / (x$mc.replicates + 1) > 0.05) {
    return(too_few_replicates(x$mc.replicates))
  }
  paste0(describe_evidence(x), " (", describe_p(x$p.value, is_floored(x)), ").")
}

describe_evidence <- function(x) {
  noun <- nouns(x)
  if (x$p.value > 0.05) {
    no_evidence(x$alternative, noun)
  } else if (length(x$tails) == 1) {
    paste("Evidence at the 5% level that the", noun$hazard, "is not constant")
  } else if (x$doubtful) {
    paste("The", noun$hazard, "is not constant, but this test's direction cannot be trusted")
  } else if (x$tails[["greater"]] < x$tails[["less"]]) {
    paste(
      "Evidence of ageing at the 5% level: on the whole the", noun$hazard, "rises, as in wear-out"
    )
  } else {
    paste(
      "Evidence of anti-ageing at the 5% level: on the whole the", noun$hazard, "falls, as",
      noun$falling
    )
  }
}

describe_test_cautions <- function(x) {
  found <- test_findings(x)
  c(describe_next_step(x, found), describe_unsettled(x$record), if (found$falling) pooling_note(x))
}

#' What a test's p-values show, which decides the cautions that are printed and plotted
#' @param x An object of class `ageing_test`, after `upgrade_result()`.
#' @return A list: the `side` with the smaller tail, which is 1 for a rising hazard and 2 for a
#'   falling one; whether the test `rejects`; whether the statistic lies `far.out` on that side; and
#'   whether there is trustworthy evidence of a `falling` hazard.
#' @noRd
test_findings <- function(x) {
  side <- which.min(x$tails)
  rejects <- x$p.value <= 0.05
  far_out <- x$tails[[side]] <= 0.01
  falling <- side == 2 && (rejects || far_out) && !isTRUE(x$doubtful)
  list(side = side, rejects = rejects, far.out = far_out, falling = falling)
}

describe_next_step <- function(x, found) {
  hazard <- nouns(x)$hazard
  side <- found$side
  if (found$rejects) {
    if (length(x$tails) == 1 || x$doubtful) {
      paste("To see how the", hazard, "changes, run ageing_shape().")
    }
  } else if (found$far.out) {
    paste0(
      "But D lies far out in the other tail (",
      report_p(x$tails[[side]], at_floor(x$tails[[side]], c(x$mc.replicates, NA)[1])),
      "), so the ", hazard, " is hardly constant, and may ", c("rise", "fall")[side],
      ". Run ageing_shape()."
    )
  } else {
    paste0(
      "That is no proof of a constant ", hazard, ". ageing_shape() shows what the data still allow."
    )
  }
}

describe_counts <- function(x) {
  n <- as.list(x$counts)
  rows <- if (x$censoring == "none" && is.null(x$record) && !identical(x$response, "events")) {
    paste0(counted(n$rows, "lifetime"), ", none censored")
  } else {
    paste0(
      describe_units(n, nouns(x), x[["coding"]]),
      if (n$censored > 0) paste0(", ", whole_number(n$censored), " censored"),
      if (n$late > 0) paste0(", ", whole_number(n$late), " starting after time 0")
    )
  }
  paste0(
    rows,
    if (n$young > 0) paste0("; ", whole_number(n$young), " at or below t0 left out"),
    if (n$dropped > 0) paste0("; ", describe_dropped(n$dropped))
  )
}
