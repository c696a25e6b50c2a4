#' Print, plot or tidy a screen
#'
#' `print()` gives each group's conclusion at the 5% level, and the table. It shows a direction only
#' where the test's own p-value is 0.1 or less. `plot()` shows how far each test leans towards
#' ageing or away from it, as the normal score of its p-value. A filled point rejects after the
#' adjustment. `broom::tidy()` returns the table, with each group's `shape`.
#'
#' @param x An object of class `ageing_screen`.
#' @param digits Whole number of significant digits.
#' @param ... For `plot()`, graphical parameters such as `main` and `xlim`. For `print()`, arguments
#'   of [print.data.frame()].
#' @return From `tidy()`, a data frame. Otherwise `x`, invisibly.
#' @examples
#' set.seed(1)
#' plot(ageing_screen(blood_cancer$time))
#' @export
plot.ageing_screen <- function(x, ...) {
  graphical <- check_graphical(...)
  check_columns(x, screen_columns)
  screen <- upgrade_result(x)
  about <- attr(screen, "about")
  tail <- if (identical(about$alternative, "two.sided")) x$p.value / 2 else x$p.value
  score <- abs(stats::qnorm(pmin(tail, 1 - 1e-4))) * ifelse(x$direction == "ageing", 1, -1)
  # An omnibus test leans neither way.
  score[is.na(x$direction) & !is.na(x$p.value)] <- 0
  labels <- unique(x$group)
  shapes <- attr(screen, "shape")[labels]
  titles <- about$titles[match(labels, names(attr(x, "B")))]
  if (!is.null(shapes)) {
    titles <- paste0(titles, if (!is.null(titles)) "; ", "shape: ", shapes)
  }
  style <- line_style(1, graphical)
  key <- data.frame(legend = c("rejects at 5%", "does not"), col = style$col, pch = c(19, 1))
  reach <- max(3, abs(score), na.rm = TRUE)
  in_panels(length(labels), titles, graphical, key, function(i, graphical) {
    rows <- which(x$group == labels[i])
    y <- rev(seq_along(rows))
    open_plot(
      graphical,
      xlim = c(-1.35, 1) * reach, ylim = c(0.5, length(rows) + 0.5), yaxt = "n", ylab = "",
      xlab = "anti-ageing  <  normal score  >  ageing"
    )
    graphics::abline(v = 0, col = "grey30")
    graphics::text(plot_limits()[1], y, x$test[rows], pos = 4, offset = 0.3, cex = 0.9)
    graphics::segments(0, y, score[rows], y, col = style$col)
    filled <- ifelse(x$p.adjusted[rows] <= 0.05, style$col, "white")
    graphics::points(score[rows], y, pch = 21, col = style$col, bg = filled, cex = 1.3)
  }, cautions = data_cautions(about, shapes))
  invisible(x)
}
