# Draws `count` panels with `draw(i, graphical)`, under one legend, twelve to a page. They share the
# current figure, so the user's own mfrow, mfcol or layout() is neither used up nor changed.
#
# key: a data frame of arguments for legend(). cautions: short phrases for the foot of the figure.
in_panels <- function(count, titles, graphical, key, draw, cautions = NULL) {
  saved <- graphics::par(c("mar", "mgp", "cex"))
  titles <- drawable_text(titles)
  if (count == 1) {
    draw(1, with_room_for(graphical[names(graphical) != "main"], cautions))
    draw_cautions(cautions)
    main <- graphical[["main"]]
    graphics::title(if (is.null(main)) titles else main, line = max(0.3, saved$mar[3] - 1.4))
    # Without a margin to hold it, the legend hangs inside the plot.
    return(draw_key(key, graphics::grconvertY(1, "npc", "nfc"), hang = saved$mar[3] < 1.5))
  }
  # Setting `mar` again is what frees the plot region.
  on.exit(graphics::par(saved[c("cex", "mgp", "mar")]))
  for (page in split(seq_len(count), (seq_len(count) - 1) %/% 12)) {
    graphics::par(saved[c("cex", "mar")])
    graphics::plot.new()
    graphics::par(cex = saved$cex * if (length(page) > 2) 0.7 else 0.85, mgp = c(2.1, 0.6, 0))
    line <- graphics::par("cin")[2] * graphics::par("cex") / graphics::par("fin")
    main <- if (is.null(graphical[["main"]])) 0 else 2 * line[2]
    graphics::text(
      graphics::grconvertX(0.5, "nfc"), graphics::grconvertY(1 - main / 2, "nfc"),
      graphical[["main"]], font = 2, cex = 1.3, xpd = NA
    )
    top <- 1 - main - draw_key(key, 1 - main, hang = TRUE)
    bottom <- draw_cautions(cautions)
    for (k in seq_along(page)) {
      graphics::par(plt = panel_region(k, length(page), c(bottom, top), line), new = TRUE)
      draw(page[k], graphical[names(graphical) != "main"])
      graphics::mtext(fitting(titles[page[k]]), line = 0.25, cex = graphics::par("cex"))
    }
  }
}

# A title that is wider than its panel loses its middle, as groups differ most at the two ends.
fitting <- function(title) {
  room <- graphics::par("pin")[1] / graphics::strwidth(title, "inches")
  if (length(title) == 0 || room >= 0.9) {
    return(title)
  }
  each <- max(2, floor(nchar(title) * room / 2))
  paste0(substring(title, 1, each), "...", substring(title, nchar(title) - each + 1))
}

# The plot region of a panel, as shares of the figure. `line` is one line of text in those shares,
# and `span` is the bottom and the top of the room for all the panels.
panel_region <- function(k, count, span, line) {
  size <- graphics::par("fin")
  rows <- max(1, min(count, round(sqrt(count * size[2] / size[1] * 1.3))))
  columns <- ceiling(count / rows)
  rows <- ceiling(count / columns)
  x <- ((k - 1) %% columns + 0:1) / columns
  y <- span[1] + diff(span) * (1 - ((k - 1) %/% columns + 1:0) / rows)
  margins <- c(3.3, -0.6, 3.2, -1.4) * line[c(1, 1, 2, 2)]
  c(x, y) + margins * min(1, 0.7 * diff(x) / 3.9 / line[1], 0.7 * diff(y) / 4.6 / line[2])
}

# A legend across the figure at a height, in as many columns as fit. Returns its own height.
draw_key <- function(key, height, hang) {
  size <- 0.85
  widths <- graphics::strwidth(paste0(key$legend, "MMMM"), "figure", cex = size)
  columns <- max(1, min(nrow(key), if (sum(widths) < 0.95) Inf else floor(0.95 / max(widths))))
  saved <- graphics::par(lend = "butt")
  on.exit(graphics::par(saved))
  arguments <- list(
    x = graphics::grconvertX(if (hang) 0.5 else 0.53, "nfc"),
    y = graphics::grconvertY(height, "nfc"), xjust = 0.5, yjust = as.double(hang), ncol = columns,
    text.width = if (columns == nrow(key) && !graphics::par("xlog")) {
      graphics::strwidth(paste0(key$legend, "  "), cex = size)
    },
    pt.bg = key$col, pt.lwd = 1, bty = "n", cex = size, xpd = NA, x.intersp = 0.5
  )
  do.call(graphics::legend, c(arguments, key))
  rows <- ceiling(nrow(key) / columns) + 0.6
  invisible(rows * size * graphics::par("cex") * graphics::par("cin")[2] / graphics::par("fin")[2])
}

# pdf() and postscript() can draw few alphabets. Other letters show as their codes.
drawable_text <- function(text) {
  can_draw <- function(one) {
    tryCatch(graphics::strwidth(one, "inches") >= 0, condition = function(e) FALSE)
  }
  if (!is.null(text)) {
    foreign <- !vapply(text, can_draw, NA)
    replace(text, foreign, iconv(enc2utf8(text[foreign]), "UTF-8", "ASCII", sub = "Unicode"))
  }
}

# The positions of the groups that have something to draw.
drawable <- function(results) {
  drawn <- which(!vapply(results, is.null, NA))
  if (length(drawn) == 0) {
    abort("too_few", "No group of `x` has the 3 failures that a curve needs. Merge groups.")
  }
  drawn
}

age_label <- function(about, typical = !is.null(about$adjust)) {
  paste0(if (typical) "Age of a typical unit" else "Age", unit_suffix(about))
}

unit_suffix <- function(about, prefix = "") {
  if (!is.null(about$unit)) paste0(" (", prefix, about$unit, ")")
}
