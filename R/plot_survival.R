# The Weibull of a shape, over its product-limit curve.

plot_survival <- function(shape, graphical, plot) {
  kept_record(shape, "x")
  curves <- nonparametric_curves(shape)
  points <- Map(function(curve, i) {
    weibull <- model_survival(shape, i, curve$time, "weibull")
    cbind(curve, fitted = if (is.null(weibull)) NA_real_ else weibull$estimate)
  }, curves, as.integer(names(curves)))
  show_curves(points, plot, draw_survival(shape, points, graphical))
}

#' The nonparametric survival curve of each group, with its confidence limits
#' @param shape A result of `ageing_shape()`.
#' @param groups Integer vector: the numbers of the groups.
#' @return A list of data frames, named by those numbers.
#' @noRd
nonparametric_curves <- function(shape, groups = seq_len(nrow(shape$groups))) {
  record <- attr(shape, "record")
  about <- attr(shape, "about")
  options <- check_life_options(record, about$level, "none")
  drops <- ask_each(shape, function(i) {
    ask_group("points", record, i, options = options_for(shape, i, options))
  }, groups)
  Map(function(own, i) {
    observed <- about$watched[[i]]
    # No eye can tell more steps than these apart.
    few <- length(own$age) <= 200
    times <- seq(observed[1], observed[2], length.out = if (few) 40 else 150)
    times <- sort(unique(c(times, if (few) own$age[own$age >= observed[1]])))
    curve <- lives_of(shape, list(time = times), NULL, options, i)
    data.frame(
      group = curve$group, time = times, survival = curve$estimate, low = curve$conf.low,
      high = curve$conf.high
    )
  }, drops, as.integer(names(drops)))
}

#' The label of the vertical axis of a survival plot
#' @param about List: what a shape keeps for its printer.
#' @noRd
survival_label <- function(about) {
  paste0("Proportion", if (!is.null(about$adjust)) " of typical units", " surviving")
}

draw_survival <- function(shape, points, graphical) {
  about <- attr(shape, "about")
  drawn <- as.integer(names(points))
  all <- do.call(rbind, points)
  least <- min(all$survival, all$fitted, stats::median(all$low), na.rm = TRUE)
  key <- list(
    legend = c("product-limit curve  ", "fitted Weibull  "), lty = 1:2, lwd = c(2, 1), pch = NA
  )
  in_layers(
    shape, drawn, graphical, key, "bottomleft",
    cautions = weibull_caution(shape, drawn),
    open = function(graphical) {
      open_plot(
        graphical,
        xlim = range(all$time), ylim = c(max(0, 1.2 * least - 0.2), 1),
        xlab = age_label(about, FALSE), ylab = survival_label(about)
      )
    },
    band = function(k) step_band(points[[k]]),
    draw = function(k, style) {
      own <- points[[k]]
      exact <- is.null(about$records[[drawn[k]]])
      draw_line(own$time, own$survival, style, k, if (exact) "s" else "l")
      graphics::lines(own$time, own$fitted, col = style$col[k], lty = 2)
    }
  )
}
