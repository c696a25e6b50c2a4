# Draws some groups of a shape: a few in one panel, and more in one each.
#
# key: the legend of what `draw(k, style)` draws for the k-th group. corner: where their figures go.
# open(graphical): starts a panel. band(k): the `x`, `low` and `high` of that group's, or NULL.
# caption(i, shape): the figures of the shape's i-th group. cautions: any beyond the data's own.
in_layers <- function(shape, drawn, graphical, key, corner, open, band, draw,
                      caption = describe_fit, cautions = NULL) {
  about <- attr(shape, "about")
  overlaid <- length(drawn) <= 4
  style <- c(line_style(length(drawn), graphical, overlaid), overlaid = overlaid)
  style$lty <- line_style(length(drawn), graphical)$lty
  ink <- if (overlaid && length(drawn) > 1) "grey30" else style$col[1]
  key <- rbind(
    data.frame(key, col = ink),
    list(paste0(100 * about$level, "% band"), 1, 9, NA, tint(ink))
  )
  panels <- if (overlaid) list(seq_along(drawn)) else as.list(seq_along(drawn))
  titles <- if (!overlaid) about$titles[drawn]
  in_panels(length(panels), titles, graphical, key, function(i, graphical) {
    open(graphical)
    for (k in panels[[i]]) draw_band(band(k), style$col[k])
    for (k in panels[[i]]) draw(k, style)
    own <- drawn[panels[[i]]]
    figures <- paste0(
      if (overlaid && !is.null(about$titles)) paste0(drawable_text(about$titles[own]), ": "),
      vapply(own, caption, "", shape)
    )
    room <- 0.9 * graphics::par("pin")[1] / max(graphics::strwidth(figures, "inches"))
    graphics::legend(
      corner, legend = figures, text.col = style$col[panels[[i]]], bty = "n", cex = min(0.85, room),
      x.intersp = 0
    )
    graphics::box()
  }, cautions = c(cautions, data_cautions(about)))
}

# The band of a table whose `low` and `high` hold from each `time` to the next.
step_band <- function(table) {
  inner <- rep(seq_len(nrow(table) - 1), each = 2)
  list(x = table$time[inner + 0:1], low = table$low[inner], high = table$high[inner])
}

# Bands that overlap show through each other, on a device that can do that.
draw_band <- function(band, col) {
  known <- which(!is.na(band$low + band$high))
  clear <- isTRUE(grDevices::dev.capabilities("semiTransparency")$semiTransparency)
  box <- plot_limits()[3:4]
  y <- c(band$low[known], rev(band$high[known]))
  graphics::polygon(
    c(band$x[known], rev(band$x[known])), pmin(pmax(y, min(box) - 20), max(box) + 20),
    col = if (clear) grDevices::adjustcolor(col, 0.2) else tint(col), border = NA
  )
}

# A group's caption: the `figures` of a model, its counts, and whether that model's `fit` is poor.
describe_fit <- function(i, shape,
                         figures = c(shape = group$weibull, scale = group[["weibull.scale"]]),
                         fit = group[["weibull.fit"]]) {
  group <- shape$groups[i, ]
  figures <- figures[is.finite(log(figures))]
  toString(c(
    paste(names(figures), plain_number(figures)),
    if (attr(shape, "about")$response == "lifetimes") {
      paste(whole_number(group$failures), "of", whole_number(group$subjects), "failed")
    } else {
      counted(group$failures, nouns(attr(shape, "about"))$failure)
    },
    if (isTRUE(fit < 0.05)) "poor fit"
  ))
}
