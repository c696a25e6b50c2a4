# The probability plot of a shape.

# The points of each group that has a Weibull life.
weibull_points <- function(plots) {
  drawn <- which(lengths(plots) > 0)
  if (length(drawn) == 0) {
    abort(
      "unsupported", "`x` has no Weibull life to plot. That takes whole lifetimes, and not a log, ",
      "a table or a window of `ages`, and a Weibull shape in the printed result. If `x` was saved ",
      "by an earlier version, run ageing_shape() again."
    )
  }
  lapply(stats::setNames(nm = drawn), function(i) {
    points <- plots[[i]]$points
    shown <- points$age > 0 & points$share > 0 & points$share < 1
    data.frame(group = names(plots)[i], time = points$age, failed = points$share)[shown, ]
  })
}

draw_weibull <- function(plots, points, about, graphical) {
  drawn <- as.integer(names(points))
  style <- line_style(1, graphical)
  key <- data.frame(
    legend = c("data", "fitted Weibull  ", paste0(100 * about$level, "% band")),
    col = c("grey20", style$col, tint(style$col)), lty = c(NA, 1, 1), lwd = c(1, 2, 9),
    pch = c(1, NA, NA)
  )
  height <- function(share) log(-log1p(-share))
  shares <- unlist(lapply(points, `[[`, "failed"))
  # The scales are shared, so that groups can be compared, and reach the B10 life.
  heights <- range(height(c(shares, 0.1, 0.2))) + c(-0.2, 0.2)
  times <- range(unlist(lapply(points, `[[`, "time"))) * c(0.7, 1.5)
  if (!is.null(graphical$ylim)) {
    heights <- height(pmin(pmax(graphical$ylim / 100, 1e-7), 1 - 1e-7))
  }
  graphical[c("ylim", "log")] <- NULL
  in_panels(length(drawn), about$titles[drawn], graphical, key, function(i, graphical) {
    open_plot(
      graphical,
      xlim = times, ylim = heights, log = "x", yaxt = "n",
      xlab = paste0("Age", unit_suffix(about)),
      ylab = if (is.null(about$adjust)) "Per cent failed" else "Per cent of typical units failed"
    )
    line <- plots[[drawn[i]]]$line
    box <- plot_limits()
    inside <- function(age) pmin(pmax(age, box[1] / 1e3), box[2] * 1e3)
    y <- height(line$share)
    graphics::polygon(
      inside(c(line$low, rev(line$high))), c(y, rev(y)), col = tint(style$col), border = NA
    )
    percent <- c(10^(-4:-1), 0.3, 1, 3, 10, 30, 63.2, 90, 99, 99.9)
    graphics::abline(h = height(percent / 100), col = "grey75", lty = 3)
    graphics::axis(2, height(percent / 100), ages(percent), las = 1, cex.axis = 0.9)
    draw_line(inside(line$age), y, style, 1)
    graphics::points(points[[i]]$time, height(points[[i]]$failed), col = "grey20", cex = 0.8)
    graphics::box()
  })
}
