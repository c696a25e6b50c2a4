#' Plot power curves or critical values
#'
#' Power is drawn against the first of `n`, `theta`, `follow_up` and `censored` that varies, with a
#' panel for each distribution and a line for each test and design. Critical values are drawn
#' against n, with a panel for each test and design, and a line for each level.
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
  axes <- intersect(c("n", "theta", "follow_up", "censored"), names(x))
  varies <- function(name) length(unique(x[[name]][is.finite(x[[name]])])) > 1
  axis <- c(Filter(varies, axes), "n")[1]
  panel <- x$family
  for (name in setdiff(c("theta", "n"), axis)) {
    setting <- paste0(", ", name, " = ", signif(x[[name]], 7))
    panel <- paste0(panel, ifelse(is.na(x[[name]]), "", setting))
  }
  series <- series_labels(x[names(x) != axis])
  points <- data.frame(x = x[[axis]], y = x$power, series, panel)[is.finite(x[[axis]]), ]
  labels <- list(xlab = if (axis == "n") "Sample size n" else axis, ylab = "Power", ylim = 0:1)
  graphical <- check_graphical(...)
  draw_series(points, utils::modifyList(labels, graphical))
  invisible(x)
}

#' @rdname plot_tables
#' @export
plot.ageing_critical <- function(x, ...) {
  check_columns(x, c("test", "n", "level", "critical"))
  points <- data.frame(x = x$n, y = x$critical, series = paste("level", x$level))
  points$panel <- series_labels(x)
  labels <- list(xlab = "Sample size n", ylab = "Critical value of D", las = 0)
  graphical <- check_graphical(...)
  draw_series(points, utils::modifyList(labels, graphical))
  invisible(x)
}

check_columns <- function(x, columns) {
  if (nrow(x) == 0 || !all(columns %in% names(x))) {
    abort("argument", "`x` needs at least one row, and the columns ", quoted(columns), ".")
  }
}

draw_series <- function(points, graphical) {
  series <- unique(points$series)
  style <- line_style(length(series), graphical, overlaid = TRUE)
  panels <- split(points, factor(points$panel, unique(points$panel)))
  key <- data.frame(legend = series, style)
  in_panels(length(panels), names(panels), graphical, key, function(i, graphical) {
    draw_panel(panels[[i]], series, style, graphical)
  })
}

draw_panel <- function(points, series, style, graphical) {
  open_plot(graphical, xlim = range(points$x), ylim = range(points$y))
  points <- points[order(points$x), ]
  for (i in which(series %in% points$series)) {
    line <- points[points$series == series[i], ]
    draw_line(line$x, line$y, style, i, if (nrow(line) > 25) "l" else "o")
  }
}
