# The plots of a replacement age, of a forecast, and of a log's cumulative events.

#' @rdname ageing_replacement
#' @export
plot.ageing_replacement <- function(x, ..., plot = TRUE) {
  graphical <- check_graphical(...)
  check_whole(x, c("ratio", "age", "cost"))
  about <- attr(x, "about")
  keys <- row_keys(x)
  curves <- about$curves[keys]
  drawn <- which(lengths(lapply(curves, `[[`, "age")) > 1)
  if (length(drawn) == 0) {
    abort("too_few", "`x` has no cost to plot, as its data say nothing of these units.")
  }
  points <- lapply(drawn, function(k) {
    data.frame(row = k, age = curves[[k]]$age, cost = curves[[k]]$cost)
  })
  style <- line_style(1, graphical)
  key <- data.frame(
    legend = c("replace at this age  ", "run to failure  ", "best  ", "within 5% of it"),
    col = c(style$col, "grey30", style$col, tint(style$col)), lty = c(1, 2, NA, 1),
    lwd = c(2, 1, 1, 9), pch = c(NA, NA, 16, NA)
  )[c(TRUE, about$response != "events", TRUE, TRUE), ]
  draw <- function(i, graphical) {
    draw_costs(x[drawn[i], ], curves[[drawn[i]]], style, about, graphical)
  }
  cautions <- c(
    answer_cautions(x),
    if (about$censored && any(x$reason == "pays")) "assumes no fall of the hazard after the data",
    if (any(x$reason == "unshown")) "no wear-out has been shown"
  )
  show_curves(points, plot, in_panels(length(drawn), keys[drawn], graphical, key, draw, cautions))
}

draw_costs <- function(row, curve, style, about, graphical) {
  level <- c(curve$never[is.finite(curve$never)], min(curve$cost))[1]
  last <- min(max(curve$age), if (about$response == "events") 3 * row$age, na.rm = TRUE)
  open_plot(
    graphical,
    xlim = c(0, last), ylim = c(0, 2 * level), las = 0,
    xlab = paste0("Age at replacement", unit_suffix(about)), ylab = "Cost per unit of time"
  )
  if (is.finite(row$age)) {
    box <- plot_limits()
    graphics::rect(
      row$age.low, box[3], min(row$age.high, box[2]), box[4], col = tint(style$col), border = NA
    )
    graphics::points(row$age, row$cost, pch = 16, col = style$col, cex = 1.3)
  }
  graphics::abline(h = curve$never, lty = 2, col = "grey30")
  draw_line(curve$age, curve$cost, style, 1)
  graphics::box()
}

check_whole <- function(x, columns) {
  if (!is_whole(x, columns)) {
    abort("argument", "`x` has lost rows or columns that its plot needs. Plot the whole result.")
  }
}

#' @rdname ageing_forecast
#' @export
plot.ageing_forecast <- function(x, ..., plot = TRUE) {
  graphical <- check_graphical(...)
  columns <- c("group", "ahead", "estimate", "conf.low", "conf.high")
  check_whole(x, columns)
  about <- attr(x, "about")
  table <- as.data.frame(x)[order(x$ahead), columns]
  points <- split(table, factor(table$group, unique(x$group)))
  style <- line_style(1, graphical)
  key <- data.frame(
    legend = c("expected  ", interval_legend(x)),
    col = c(style$col, tint(style$col)), lty = 1, lwd = c(2, 9), pch = c(16, NA)
  )
  # A one-sided lower limit's bar runs off the top of the plot.
  limited <- is.finite(x$conf.high) & bound_of(about) != "lower"
  top <- max(1, x$estimate, x$conf.low, x$conf.high[limited], na.rm = TRUE)
  draw <- function(i, graphical) {
    own <- points[[i]]
    open_plot(
      graphical,
      xlim = c(0, max(x$ahead)), ylim = c(0, top), xlab = paste0("Time ahead", unit_suffix(about)),
      ylab = paste0(capitalised(nouns(about)$failure), "s from now")
    )
    high <- pmin(own$conf.high, 2 * top)
    graphics::segments(own$ahead, own$conf.low, y1 = high, col = tint(style$col), lwd = 9, lend = 1)
    draw_line(own$ahead, own$estimate, style, 1, "o")
  }
  titles <- about$titles[names(points)]
  cautions <- answer_cautions(x)
  show_curves(points, plot, in_panels(length(points), titles, graphical, key, draw, cautions))
}

#' The legend for the intervals of a table, which names each level that its rows have
#' @param x A table of answers.
#' @noRd
interval_legend <- function(x) {
  levels <- if (is.null(x[["conf.level"]])) attr(x, "about")$level else unique(x$conf.level)
  one_sided <- any(x[["bound"]] != "both")
  paste0(paste0(100 * levels, "%", collapse = " or "), if (one_sided) " one-sided", " interval")
}

plot_cumulative <- function(shape, graphical, plot) {
  record <- kept_record(shape, "x")
  about <- attr(shape, "about")
  if (record$source != "events") {
    abort(
      "unsupported",
      "`which = \"cumulative\"` counts the events of an event_log(). For lifetimes, ",
      "use \"survival\"."
    )
  }
  drawn <- which(shape$groups$failures > 0)
  if (length(drawn) == 0) {
    abort("too_few", "`x` has no events to count.")
  }
  points <- lapply(drawn, function(i) {
    found <- ask("cumulative", level = about$level, .columns = group_columns(record, i))
    data.frame(group = shape$groups$group[i], time = found$age, found[-1])
  })
  all <- do.call(rbind, points)
  steps <- Map(function(own, watched) {
    own <- own[c(1, seq_len(nrow(own)), nrow(own)), -1]
    own[1, ] <- 0
    own$time[c(1, nrow(own))] <- range(watched, own$time[-1])
    own
  }, points, about$watched[drawn])
  show_curves(points, plot, in_layers(
    shape, drawn, graphical, list(legend = "mean  ", lty = 1, lwd = 2, pch = NA), "topleft",
    open = function(graphical) {
      open_plot(
        graphical,
        xlim = range(unlist(about$watched), all$time), ylim = c(0, max(all$high)),
        xlab = age_label(about, FALSE), ylab = "Mean events per system so far"
      )
    },
    band = function(k) step_band(steps[[k]]),
    draw = function(k, style) draw_line(steps[[k]]$time, steps[[k]]$events, style, k, "s")
  ))
}
