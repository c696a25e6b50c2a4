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
  # Ticks read 0.0002 and 100000, and not 2e-04 and 1e+05.
  saved <- options(scipen = max(3, getOption("scipen")))
  on.exit(options(saved))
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

# Forces the `drawing` if `plot` asks for it, and returns the groups' points as one table.
show_curves <- function(points, plot, drawing) {
  if (!isTRUE(plot) && !isFALSE(plot)) {
    abort("argument", "`plot` must be TRUE or FALSE, not ", describe(plot), ".")
  }
  table <- do.call(rbind, unname(points))
  table <- table[!is.na(table[[3]]), ]
  rownames(table) <- NULL
  if (!plot) {
    return(table)
  }
  force(drawing)
  invisible(table)
}

# The numbers at risk, above those ticks at which they are known, as far as there is room.
draw_at_risk <- function(at_risk) {
  ticks <- graphics::axTicks(1)
  units <- at_risk$units[match(signif(ticks, 9), signif(as.double(at_risk$age), 9))]
  shown <- which(!is.na(units))
  if (length(shown) == 0) {
    return(invisible())
  }
  labels <- whole_number(units[shown])
  labels[1] <- paste(labels[1], "at risk")
  widths <- graphics::strwidth(paste0(labels, " "), "inches", cex = 0.75) / graphics::par("pin")[1]
  left <- pmax(
    0.005, pmin(1 - widths, graphics::grconvertX(ticks[shown], "user", "npc") - widths / 2)
  )
  free <- 0
  for (i in seq_along(labels)) {
    if (left[i] >= free) {
      x <- graphics::grconvertX(left[i], "npc")
      graphics::text(
        x, graphics::grconvertY(0.015, "npc"), labels[i], adj = c(0, 0), cex = 0.75, col = "grey25"
      )
      free <- left[i] + widths[i]
    }
  }
}

# The edges of the plot region in the data's units, on logarithmic axes too.
plot_limits <- function() {
  c(graphics::grconvertX(0:1, "npc"), graphics::grconvertY(0:1, "npc"))
}

# A pale, opaque shade of a colour, which every device can draw.
tint <- function(col) {
  grDevices::rgb(t(grDevices::col2rgb(col)) / 255 * 0.25 + 0.75)
}
