#' Print or plot the result of a test
#'
#' `print()` gives the answer, then the usual `htest` lines with the class tested, the counts and
#' the Monte Carlo error, and then any cautions. `plot()` marks the observed statistic on its null
#' distribution: the histogram that the result holds, or the normal distribution of an asymptotic
#' test.
#'
#' @param x An object of class `ageing_test`.
#' @param ... For `plot()`, graphical parameters such as `main` and `xlim`. For
#'   `print()`, `digits` and `prefix`, as for any `htest`.
#' @return Invisibly, `x` from `print()`, and from `plot()` a data frame of the null
#'   `density` at each `statistic`.
#' @examples
#' set.seed(1)
#' plot(ebul_test(insulation$time))
#' @export
plot.ageing_test <- function(x, ...) {
  graphical <- check_graphical(...)
  null <- x$mc.null
  if (is.null(null)) {
    breaks <- seq(-4, 4, length.out = 201) * x$null.sd
    mass <- diff(stats::pnorm(breaks, sd = x$null.sd))
    null <- list(breaks = breaks + sum(x$null.mean), density = mass / diff(breaks))
  }
  marked <- upgrade_result(x)$equivalent
  left <- utils::head(null$breaks, -1)
  right <- null$breaks[-1]
  name <- sub(" of exponentiality.*", "", x$method)
  cautions <- test_cautions(upgrade_result(x))
  open_plot(
    with_room_for(graphical, cautions),
    xlim = range(null$breaks, marked), ylim = c(0, 1.25 * max(null$density)),
    xlab = "D", ylab = "Density under a constant hazard", las = 0,
    main = paste0(name, ", ", report_p(x$p.value, is_floored(x)))
  )
  graphics::polygon(
    rep(null$breaks, each = 2), c(0, rep(null$density, each = 2), 0),
    col = "grey88", border = "grey55"
  )
  style <- line_style(1, graphical)
  graphics::abline(v = marked, col = style$col, lty = style$lty, lwd = style$lwd)
  on_right <- marked > mean(graphics::par("usr")[1:2])
  graphics::legend(
    if (on_right) "topleft" else "topright",
    legend = c(
      paste(if (is.null(x$record)) "observed" else "equivalent", "D =", format(marked, digits = 3)),
      if (is.null(x$mc.null)) "normal null" else "simulated null"
    ),
    col = c(style$col, "grey88"), lwd = c(style$lwd, 10), bty = "n", cex = 0.85, inset = 0.02
  )
  draw_cautions(cautions)
  invisible(data.frame(statistic = (left + right) / 2, density = null$density))
}
