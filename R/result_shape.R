#' Print, summarise or plot the shape of a hazard
#'
#' `print()` gives the verdict, the counts, the Weibull shape and the B10 life, with any caution
#' that these data call for. Groups get a table. `summary()` gives everything else: where the hazard
#' changes, both models in words, the mean life, and how the times were read. `plot()` draws what
#' [hazard_plot()] does, a probability plot, or the survival curve. For tables, see
#' [ageing_tables]. A curve is computed from the shape's data when it is plotted, which needs Java.
#'
#' On a probability plot, lifetimes from the distribution that you name follow a straight line. Its
#' slope is the Weibull shape, or 1 / sigma, where sigma is the scale of log life. Only
#' recorded ages get a point. Exact failures stand at the middle of their step of the product-limit
#' curve, which allows for censoring and late entry. Counts and inspections stand at the end of
#' their interval, at Turnbull's estimate. With `adjust`, the points are those of Cox's baseline,
#' for a typical unit. The band is pointwise, and holds only under that distribution.
#'
#' The survival plot lays the Weibull over the product-limit curve, whose band needs no model.
#' Up to four groups share one panel.
#'
#' For an [event_log()], `"cumulative"` draws Nelson's mean number of events per system up to each
#' age, for the fleet as it is, whatever `adjust` and `ages` are. Its pointwise band is a Poisson
#' process's, or wider if the systems differ by more than that allows.
#'
#' @param x,object An object of class `ageing_shape`.
#' @param which String: `"hazard"`, `"survival"` or `"cumulative"`; or `"weibull"`, `"lognormal"` or
#'   `"loglogistic"` for a probability plot.
#' @param ... For `plot()`, graphical parameters such as `main` and `xlim`. For the probability
#'   plot, `ylim` is in per cent.
#' @param plot Logical: `FALSE` only returns the points.
#' @return From `print()`, `x` invisibly. From `summary()`, the same list, with a longer printout.
#'   From `plot()`, a data frame with a row for each `group` and `time`:
#'   * for the hazard, that of [hazard_plot()];
#'   * for the probability plot, the share that has `failed`, and the line's share, `fitted`, with
#'     its band, `low` and `high`. The attribute `line` has these three over the whole plot;
#'   * for survival, the curve's `survival` with its `low` and `high`, and the Weibull's, `fitted`;
#'   * for a log, the mean `events`, with their `low` and `high`.
#' @examples
#' shape <- ageing_shape(blood_cancer$time)
#' summary(shape)
#' plot(shape)
#' plot(shape, "weibull")
#' plot(shape, "lognormal")
#' plot(shape, "survival")
#' @export
plot.ageing_shape <- function(x, which = c("hazard", "weibull", "survival", "cumulative"), ...,
                              plot = TRUE) {
  graphical <- check_graphical(...)
  x <- upgrade_result(x)
  which <- check_option(which, "which", union(options_of$which, names(probability_papers)))
  if (which == "hazard") {
    curves <- hazard_curves(x)
    points <- each_hazard(curves)
    return(show_curves(
      points, plot,
      draw_hazards(curves, points, x$changes, x$groups$shape, attr(x, "about"), graphical)
    ))
  }
  switch(which,
    survival = plot_survival(x, graphical, plot),
    cumulative = plot_cumulative(x, graphical, plot),
    plot_probability(x, which, graphical, plot)
  )
}

#' @rdname plot.ageing_shape
#' @export
print.ageing_shape <- function(x, ...) {
  # What an earlier version saved prints as it did.
  if (is.null(attr(x, "record"))) print(summary(x)) else write_short(upgrade_result(x))
  invisible(x)
}

#' @rdname plot.ageing_shape
#' @export
summary.ageing_shape <- function(object, ...) {
  structure(upgrade_result(object), class = "summary.ageing_shape")
}

#' @export
print.summary.ageing_shape <- function(x, ...) {
  shape <- x
  about <- attr(shape, "about")
  groups <- shape$groups
  answers <- vapply(seq_len(nrow(groups)), describe_finding, "", shape)
  write_heading(
    paste("Shape of the", nouns(about)$hazard),
    c(titled(answers, about), describe_comparison(shape$comparison, nrow(groups), about)), about
  )
  for (i in which(!is.na(groups$failures))) {
    write_paragraph(c(describe_group(about, i), describe_shape(shape, i)))
  }
  if (!is.null(shape$life.ratios)) {
    write_paragraph(describe_ratios(shape$life.ratios))
  }
  write_all_causes(shape$all.causes)
  write_paragraph(c(
    describe_cautions(groups$shape, about),
    if (about$dropped > 0) paste0(describe_dropped(about$dropped), ".")
  ))
  write_paragraph(c(describe_records(about$records, about$titles), describe_nulls(about)))
  invisible(x)
}

describe_shape <- function(x, i) {
  about <- attr(x, "about")
  group <- x$groups[i, ]
  watched <- about$watched[[i]]
  changes <- x$changes[x$changes$group == group$group, ]
  claims <- c(
    describe_changes(changes, about$level, about), describe_tail(group$changing.after, watched[1])
  )
  claims <- c(if (nrow(changes) > 0) describe_ends(about$ends[[i]], about), claims)
  c(
    if (!is.null(claims)) paste(claims, collapse = " "), describe_models(group, watched, about),
    describe_discord(group, about),
    describe_lives(group, about$lives[[i]], about[["typical"]][[i]], about),
    describe_present(group, about), describe_rate(group, about)
  )
}

# The headline of the i-th group.
describe_finding <- function(i, shape) {
  about <- attr(shape, "about")
  group <- shape$groups[i, ]
  noun <- nouns(about)
  if (is.na(group$failures)) {
    return("Not analysed.")
  }
  if (group$failures < 3) {
    return(paste0("No verdict can be given, as that takes 3 ", noun$failure, "s."))
  }
  if (is.na(group$shape)) {
    return("Rises and falls cannot be located: the intervals overlap, and are too wide.")
  }
  changes <- shape$changes[shape$changes$group == group$group, ]
  words <- name_shape(group$shape, i, changes, about)
  whole <- group$shape %in% c("rises", "falls") && !isFALSE(about$overall[i][[1]])
  p <- describe_p(group$p.value, floored_verdicts(shape)[i])
  paste0(capitalised(words), if (whole) " with age", " (", p, ").")
}

# Where intervals overlap, the verdict is a two-sided test.
floored_verdicts <- function(shape) {
  sides <- 1 + c(attr(shape, "about")$bases, NA)[seq_len(nrow(shape$groups))] %in% "overlapping"
  at_floor(shape$groups$p.value, attr(shape, "B"), sides)
}

# The verdict and the Weibull's interval may seem to disagree.
describe_discord <- function(group, about) {
  apart <- is.finite(log(group$weibull)) && (group$weibull.low > 1 || group$weibull.high < 1)
  if (group$shape %in% "none" && apart) {
    paste(
      "That interval leaves out 1 because it assumes", paste0(nouns(about)$weibull, ";"),
      "the verdict allows for looking at every shape."
    )
  }
}
