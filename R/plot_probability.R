# The probability plots of a shape.

# For each distribution that has a probability plot: its `label`; the `height` at which a proportion
# failed is drawn, which makes the distribution a straight line in log age; the inverse of that; and
# the percentages at which the axis has ticks.
probability_papers <- local({
  paper <- function(label, quantile, proportion, percent) {
    height <- function(failed) quantile(pmin(pmax(failed, 1e-300), 1 - 1e-16))
    ticks <- c(10^(-4:-1), percent, 90, 99, 99.9)
    list(label = label, height = height, proportion = proportion, ticks = ticks)
  }
  symmetric <- c(1, 3, 10, 30, 50, 70)
  list(
    weibull = paper(
      "Weibull", function(p) log(-log1p(-p)), function(z) -expm1(-exp(z)),
      c(0.3, 1, 3, 10, 30, 63.2)
    ),
    lognormal = paper("lognormal", stats::qnorm, stats::pnorm, symmetric),
    loglogistic = paper("log-logistic", stats::qlogis, stats::plogis, symmetric)
  )
})

#' Draws a probability plot, and returns its points
#' @param shape A result of `ageing_shape()`.
#' @param model String: a name in `probability_papers`.
#' @param graphical List of graphical parameters.
#' @param plot The user's `plot`.
#' @noRd
plot_probability <- function(shape, model, graphical, plot) {
  paper <- probability_papers[[model]]
  plots <- if (is.null(attr(shape, "record")) && model == "weibull") {
    saved <- attr(shape, "probability.plots")
    Filter(Negate(is.null), stats::setNames(saved, seq_along(saved)))
  } else if (kept_record(shape, "x")$source != "events") {
    probability_plots(shape, model, graphical$xlim)
  }
  groups <- shape$groups$group[as.integer(names(plots))]
  points <- Filter(nrow, Map(probability_points, plots, groups, list(paper)))
  if (length(points) == 0) {
    abort(
      "unsupported", "`x` has no ", paper$label, " life to plot. That takes failures of units ",
      "that are not repaired. If `x` was saved by an earlier version, run ageing_shape() again."
    )
  }
  lines <- lapply(plots[names(points)], `[[`, "line")
  table <- show_curves(points, plot, draw_probability(shape, model, points, lines, graphical))
  attr(table, "line") <- do.call(rbind, unname(Map(function(line, own) {
    if (!is.null(line)) cbind(group = own$group[1], line)
  }, lines, points)))
  if (plot) invisible(table) else table
}

#' Each group's `points`, and its fitted `line` if it has one, named by the group's number
#' @param shape A result of `ageing_shape()`.
#' @param model String: the name of the distribution.
#' @param xlim The user's `xlim`, over which the line must extend, or `NULL`.
#' @noRd
probability_plots <- function(shape, model, xlim) {
  record <- attr(shape, "record")
  options <- check_life_options(record, attr(shape, "about")$level, model)
  points <- ask_each(shape, function(i) {
    ask_group("points", record, i, options = options_for(shape, i, options))
  })
  ages <- unlist(lapply(points, `[[`, "age"))
  if (!any(ages > 0)) {
    return(NULL)
  }
  span <- log(range(ages[ages > 0] %o% c(0.5, 2), xlim[xlim > 0]))
  grid <- exp(seq(span[1], span[2], length.out = 30))
  Map(function(own, i) {
    found <- model_survival(shape, i, grid, model, survived = 0)
    list(points = list(age = own$age, share = own$failed), line = if (!is.null(found)) {
      data.frame(
        time = grid, fitted = 1 - found$estimate, low = 1 - found$conf.high,
        high = 1 - found$conf.low
      )
    })
  }, points, as.integer(names(points)))
}

#' The survival of one group's typical unit under a model, or `NULL` if that has no estimate
#' @param shape A result of `ageing_shape()`.
#' @param i Integer: the number of the group.
#' @param times Numeric vector of ages.
#' @param model String: the name of the distribution.
#' @param survived Number: the age that the unit has reached; by default the earliest entry.
#' @noRd
model_survival <- function(shape, i, times, model, survived = NULL) {
  level <- attr(shape, "about")$level
  options <- check_life_options(attr(shape, "record"), level, model, survived = survived)
  tryCatch(
    lives_of(shape, list(time = times), NULL, options, i),
    ageingtest_error_too_few = function(e) NULL
  )
}

#' One group's points, with the fitted line and its band interpolated at their ages
#' @param plot List: an element of `probability_plots()`.
#' @param group String: the name of the group.
#' @param paper List: an element of `probability_papers`.
#' @noRd
probability_points <- function(plot, group, paper) {
  shown <- plot$points$age > 0 & plot$points$share > 0 & plot$points$share < 1
  time <- plot$points$age[shown]
  interpolate <- function(failed) {
    known <- which(failed > 1e-12 & failed < 1 - 1e-12)
    if (length(known) < 2) {
      return(rep(c(failed, NA_real_)[1], length(time)))
    }
    spline <- stats::splinefun(log(plot$line$time[known]), paper$height(failed[known]), "natural")
    paper$proportion(spline(log(time)))
  }
  data.frame(
    group = rep(group, length(time)), time = time, failed = plot$points$share[shown],
    fitted = interpolate(plot$line$fitted), low = interpolate(plot$line$low),
    high = interpolate(plot$line$high)
  )
}

#' Draws the points and the fitted line of each group
#' @param shape A result of `ageing_shape()`.
#' @param model String: a name in `probability_papers`.
#' @param points,lines Lists of data frames, named by the groups' numbers.
#' @param graphical List of graphical parameters.
#' @noRd
draw_probability <- function(shape, model, points, lines, graphical) {
  paper <- probability_papers[[model]]
  height <- paper$height
  about <- attr(shape, "about")
  drawn <- as.integer(names(points))
  # The scales are shared, so that groups can be compared, and reach the B10 life.
  heights <- range(height(c(unlist(lapply(points, `[[`, "failed")), 0.1, 0.2))) + c(-0.2, 0.5)
  times <- range(unlist(lapply(points, `[[`, "time"))) * c(0.7, 1.5)
  if (!is.null(graphical$ylim)) {
    heights <- height(pmin(pmax(graphical$ylim / 100, 1e-7), 1 - 1e-7))
  }
  graphical[c("ylim", "log")] <- NULL
  percent <- paper$ticks
  key <- list(
    legend = c("data", paste("fitted", paper$label, " ")), lty = c(NA, 1), lwd = 1:2, pch = c(1, NA)
  )
  in_layers(
    shape, drawn, graphical, key, "topleft",
    cautions = if (model == "weibull") weibull_caution(shape, drawn),
    caption = if (model == "weibull") describe_fit else caption_of_model(shape, model),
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

#' Makes the function that gives a group's caption on a lognormal or log-logistic plot
#' @param shape A result of `ageing_shape()`.
#' @param model String: the name of the distribution.
#' @noRd
caption_of_model <- function(shape, model) {
  record <- attr(shape, "record")
  options <- check_life_options(record, attr(shape, "about")$level, model, survived = 0)
  function(i, shape) {
    median <- ask_group(
      "lives", record, i,
      options = options_for(shape, i, options), units = NULL, quantity = "quantile", at = 0.5
    )$result[[1]]
    fit <- ask_group("parameters", record, i, model = model, level = NULL)$result
    log_scale <- utils::tail(c(NA, fit$estimates$estimate), 1)
    describe_fit(i, shape, c(median = median$estimate, sigma = exp(log_scale)), median$model$fit)
  }
}
