#' Total-time-on-test plot
#'
#' Draws the share of the total time on test that has accrued by each share of the
#' failures. A constant hazard follows the diagonal. An increasing one bows above
#' it, a decreasing one below, and a bathtub crosses from below to above.
#'
#' The band is simultaneous: under a constant hazard the whole curve stays inside
#' it with probability `level`. It comes from 19,999 null samples with a fixed seed,
#' so it neither uses nor moves R's generator. Censored data are drawn through their
#' spacings, as in [ageing_test()]. Each group has a band of its own, drawn dotted.
#'
#' @inheritParams ageing_screen
#' @param ... Graphical parameters, such as `main`, `xlab`, `xlim`, `col` and `lwd`.
#' @param level Number from 0.5 to 0.999: the coverage of the band.
#' @return Invisibly, a data frame of the points: `group`, the `fraction` of
#'   failures, the scaled total time `ttt`, and the band's `lower` and `upper` edges.
#' @seealso [mrl_plot()], [ageing_screen()]
#' @examples
#' ttt_plot(blood_cancer$time)
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' ttt_plot(Surv(time, status) ~ sex, survival::lung)
#' @export
ttt_plot <- function(x, data = NULL, ..., level = 0.95, subset, na.action, adjust = NULL,
                     weights = NULL) {
  input <- capture_input(environment(), parent.frame())
  graphical <- check_graphical(...)
  request <- list(
    operation = "ttt", levels = json_array(check_number(level, "level")), threads = thread_count()
  )
  lifetimes <- read_lifetimes(input, environment(), groups = TRUE)
  curves <- group_curves(request, lifetimes, c("fraction", "ttt"), function(curve, label) {
    data.frame(
      group = label, fraction = curve$fraction, ttt = curve$ttt,
      lower = pmax(0, curve$fraction - curve$band), upper = pmin(1, curve$fraction + curve$band)
    )
  })
  open_plot(
    graphical,
    xlim = 0:1, ylim = 0:1, xlab = "Share of failures", ylab = "Share of total time on test"
  )
  style <- line_style(length(curves), graphical)
  alone <- length(curves) == 1
  for (i in seq_along(curves)) {
    draw_band(curves[[i]], if (!alone) style$col[i])
  }
  graphics::segments(0, 0, 1, 1, col = "grey40")
  for (i in seq_along(curves)) {
    draw_line(curves[[i]]$fraction, curves[[i]]$ttt, style, i)
  }
  above <- mean(vapply(curves, function(curve) mean(curve$ttt - curve$fraction), 0)) >= 0
  curve_legend(if (above) "bottomright" else "topleft", curves, lifetimes, style, list(
    legend = c("constant hazard", paste0(100 * level, "% null band")),
    col = c("grey40", if (alone) "grey88" else "grey40"),
    lty = c(1, if (alone) 1 else 3), lwd = c(1, if (alone) 10 else 1)
  ))
  invisible(do.call(rbind, unname(curves)))
}

# Shaded, or dotted in a group's colour.
draw_band <- function(curve, col) {
  width <- curve$upper[1]
  x <- c(0, width, 1, 1, 1 - width, 0)
  y <- c(0, 0, 1 - width, 1, 1, width)
  if (is.null(col)) {
    graphics::polygon(x, y, col = "grey88", border = NA)
  } else {
    graphics::segments(x[c(2, 6)], y[c(2, 6)], x[c(3, 5)], y[c(3, 5)], col = col, lty = 3)
  }
}

