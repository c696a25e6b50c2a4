#' Print, plot or tidy the shape of a hazard
#'
#' `print()` says in words what was found in each group, with at most three claims. `plot()` draws
#' what [hazard_plot()] does. `broom::tidy()` returns the table `groups`.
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
    found <- if (is.na(x$groups$failures[i])) "Not analysed." else describe_shape(x, i)
    writeLines(c("", wrap(c(describe_group(about, x$groups$group[i], i), found))))
  }
  notes <- c(
    in_terms_of(about$response, describe_comparison(x$comparison, nrow(x$groups), about$level)),
    describe_pooling(x$groups$shape, about),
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

describe_shape <- function(x, i) {
  about <- attr(x, "about")
  group <- x$groups[i, ]
  watched <- about$watched[[i]]
  if (is.null(watched)) {
    watched <- range(attr(x, "curves")[[i]]$edges)
  }
  changes <- x$changes[x$changes$group == group$group, ]
  claims <- c(
    describe_changes(changes, about$level, about), describe_tail(group$changing.after, watched[1])
  )
  finding <- c(
    describe_finding(group), if (nrow(changes) > 0) describe_ends(about$ends[[i]], about)
  )
  in_terms_of(about$response, c(
    paste(finding, collapse = " "), if (!is.null(claims)) paste(claims, collapse = " "),
    describe_basis(about$bases[i]), describe_unsettled(about$records[[i]]),
    describe_laws(group, watched, about)
  ))
}

describe_finding <- function(group) {
  if (is.na(group$shape)) {
    "Rises and falls cannot be located: the intervals overlap, and are too wide."
  } else if (group$shape == "none") {
    paste0("No rise or fall of the hazard was found, ", describe_p(group$p.value), ".")
  } else {
    paste0(capitalised(shape_words[[group$shape]]), ", ", describe_p(group$p.value), ".")
  }
}
