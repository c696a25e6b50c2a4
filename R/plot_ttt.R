#' Total-time-on-test plot
#'
#' Draws the share of the total time on test that has accrued by each share of the failures. A
#' constant hazard follows the diagonal. A rising one bows above it, a falling one below, and a
#' bathtub crosses from below to above. Each group has a panel.
#'
#' The band is simultaneous: under a constant hazard the whole curve stays inside it with
#' probability `level`. It is that of a complete sample of like units, and so approximate with
#' censoring or `adjust`. Its seed is fixed, so the plot neither uses nor moves R's generator.
#'
#' @inheritParams hazard_plot
#' @param level Number from 0.5 to 0.999: the coverage of the band.
#' @return Invisibly, a data frame of the points: `group`, the `fraction` of
#'   failures, the scaled total time `ttt`, and the band's `lower` and `upper` edges.
#' @family plots
#' @examples
#' ttt_plot(blood_cancer$time)
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' ttt_plot(Surv(time, status) ~ sex, survival::lung)
#' @export
ttt_plot <- function(x, data = NULL, ..., level = 0.95, subset, na.action, adjust = NULL,
                     weights = NULL, resolution = NULL,
                     rounding = c("auto", "up", "down", "nearest", "dates")) {
  input <- capture_input(environment(), parent.frame())
  graphical <- check_graphical(...)
  request <- list(operation = "ttt", levels = json_array(check_number(level, "level")))
  lifetimes <- read_lifetimes(input, environment(), groups = TRUE)
  found <- run_groups(request, lifetimes, c("fraction", "ttt"))
  drawn <- drawable(found)
  curves <- Map(function(curve, label) {
    data.frame(
      group = label, fraction = curve$fraction, ttt = curve$ttt,
      lower = pmax(0, curve$fraction - curve$band), upper = pmin(1, curve$fraction + curve$band)
    )
  }, found[drawn], names(found)[drawn])
  style <- line_style(length(curves), graphical)
  key <- data.frame(
    legend = c("constant hazard", paste0("its ", 100 * level, "% band")),
    col = c("grey30", "grey88"), lty = c(2, 1), lwd = c(1, 9)
  )
  in_panels(length(drawn), lifetimes$titles[drawn], graphical, key, function(i, graphical) {
    open_plot(
      graphical,
      xlim = 0:1, ylim = 0:1, xlab = "Share of failures", ylab = "Share of total time on test"
    )
    width <- curves[[i]]$upper[1]
    graphics::polygon(
      c(0, width, 1, 1, 1 - width, 0), c(0, 0, 1 - width, 1, 1, width),
      col = "grey88", border = NA
    )
    graphics::segments(0, 0, 1, 1, col = "grey30", lty = 2)
    graphics::text(0, 1, "rising hazard", adj = c(0, 1), col = "grey30", cex = 0.9)
    graphics::text(1, 0, "falling hazard", adj = c(1, 0), col = "grey30", cex = 0.9)
    draw_line(curves[[i]]$fraction, curves[[i]]$ttt, style, i)
  })
  invisible(do.call(rbind, unname(curves)))
}
