# How the times were recorded, as a result holds it; NULL if they were taken as exact.
# rows: a screen's, whose tests each keep their own share.
new_record <- function(precision, counts, unit, rows = NULL) {
  rounding <- if (precision$corrected) precision$rounding
  if (is.null(rounding) && counts$imprecise == 0) {
    return(NULL)
  }
  record <- list(
    imprecise = if (is.null(rounding)) counts$imprecise else counts$failures,
    kept = precision$kept, resolution = rounding$step, unit = unit$name,
    rounding = if (!is.null(rounding)) lower_case(rounding$convention),
    detected = rounding$detected, guessed = rounding$guessed
  )
  if (!is.null(rows)) {
    rows <- rows[!is_omnibus(pluck(rows, "test", ""))]
    record$kept <- stats::setNames(pluck(rows, "kept"), pluck(rows, "test", ""))
    record$left.out <- names(record$kept)[!is.na(record$kept) & is.na(pluck(rows, "p"))]
  }
  record[lengths(record) > 0]
}

describe_record <- function(record) {
  kept <- record$kept[!is.na(record$kept)]
  way <- c(
    up = "rounded up to", down = "rounded down to", nearest = "rounded to the nearest of",
    dates = "differences of dates, in"
  )
  paste0(
    counted(record$imprecise, "failure time"),
    if (is.null(record$resolution)) {
      " known only to an interval"
    } else {
      paste0(
        " taken as ", way[[record$rounding]], " steps of ",
        paste(c(format(record$resolution, digits = 4), record$unit), collapse = " "),
        if (record$detected) " (detected)" else if (record$guessed) " (direction guessed)",
        if (length(kept) < length(record$kept)) paste(" in", toString(names(kept)), "alone")
      )
    },
    if (length(kept) > 0) {
      shares <- unique(paste0(round(100 * range(kept)), "%"))
      paste0("; ", paste(shares, collapse = " to "), " of the information kept")
    }
  )
}

# A sentence for each of the first few groups whose times were imprecise.
describe_records <- function(records, titles) {
  shown <- which(vapply(records, function(record) !is.null(record$imprecise), NA))
  lines <- vapply(utils::head(shown, 4), function(i) {
    paste0(if (!is.null(titles)) paste0(titles[i], ": "), describe_record(records[[i]]), ".")
  }, "")
  rest <- length(shown) - 4
  c(lines, if (rest > 0) paste0("Likewise in ", counted(rest, "more group"), "."))
}

# The warnings about the record, once for all the groups that share one.
warn_precision <- function(precisions, titles = NULL) {
  where <- function(found) {
    if (!is.null(titles)) paste0(" (", toString(titles[found], width = 100), ")")
  }
  clustered <- pluck(precisions, "clustered", FALSE)
  if (any(clustered)) {
    warn(
      "clustered", "The failure times in `x`", where(clustered), " come in bunches, as when they ",
      "are found at inspections or visits. Taken as exact, they can give a false verdict. Give ",
      "each as an interval: Surv(last_ok, found, type = \"interval2\"), with NA as `found` for a ",
      "unit that was still working. If the times are exact, say so with `resolution = 0`."
    )
  }
  kept <- pluck(precisions, "kept", 1)
  if (any(kept < 0.4)) {
    warn(
      "coarse", "`x`", where(kept < 0.4), " keeps only ", round(100 * min(kept)), "% of the ",
      "information in exact times. Below 40% the p-value is rough, and may be too small. ",
      "ageing_shape() gives the Weibull shape, which suits such data."
    )
  }
  first <- precisions[[1]]
  if (!is.null(first$rounding) && !first$corrected) {
    warn(
      "rounding", "The times in `x` lie on a grid of ", format(first$rounding$step, digits = 4),
      ", coarse enough that rounding alone can make this test reject. The default `censoring` ",
      "and `form` correct for it.",
      fields = list(grid = first$rounding$step)
    )
  }
}

describe_left_out <- function(records) {
  left_out <- unique(unlist(lapply(records, `[[`, "left.out")))
  if (length(left_out) > 0) {
    paste0("Left out, as keeping too little of the information: ", toString(left_out), ".")
  }
}
