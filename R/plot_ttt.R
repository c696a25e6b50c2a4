#' Total-time-on-test plot
#'
#' Draws the share of the total time on test that has accrued by each share of the failures. A
#' constant hazard follows the diagonal. A rising one bows above it, a falling one below, and a
#' bathtub crosses from below to above. Each group has a panel.
#'
#' The band is simultaneous: under a constant hazard the whole curve stays inside it with
#' probability `level`. With `adjust`, each unit's time is weighted by its relative hazard, as in
#' [ageing_shape()]. Fitting the weights bends even a constant hazard's curve. The band allows
#' for that, and where it is marked, as in small strata, the dashed line bends with it. The seed is
#' fixed, so the plot neither uses nor moves R's generator.
#'
#' @inheritParams hazard_plot
#' @param level Number from 0.5 to 0.999: the coverage of the band.
#' @return A data frame, invisible if it is drawn, of the points: `group`, the `fraction` of
#'   failures, the scaled total time `ttt`, the band's `lower` and `upper` edges, and the curve
#'   `expected` of a constant hazard. Its attribute `nulls` holds each group's `null.plan`, as in
#'   [ageing_test()].
#' @family plots
#' @examples
#' ttt_plot(blood_cancer$time)
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' ttt_plot(Surv(time, status) ~ sex, survival::lung)
#' @export
ttt_plot <- function(x, data = NULL, ..., level = 0.95, subset, na.action, adjust = NULL,
                     weights = NULL, resolution = NULL,
                     rounding = c("auto", "up", "down", "nearest", "dates"),
                     withdrawn = c("auto", "end", "within"), entry = NULL, ages = NULL,
                     plot = TRUE) {
  input <- capture_input(environment(), parent.frame())
  graphical <- check_graphical(...)
  level <- check_number(level, "level")
  lifetimes <- read_lifetimes(input, groups = TRUE)
  found <- ask_groups("ttt", lifetimes, level = level)
  drawn <- drawable(found)
  curves <- Map(function(one, label) {
    curve <- one$curve
    data.frame(
      group = label, fraction = curve$fraction, ttt = curve$ttt,
      lower = pmax(0, curve$expected - curve$band), upper = pmin(1, curve$expected + curve$band),
      expected = curve$expected
    )
  }, found[drawn], names(found)[drawn])
  nulls <- lapply(found[drawn], function(one) new_null_plan(one$curve$plan))
  points <- show_curves(curves, plot, draw_ttts(curves, lifetimes$titles[drawn], level, graphical))
  attr(points, "nulls") <- nulls
  if (plot) invisible(points) else points
}

draw_ttts <- function(curves, titles, level, graphical) {
  style <- line_style(length(curves), graphical)
  key <- data.frame(
    legend = c("constant hazard", paste0("its ", 100 * level, "% band")),
    col = c("grey30", "grey88"), lty = c(2, 1), lwd = c(1, 9)
  )
  in_panels(length(curves), titles, graphical, key, function(i, graphical) {
    open_plot(
      graphical,
      xlim = 0:1, ylim = 0:1, xlab = "Share of failures", ylab = "Share of total time on test"
    )
    draw_ttt_band(curves[[i]])
    graphics::text(0, 1, "rising hazard", adj = c(0, 1), col = "grey30", cex = 0.9)
    graphics::text(1, 0, "falling hazard", adj = c(1, 0), col = "grey30", cex = 0.9)
    draw_line(curves[[i]]$fraction, curves[[i]]$ttt, style, i)
  })
}

draw_ttt_band <- function(curve) {
  curve <- curve[unique(round(seq(1, nrow(curve), length.out = 500))), ]
  graphics::polygon(
    c(curve$fraction, rev(curve$fraction)), c(curve$lower, rev(curve$upper)),
    col = "grey88", border = NA
  )
  graphics::lines(curve$fraction, curve$expected, col = "grey30", lty = 2)
}
