# The probability plot of a shape.

# A share that has failed, on the scale that makes a Weibull straight.
height <- function(share) {
  log(-log1p(-pmin(pmax(share, 1e-300), 1 - 1e-16)))
}

from_height <- function(height) {
  -expm1(-exp(height))
}

plot_weibull <- function(shape, graphical, plot) {
  plots <- if (is.null(attr(shape, "record"))) {
    saved <- attr(shape, "probability.plots")
    Filter(Negate(is.null), stats::setNames(saved, seq_along(saved)))
  } else if (attr(shape, "about")$response != "events") {
    probability_plots(shape, graphical$xlim)
  }
  points <- Map(weibull_points, plots, shape$groups$group[as.integer(names(plots))])
  points <- Filter(nrow, points)
  if (length(points) == 0) {
    abort(
      "unsupported", "`x` has no Weibull life to plot. That takes failures of units that are not ",
      "repaired. If `x` was saved by an earlier version, run ageing_shape() again."
    )
  }
  lines <- lapply(plots[names(points)], `[[`, "line")
  table <- show_curves(points, plot, draw_weibull(shape, points, lines, graphical))
  attr(table, "line") <- do.call(rbind, unname(Map(function(line, own) {
    if (!is.null(line)) cbind(group = own$group[1], line)
  }, lines, points)))
  if (plot) invisible(table) else table
}

# Each group's `points`, and its `line` if it has a Weibull, by the group's number.
probability_plots <- function(shape, xlim) {
  record <- attr(shape, "record")
  terms <- check_terms(record, attr(shape, "about")$level)
  points <- ask_each(shape, function(i) {
    ask_group("points", record, i, terms = terms_for(shape, i, terms))
  })
  ages <- unlist(lapply(points, `[[`, "age"))
  if (!any(ages > 0)) {
    return(NULL)
  }
  span <- log(range(ages[ages > 0] %o% c(0.5, 2), xlim[xlim > 0]))
  grid <- exp(seq(span[1], span[2], length.out = 30))
  Map(function(own, i) {
    found <- weibull_survival(shape, i, grid, survived = 0)
    list(points = own, line = if (!is.null(found)) {
      data.frame(
        time = grid, fitted = 1 - found$estimate, low = 1 - found$conf.high,
        high = 1 - found$conf.low
      )
    })
  }, points, as.integer(names(points)))
}

# The i-th group's survival by its Weibull, or NULL if it has none.
weibull_survival <- function(shape, i, times, survived = NULL) {
  terms <- check_terms(attr(shape, "record"), attr(shape, "about")$level, "weibull", NULL, survived)
  tryCatch(
    lives_of(shape, list(time = times), NULL, terms, i),
    ageingtest_error_too_few = function(e) NULL
  )
}

weibull_points <- function(plot, group) {
  shown <- plot$points$age > 0 & plot$points$share > 0 & plot$points$share < 1
  time <- plot$points$age[shown]
  along <- function(share) {
    known <- which(share > 1e-12 & share < 1 - 1e-12)
    if (length(known) < 2) {
      return(rep(c(share, NA_real_)[1], length(time)))
    }
    x <- log(plot$line$time[known])
    from_height(stats::splinefun(x, height(share[known]), "natural")(log(time)))
  }
  data.frame(
    group = rep(group, length(time)), time = time, failed = plot$points$share[shown],
    fitted = along(plot$line$fitted), low = along(plot$line$low), high = along(plot$line$high)
  )
}

draw_weibull <- function(shape, points, lines, graphical) {
  about <- attr(shape, "about")
  drawn <- as.integer(names(points))
  # The scales are shared, so that groups can be compared, and reach the B10 life.
  heights <- range(height(c(unlist(lapply(points, `[[`, "failed")), 0.1, 0.2))) + c(-0.2, 0.5)
  times <- range(unlist(lapply(points, `[[`, "time"))) * c(0.7, 1.5)
  if (!is.null(graphical$ylim)) {
    heights <- height(pmin(pmax(graphical$ylim / 100, 1e-7), 1 - 1e-7))
  }
  graphical[c("ylim", "log")] <- NULL
  percent <- c(10^(-4:-1), 0.3, 1, 3, 10, 30, 63.2, 90, 99, 99.9)
  key <- list(legend = c("data", "fitted Weibull  "), lty = c(NA, 1), lwd = c(1, 2), pch = c(1, NA))
  in_layers(
    shape, drawn, graphical, key, "topleft",
    open = function(graphical) {
      open_plot(
        graphical,
        xlim = times, ylim = heights, log = "x", yaxt = "n", xlab = age_label(about, FALSE),
        ylab = if (is.null(about$adjust)) "Per cent failed" else "Per cent of typical units failed"
      )
      graphics::axis(2, height(percent / 100), ages(percent), las = 1, cex.axis = 0.9)
      graphics::abline(h = height(percent / 100), col = "grey75", lty = 3)
    },
    band = function(k) {
      line <- lines[[k]]
      if (!is.null(line)) list(x = line$time, low = height(line$low), high = height(line$high))
    },
    draw = function(k, style) {
      line <- lines[[k]][lines[[k]]$fitted > 1e-12 & lines[[k]]$fitted < 1 - 1e-12, ]
      if (NROW(line) > 0) {
        draw_line(line$time, height(line$fitted), style, k)
      }
      graphics::points(
        points[[k]]$time, height(points[[k]]$failed),
        col = style$col[k], pch = c(1, 2, 0, 5)[if (style$overlaid) k else 1], cex = 0.8
      )
    }
  )
}
