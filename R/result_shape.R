#' Print, plot or tidy the shape of a hazard
#'
#' `print()` says in words what was found in each group. `plot()` draws what [hazard_plot()] does.
#' `broom::tidy()` returns the table `groups`.
#'
#' @param x An object of class `ageing_shape`.
#' @param ... For `plot()`, graphical parameters such as `main` and `xlim`.
#' @return Invisibly, `x` from `print()` and the points of the curves from `plot()`. From `tidy()`,
#'   a data frame.
#' @examples
#' set.seed(1)
#' plot(ageing_shape(blood_cancer$time))
#' @export
plot.ageing_shape <- function(x, ...) {
  graphical <- check_graphical(...)
  draw_hazards(attr(x, "curves"), x$changes, attr(x, "about"), graphical)
}

#' @rdname plot.ageing_shape
#' @export
print.ageing_shape <- function(x, ...) {
  about <- attr(x, "about")
  write_heading("Shape of the hazard", about)
  for (i in seq_len(nrow(x$groups))) {
    group <- x$groups[i, ]
    changes <- x$changes[x$changes$group == group$group, ]
    found <- if (is.na(group$weibull)) {
      "Not analysed."
    } else {
      in_terms_of(about$response, c(
        paste(describe_finding(group, about$level), describe_changes(changes, about$level, about)),
        describe_unsettled(about$records[[i]]),
        describe_weibull(group, about$level)
      ))
    }
    writeLines(c("", wrap(c(describe_group(about, group$group, i), found))))
  }
  notes <- c(
    pooling_if_falling(x$groups$shape, about),
    describe_records(about$records, about$titles),
    describe_nulls(about),
    if (about$dropped > 0) paste0(describe_dropped(about$dropped), ".")
  )
  writeLines(c(if (length(notes) > 0) c("", wrap(notes)), ""))
  invisible(x)
}

#' @rdname plot.ageing_shape
#' @exportS3Method generics::tidy
tidy.ageing_shape <- function(x, ...) { # nolint: object_name_linter. An S3 method.
  x$groups
}

describe_finding <- function(group, level) {
  if (is.na(group$shape)) {
    return(paste(
      "Rises and falls cannot be located: the intervals overlap, so the order of the failures",
      "is unknown."
    ))
  }
  p <- if (group$p.value < 0.001) "p < 0.001" else paste("p =", format(group$p.value, digits = 2))
  if (group$shape == "none") {
    return(paste0("No stretch was found on which the hazard rises or falls, ", p, "."))
  }
  paste0(capitalised(shape_words[[group$shape]]), ", ", p, ".")
}

describe_weibull <- function(group, level) {
  figures <- function(x) {
    trimws(formatC(x, digits = 3, format = if (x < 1e4) "fg" else "g", flag = "#"))
  }
  shapes <- unlist(group[c("weibull", "weibull.low", "weibull.high")])
  shown <- sub("[.,]$", "", vapply(shapes, figures, ""))
  factors <- sub("[.,]$", "", vapply(2^(shapes - 1), figures, ""))
  estimate <- paste0(
    "Weibull shape ", shown[1], " (", 100 * level, "% interval ", shown[2], " to ", shown[3], ")"
  )
  if (group$shape %in% c("bathtub", "hump", "irregular")) {
    paste0(estimate, ", but a Weibull hazard never turns.")
  } else if (shapes[2] <= 1 && shapes[3] >= 1) {
    paste0(
      estimate, ": the data cannot exclude that each doubling of age multiplies the hazard by as ",
      "little as ", factors[2], ", or as much as ", factors[3], "."
    )
  } else {
    paste0(
      estimate, ": if lifetimes are Weibull, the hazard ",
      if (shapes[1] > 1) "rises" else "falls",
      ", and each doubling of age multiplies it by ", factors[1], " (", factors[2], " to ",
      factors[3], ")."
    )
  }
}
