#' Plot the hazard
#'
#' Draws the hazard, the rate at which units of each age fail, with a pointwise band and the fitted
#' constant hazard. Bars along the top are the claims of [ageing_shape()]: the hazard rises, or
#' falls, *somewhere* under each. Trust these, and not every bend of the curve. The numbers along
#' the bottom are the units known to be at risk. The ages at which fewer than 10 units are at risk
#' are shaded. Each group has a panel.
#'
#' The curve is a penalised spline for the log hazard, whose smoothness comes from the data. If most
#' failures are given as intervals, it is a life table. With `adjust`, it is the baseline hazard
#' of Cox's model, for a unit with the mean linear predictor, and its band takes the coefficients as
#' known. The seed is fixed, so the plot neither uses nor moves R's generator.
#'
#' @inheritParams ageing_screen
#' @param ... Graphical parameters, such as `main`, `xlab`, `xlim`, `log`, `col` and `lwd`.
#' @param level Number from 0.5 to 0.999: the coverage of the band, and the confidence of the
#'   bars.
#' @param plot Logical: `FALSE` draws nothing, and only returns the curve.
#' @return A data frame, invisible if it is drawn, with the `hazard` and its limits `low` and `high`
#'   at each `time` of each `group`. For a life table, the times are the middles of its intervals.
#' @family plots
#' @examples
#' hazard_plot(blood_cancer$time, xlab = "Days")
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' hazard_plot(Surv(time, status) ~ sex, survival::lung)
#' @export
hazard_plot <- function(x, data = NULL, ..., level = 0.95, subset, na.action, adjust = NULL,
                        weights = NULL, resolution = NULL,
                        rounding = c("auto", "up", "down", "nearest", "dates"),
                        withdrawn = c("auto", "end", "within"), entry = NULL, ages = NULL,
                        plot = TRUE) {
  input <- capture_input(environment(), parent.frame())
  graphical <- check_graphical(...)
  level <- check_number(level, "level")
  lifetimes <- read_lifetimes(input, groups = TRUE)
  found <- ask_groups("hazard", lifetimes, level = level)
  part <- function(name) lapply(found, function(one) one$curve[[name]])
  about <- c(
    about_data(lifetimes, found), about_verdicts(part("verdict"), lifetimes), level = level
  )
  shapes <- from_each(part("verdict"), "shape", NA_character_)
  warn_disproportional(part("verdict"), lifetimes)
  points <- each_hazard(part("hazard"))
  show_curves(
    points, plot,
    draw_hazards(part("hazard"), points, change_rows(part("verdict")), shapes, about, graphical)
  )
}

# The points of each group that has a curve.
each_hazard <- function(curves) {
  drawn <- drawable(curves)
  if (any(from_each(curves, "overfitted", FALSE))) {
    warn(
      "overfitted", "`adjust` fits so many rates, for these failures, that even a constant ",
      "hazard's curve would rise. Trust only the bars, which allow for this. For a true curve, ",
      "merge small strata, or adjust for fewer terms."
    )
  }
  Map(hazard_points, curves[drawn], names(curves)[drawn])
}

draw_hazards <- function(curves, points, changes, shapes, about, graphical) {
  drawn <- drawable(curves)
  tops <- mapply(hazard_top, points, curves[drawn])
  # One scale lets groups be compared, unless that would flatten some.
  if (max(tops) < 10 * min(tops)) {
    tops[] <- max(tops)
  }
  style <- line_style(1, graphical)
  key <- hazard_key(curves[drawn], changes, about, style)
  in_panels(length(drawn), about$titles[drawn], graphical, key, function(i, graphical) {
    curve <- curves[[drawn[i]]]
    logarithmic <- paste0(graphical$log, "")
    open_plot(
      graphical,
      xlim = range(if (grepl("x", logarithmic)) points[[i]]$time else curve$edges), las = 0,
      ylim = tops[i] * c(if (grepl("y", logarithmic)) 1e-3 else -0.07, 1.15),
      xlab = age_label(about, isTRUE(about$typical.ages)), ylab = hazard_label(about)
    )
    draw_hazard(curve, points[[i]], style)
    draw_at_risk(curve$atRisk)
    draw_changes(changes[changes$group == names(curves)[drawn[i]], ])
  }, cautions = data_cautions(about, shapes))
}

hazard_label <- function(about) {
  noun <- nouns(about)
  name <- if (is.null(about$adjust)) noun$axis else noun$baseline.axis
  paste0(name, if (is.null(noun$exposure)) unit_suffix(about, "1/"))
}

hazard_points <- function(curve, label) {
  middles <- utils::head(curve$edges, -1) + diff(curve$edges) / 2
  data.frame(group = label, time = middles, curve[c("hazard", "low", "high")])
}

# The band may be huge where there is no one left, which must not flatten the rest.
hazard_top <- function(points, curve) {
  firm <- points$time <= max(curve$thin, points$time[nrow(points) / 2 + 1])
  peak <- max(points$hazard[firm], curve$constant, na.rm = TRUE)
  min(2.5 * peak, max(points$high, peak, na.rm = TRUE))
}

draw_hazard <- function(curve, points, style) {
  box <- plot_limits()
  if (curve$thin < max(curve$edges)) {
    graphics::rect(max(curve$thin, box[1]), box[3], box[2], box[4], col = "grey93", border = NA)
  }
  points[3:5] <- lapply(points[3:5], function(y) pmin(pmax(y, box[3], 0), 10 * box[4]))
  band <- tint(style$col)
  if (curve$stepped) {
    left <- pmax(utils::head(curve$edges, -1), box[1])
    graphics::rect(left, points$low, curve$edges[-1], points$high, col = band, border = NA)
    graphics::segments(left, points$hazard, curve$edges[-1], col = style$col, lwd = style$lwd)
  } else {
    x <- c(points$time, rev(points$time))
    graphics::polygon(x, c(points$low, rev(points$high)), col = band, border = NA)
    draw_line(points$time, points$hazard, style, 1)
  }
  graphics::abline(h = curve$constant, lty = 2, col = "grey30")
  graphics::box()
}

# Each claim as a bar along the top, with a triangle that points its way.
draw_changes <- function(changes) {
  rises <- changes$direction == "rises"
  y <- graphics::grconvertY(ifelse(rises, 0.965, 0.925), "npc")
  from <- pmax(changes$from, plot_limits()[1])
  col <- change_colours[changes$direction]
  graphics::segments(from, y, changes$to, y, col = col, lwd = 3, lend = 1)
  graphics::points((from + changes$to) / 2, y, pch = ifelse(rises, 24, 25), col = col, bg = col)
}

change_colours <- c(rises = "#D55E00", falls = "#000000")

hazard_key <- function(curves, changes, about, style) {
  thin <- any(vapply(curves, function(curve) curve$thin < max(curve$edges), NA))
  key <- data.frame(
    legend = c(
      paste0(100 * about$level, "% band"), paste("constant", nouns(about)$hazard),
      "rises somewhere under this bar", "falls somewhere under this bar", "under 10 at risk"
    ),
    col = c(tint(style$col), "grey30", change_colours, "grey90"),
    lty = c(1, 2, 1, 1, 1), lwd = c(9, 1, 3, 3, 9), pch = c(NA, NA, 24, 25, NA)
  )
  key[c(TRUE, TRUE, names(change_colours) %in% changes$direction, thin), ]
}
