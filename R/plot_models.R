# The fitted distributions of ageing_models(), over the nonparametric estimate.

#' @rdname ageing_models
#' @export
plot.ageing_models <- function(x, ..., plot = TRUE) {
  graphical <- check_graphical(...)
  check_whole(x, c("model", "logLik", "supported"))
  shape <- attr(x, "about")$shape
  curves <- nonparametric_curves(shape, which(shape$groups$group %in% x$group))
  groups <- as.integer(names(curves))
  rows <- lapply(groups, function(i) x[x$group == shape$groups$group[i] & !is.na(x$logLik), ])
  fitted <- Map(fitted_curves, groups, lapply(rows, `[[`, "model"), list(shape), list(graphical))
  points <- Map(function(curve, lines) {
    rbind(data.frame(curve["group"], model = "none", curve[c("time", "survival")]), lines)
  }, curves, fitted)
  show_curves(points, plot, draw_models(shape, curves, fitted, rows, graphical))
}

#' The survival of a typical unit of one group under some models, over the range of the plot
#' @param i Integer: the number of the group.
#' @param models Character vector of the models' names.
#' @param shape A result of `ageing_shape()`.
#' @param graphical List of graphical parameters, whose `xlim` may extend the range.
#' @noRd
fitted_curves <- function(i, models, shape, graphical) {
  record <- attr(shape, "record")
  about <- attr(shape, "about")
  observed <- about$watched[[i]]
  last <- max(observed[2], graphical$xlim)
  # The steps grow with age, so that a steep start, or a logarithmic axis, is still smooth.
  times <- observed[1] + (last - observed[1]) * seq(0, 1, length.out = 200)^2
  options <- lapply(models, function(model) {
    options_for(shape, i, check_life_options(record, about$level, model))
  })
  hazards <- ask_group("fitted", record, i, options = options, ages = times)$result
  data.frame(
    group = rep(shape$groups$group[i], length(times) * length(models)),
    model = rep(models, each = length(times)), time = rep(times, length(models)),
    survival = exp(-as.double(unlist(hazards)))
  )
}

#' Draws a panel for each group. Supported models get solid lines, and the others dashed ones
#' @param shape A result of `ageing_shape()`.
#' @param curves,fitted,rows Lists with an element for each group: its nonparametric curve, its
#'   fitted curves, and its rows of the table of models.
#' @param graphical List of graphical parameters.
#' @noRd
draw_models <- function(shape, curves, fitted, rows, graphical) {
  about <- attr(shape, "about")
  groups <- as.integer(names(curves))
  models <- unique(unlist(lapply(rows, `[[`, "model")))
  # The palette's black is kept for the data, and its yellow is too pale for a thin line.
  okabe_ito <- unname(grDevices::palette.colors(palette = "Okabe-Ito"))
  colours <- c("tan4", okabe_ito[c(6, 7, 4, 8, 2, 3, 9)])
  style <- series_style(length(models), if (is.null(graphical$col)) colours else graphical$col)
  key <- data.frame(
    legend = c("nonparametric", paste0(100 * about$level, "% band"), models, "not supported"),
    col = c("black", "grey85", style$col, "grey30"), lty = c(1, 1, rep(1, length(models)), 2),
    lwd = c(2, 9, rep(2, length(models)), 1), pch = NA
  )
  in_panels(length(groups), about$titles[groups], graphical, key, function(k, graphical) {
    curve <- curves[[k]]
    lowest <- min(curve$survival, fitted[[k]]$survival, stats::median(curve$low), na.rm = TRUE)
    open_plot(
      graphical,
      xlim = range(curve$time), ylim = c(max(0, 1.2 * lowest - 0.2), 1),
      xlab = age_label(about, FALSE), ylab = survival_label(about)
    )
    draw_band(step_band(curve), "grey40")
    exact <- is.null(about$records[[groups[k]]])
    graphics::lines(curve$time, curve$survival, type = if (exact) "s" else "l", lwd = 2)
    for (j in order(rows[[k]]$supported)) {
      line <- fitted[[k]][fitted[[k]]$model == rows[[k]]$model[j], ]
      supported <- rows[[k]]$supported[j]
      graphics::lines(
        line$time, line$survival, col = style$col[match(rows[[k]]$model[j], models)],
        lty = if (supported) 1 else 2, lwd = if (supported) 2 else 1.2
      )
    }
    graphics::box()
  }, cautions = c(
    if (length(inadequate_groups(do.call(rbind, rows))) > 0) "the supported models do not fit",
    if (any(graphical$xlim > min(vapply(about$watched[groups], max, 0)))) {
      "extrapolated beyond the data"
    },
    data_cautions(about)
  ))
}
