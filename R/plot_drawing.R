# The colours of Okabe and Ito, which colour-blind readers can tell apart,
# without the yellow that fades on white. Line types differ too.
series_style <- function(count, col = NULL) {
  if (is.null(col)) {
    col <- unname(grDevices::palette.colors(palette = "Okabe-Ito"))[c(6, 7, 4, 8, 2, 3, 1, 9)]
  }
  list(
    col = rep_len(col, count),
    lty = rep_len(c(1, 2, 4, 5, 6), count),
    pch = rep_len(c(16, 17, 15, 18, 1, 2, 0, 5, 3, 4, 8), count)
  )
}

# The graphical parameters in `...`, as a list.
check_graphical <- function(...) {
  known <- c(
    "main", "sub", "xlab", "ylab", "xlim", "ylim", "log", "asp", "axes", "ann", "frame.plot",
    "col", "lwd", "lty", "las", "bty", "cex", "family", "mgp", "tcl", "xaxs", "yaxs", "xaxt",
    "yaxt", outer(c("cex", "col", "font"), c("axis", "lab", "main", "sub"), paste, sep = ".")
  )
  hint <- "`...` takes graphical parameters such as `main`, `xlim`, `col` and `lwd`."
  check_dot_names(...names(), ...length(), known, hint, sys.function(sys.parent()))
  list(...)
}

# An empty plot, in which the user's parameters replace the defaults.
open_plot <- function(graphical, ...) {
  settings <- Reduce(utils::modifyList, list(list(las = 1), list(...), graphical))
  settings[c("col", "lty", "lwd")] <- NULL
  do.call(graphics::plot.default, c(list(NA, type = "n"), settings), quote = TRUE)
}

# The colour, type and width of each of `count` lines. They differ if they share a panel.
line_style <- function(count, graphical, overlaid = FALSE) {
  style <- series_style(count, graphical[["col"]])
  if (!overlaid) {
    style$col[] <- if (is.null(graphical[["col"]])) style$col[1] else style$col
    style$lty[] <- 1
  }
  if (!is.null(graphical[["lty"]])) {
    style$lty <- rep_len(graphical[["lty"]], count)
  }
  style$lwd <- rep_len(if (is.null(graphical[["lwd"]])) 2 else graphical[["lwd"]], count)
  style
}

draw_line <- function(x, y, style, i, type = "l") {
  # No device can show more points than this.
  shown <- unique(round(seq(1, length(x), length.out = min(length(x), 5000))))
  graphics::lines(
    x[shown], y[shown],
    type = type, col = style$col[i], lty = style$lty[i], lwd = style$lwd[i], pch = style$pch[i]
  )
}

# The edges of the plot region in the data's units, on logarithmic axes too.
plot_limits <- function() {
  c(graphics::grconvertX(0:1, "npc"), graphics::grconvertY(0:1, "npc"))
}

# A pale, opaque shade of a colour, which every device can draw.
tint <- function(col) {
  grDevices::rgb(t(grDevices::col2rgb(col)) / 255 * 0.25 + 0.75)
}
