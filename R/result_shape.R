#' Print, plot or tidy the shape of a hazard
#'
#' `print()` gives each group's answer in a sentence, then the evidence, with at most three claims,
#' and then any cautions. `plot()` draws what [hazard_plot()] does, or the Weibull probability plot.
#' `broom::tidy()` returns the table `groups`; see also [confint()][ageing_tables].
#'
#' On the probability plot, Weibull lifetimes follow a straight line, whose slope is the shape. A
#' failure stands at the middle of its step of the Kaplan-Meier curve, which allows for censoring
#' and late entry. Inspections give a point each, from the life table. With `adjust`, the points are
#' those of Cox's baseline. The band is pointwise, and holds only if the lifetimes are Weibull.
#'
#' @param x An object of class `ageing_shape`.
#' @param which String: `"hazard"`, or `"weibull"` for the probability plot.
#' @param ... For `plot()`, graphical parameters such as `main` and `xlim`. For the probability
#'   plot, `ylim` is in per cent.
#' @param plot Logical: `FALSE` only returns the points.
#' @return From `print()`, `x` invisibly. From `tidy()`, a data frame. From `plot()`, the points as
#'   a data frame: those of [hazard_plot()], or the share that has `failed` by each `time` in each
#'   `group`.
#' @examples
#' shape <- ageing_shape(blood_cancer$time)
#' plot(shape)
#' plot(shape, "weibull")
#' @export
plot.ageing_shape <- function(x, which = c("hazard", "weibull"), ..., plot = TRUE) {
  graphical <- check_graphical(...)
  about <- attr(x, "about")
  if (check_option(which, "which") == "hazard") {
    points <- each_hazard(attr(x, "curves"))
    return(
      show_curves(
        points, plot, draw_hazards(attr(x, "curves"), points, x$changes, about, graphical)
      )
    )
  }
  points <- weibull_points(attr(x, "papers"))
  show_curves(points, plot, draw_weibull(attr(x, "papers"), points, about, graphical))
}

#' @rdname plot.ageing_shape
#' @export
print.ageing_shape <- function(x, ...) {
  about <- attr(x, "about")
  labels <- x$groups$group
  each <- seq_along(labels)
  analysed <- which(!is.na(x$groups$failures))
  answers <- vapply(each, function(i) describe_finding(x$groups[i, ], about$bases[i]), "")
  write_heading("Shape of the hazard", c(
    titled(answers, about, labels, each),
    describe_comparison(x$comparison, length(labels), about$level)
  ), about)
  for (i in analysed) {
    write_paragraph(c(describe_group(about, labels[i], i), describe_shape(x, i)))
  }
  cautions <- lapply(each, function(i) {
    c(
      if (x$groups$shape[i] %in% "none") no_proof, describe_basis(about$bases[i]),
      describe_unsettled(about$records[[i]])
    )
  })
  write_paragraph(c(
    in_terms_of(about$response, for_which_groups(cautions, about, labels)),
    describe_pooling(x$groups$shape, about),
    if (about$dropped > 0) paste0(describe_dropped(about$dropped), ".")
  ))
  write_paragraph(c(describe_records(about$records, about$titles), describe_nulls(about)))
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
  claims <- c(if (nrow(changes) > 0) describe_ends(about$ends[[i]], about), claims)
  in_terms_of(about$response, c(
    if (!is.null(claims)) paste(claims, collapse = " "), describe_models(group, watched, about),
    describe_lives(group, watched, about), describe_rate(group, about)
  ))
}

describe_finding <- function(group, basis) {
  if (is.na(group$failures)) {
    return("Not analysed.")
  }
  if (is.na(group$shape)) {
    return("Rises and falls cannot be located: the intervals overlap, and are too wide.")
  }
  words <- if (group$shape == "none") {
    "no rise or fall of the hazard was found"
  } else {
    paste0(
      if (isTRUE(basis != "joined")) "on the whole ", shape_words[[group$shape]],
      if (group$shape %in% c("rises", "falls")) " with age"
    )
  }
  paste0(capitalised(words), " (", describe_p(group$p.value), ").")
}
