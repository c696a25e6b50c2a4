# The Weibull of a shape, over its product-limit curve.

plot_survival <- function(shape, graphical, plot) {
  record <- kept_record(shape, "x")
  about <- attr(shape, "about")
  terms <- check_terms(record, about$level, "none")
  drops <- ask_each(shape, function(i) {
    ask_group("points", record, i, terms = terms_for(shape, i, terms))
  })
  points <- Map(function(own, i) {
    watched <- about$watched[[i]]
    # No eye can tell more steps than these apart.
    few <- length(own$age) <= 200
    times <- seq(watched[1], watched[2], length.out = if (few) 40 else 150)
    times <- sort(unique(c(times, if (few) own$age[own$age >= watched[1]])))
    free <- lives_of(shape, list(time = times), NULL, terms, i)
    data.frame(
      group = free$group, time = times, survival = free$estimate, low = free$conf.low,
      high = free$conf.high, fitted = fitted_survival(shape, i, times)
    )
  }, drops, as.integer(names(drops)))
  show_curves(points, plot, draw_survival(shape, points, graphical))
}

fitted_survival <- function(shape, i, times) {
  found <- weibull_survival(shape, i, times)
  if (is.null(found)) NA_real_ else found$estimate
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
    open = function(graphical) {
      open_plot(
        graphical,
        xlim = range(all$time), ylim = c(max(0, 1.2 * least - 0.2), 1),
        xlab = age_label(about, FALSE),
        ylab = paste0("Share", if (!is.null(about$adjust)) " of typical units", " surviving")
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