#' Mean-residual-life plot
#'
#' Draws the mean life that is left to the survivors of each age, against the level
#' of the fitted exponential law, total time / failures. Ageing makes it fall.
#' [bmrl_test()] asks whether, after the age `t0`, it stays below its value there.
#'
#' The points are at the start of follow-up and just after each failure time. They
#' come from the Kaplan-Meier curve, continued past the last time at the fitted
#' constant hazard. So if the last time is censored, the right end of the curve
#' reflects that continuation more than the data, and often turns up. With censored
#' data, the line is thin where fewer than 10 subjects are at risk.
#'
#' @inheritParams ttt_plot
#' @param t0 Number: an age to mark, in the unit of `x`. By default, none.
#' @return Invisibly, a data frame of the points: `group`, `time`, `mrl`, the number
#'   `at.risk` just after that time, and the `exponential` level.
#' @seealso [ttt_plot()]
#' @examples
#' mrl_plot(blood_cancer$time, t0 = 365, xlab = "Days")
#' @export
mrl_plot <- function(x, data = NULL, ..., t0 = NULL, subset, na.action, adjust = NULL,
                     weights = NULL) {
  input <- capture_input(environment(), parent.frame())
  graphical <- check_graphical(...)
  lifetimes <- read_lifetimes(input, environment(), groups = TRUE)
  if (!is.null(t0)) {
    t0 <- check_settings(t0 = t0, .tests = "bmrl", .unit = lifetimes$unit)$t0
  }
  columns <- c("time", "mrl", "at.risk")
  curves <- group_curves(list(operation = "mrl"), lifetimes, columns, function(curve, label) {
    data.frame(group = label, curve[columns], exponential = curve$exponential)
  })
  points <- do.call(rbind, unname(curves))
  unit <- if (!is.null(lifetimes$unit)) paste0(" (", lifetimes$unit$name, ")")
  # The room above the curves is for the legend.
  top <- max(points$mrl, points$exponential) * (1.25 + 0.07 * length(curves))
  open_plot(
    graphical,
    xlim = range(points$time, t0), ylim = c(0, top), las = 0,
    xlab = paste0("Age", unit), ylab = paste0("Mean residual life", unit)
  )
  style <- line_style(length(curves), graphical)
  censored <- any(lifetimes$columns$status == 0)
  for (i in seq_along(curves)) {
    draw_mrl(curves[[i]], style, i, fewest = if (censored) 10 else 0)
  }
  if (!is.null(t0)) {
    graphics::abline(v = t0, col = "grey40")
    graphics::mtext(expression(t[0]), at = t0, line = 0.1)
  }
  reference <- data.frame(
    legend = c("constant hazard", "under 10 at risk"), col = "grey40", lty = c(3, 1),
    lwd = c(1, 0.6)
  )
  curve_legend("topright", curves, lifetimes, style, reference[c(TRUE, censored), ])
  invisible(points)
}

draw_mrl <- function(curve, style, i, fewest) {
  graphics::abline(h = curve$exponential[1], col = style$col[i], lty = 3)
  firm <- seq_len(max(1, which(curve$at.risk >= fewest)))
  draw_line(curve$time[firm], curve$mrl[firm], style, i, if (nrow(curve) > 1) "l" else "p")
  rest <- seq(length(firm), nrow(curve))
  graphics::lines(curve$time[rest], curve$mrl[rest], col = style$col[i], lwd = 0.6)
}

group_curves <- function(request, lifetimes, columns, as_points) {
  curves <- Filter(Negate(is.null), run_groups(request, lifetimes, columns))
  if (length(curves) == 0) {
    abort("too_few", "No group of `x` has the 3 failures that a curve needs. Merge groups.")
  }
  Map(as_points, curves, names(curves))
}

curve_legend <- function(position, curves, lifetimes, style, reference) {
  labels <- lifetimes$titles[match(names(curves), lifetimes$labels)]
  if (is.null(labels)) {
    labels <- "observed"
  }
  # The user's line types may be names, which cannot be mixed with numbers.
  if (is.character(style$lty)) {
    reference$lty <- c("solid", "dashed", "dotted")[reference$lty]
  }
  graphics::legend(
    position,
    legend = c(labels, reference$legend), col = c(style$col, reference$col),
    lty = c(style$lty, reference$lty), lwd = c(style$lwd, reference$lwd),
    bty = "n", cex = 0.85, seg.len = 2.5, inset = 0.02
  )
}
