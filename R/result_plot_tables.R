#' Plot power curves or critical values
#'
#' Power is drawn against n, with a panel for each law and a line for each test. If
#' the table has one n, it is drawn against `theta`. Critical values are drawn
#' against n, with a panel for each test and a line for each level.
#'
#' @param x A data frame from [ageing_power()] or [ageing_critical()].
#' @param ... Graphical parameters, such as `main`, `ylim`, `log`, `col` and `lwd`.
#' @return `x`, invisibly.
#' @name plot_tables
#' @examples
#' set.seed(1)
#' plot(ageing_power(c(10, 20, 40), c("ebul", "ifr"), family = "gamma", theta = 2, B = 2000))
#' plot(ageing_critical(seq(10, 50, 10), B = 9999))
NULL

#' @rdname plot_tables
#' @export
plot.ageing_power <- function(x, ...) {
  check_columns(x, c("test", "family", "theta", "n", "power"))
  against_theta <- length(unique(x$n)) == 1 && length(unique(x$theta)) > 1
  law <- ifelse(is.na(x$theta), x$family, paste0(x$family, ", theta = ", signif(x$theta, 4)))
  points <- data.frame(
    x = if (against_theta) x$theta else x$n, y = x$power, series = series_labels(x),
    panel = if (against_theta) paste0(x$family, ", n = ", x$n) else law
  )
  labels <- list(xlab = if (against_theta) "theta" else "Sample size n", ylab = "Power", ylim = 0:1)
  draw_panels(points, utils::modifyList(labels, check_graphical(...)), "bottomright")
  invisible(x)
}

#' @rdname plot_tables
#' @export
plot.ageing_critical <- function(x, ...) {
  check_columns(x, c("test", "n", "level", "critical"))
  points <- data.frame(x = x$n, y = x$critical, series = paste("level", x$level), panel = x$test)
  labels <- list(xlab = "Sample size n", ylab = "Critical value of D", las = 0)
  draw_panels(points, utils::modifyList(labels, check_graphical(...)), "topright")
  invisible(x)
}

check_columns <- function(x, columns) {
  if (nrow(x) == 0 || !all(columns %in% names(x))) {
    abort("argument", "`x` needs at least one row, and the columns ", quoted(columns), ".")
  }
}

# The test, and any setting that varies within a test, as it may after rbind().
series_labels <- function(x) {
  labels <- x$test
  settings <- c("s", "beta", "t0", "ratio", "alpha", "alternative", "censored", "follow_up", "form")
  for (name in intersect(settings, names(x))) {
    if (nrow(unique(x[c("test", name)])) > length(unique(x$test))) {
      labels <- paste0(labels, ", ", name, " = ", x[[name]])
    }
  }
  labels
}

draw_panels <- function(points, graphical, corner) {
  series <- unique(points$series)
  style <- line_style(length(series), graphical)
  panels <- split(points, factor(points$panel, unique(points$panel)))
  legend <- function(position, ...) {
    graphics::legend(
      position,
      legend = series, col = style$col, lty = style$lty, pch = style$pch, lwd = style$lwd,
      bty = "n", seg.len = 3, ...
    )
  }
  if (length(panels) == 1) {
    draw_panel(panels[[1]], series, style, graphical)
    return(legend(corner, cex = 0.85))
  }
  saved <- graphics::par(c("mfrow", "mar", "mgp", "cex"))
  on.exit(graphics::par(saved))
  for (page in split(panels, (seq_along(panels) - 1) %/% 12)) {
    shape <- if (length(page) <= 3) c(1, length(page)) else grDevices::n2mfrow(length(page))
    cells <- c(seq_along(page), rep(0, prod(shape) - length(page)))
    # The legend has a column of its own.
    graphics::layout(
      cbind(matrix(cells, shape[1], byrow = TRUE), length(page) + 1),
      widths = c(rep(1, shape[2]), graphics::lcm(2 + 0.17 * max(nchar(series))))
    )
    graphics::par(mar = c(3.6, 3.6, 2, 0.6), mgp = c(2.4, 0.7, 0), cex = 0.72)
    lapply(page, draw_panel, series, style, graphical)
    graphics::par(mar = rep(0, 4))
    graphics::plot.new()
    legend("center")
  }
}

draw_panel <- function(points, series, style, graphical) {
  open_plot(
    graphical,
    xlim = range(points$x), ylim = range(points$y), main = points$panel[1], font.main = 1
  )
  points <- points[order(points$x), ]
  for (i in which(series %in% points$series)) {
    line <- points[points$series == series[i], ]
    draw_line(line$x, line$y, style, i, if (nrow(line) > 25) "l" else "o")
  }
}
