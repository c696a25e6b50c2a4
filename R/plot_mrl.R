#' Mean-residual-life plot
#'
#' Draws the mean life that is left to the survivors of each age, beside what a constant hazard
#' would leave them. Ageing makes the curve drop below that reference.
#' [bmrl_test()] asks whether it falls after the age `t0`. Each group has a panel.
#'
#' If units are censored, nothing is known of life past the follow-up. Both curves then
#' count only the life left *within the follow-up*, and so fall to 0 at its end. When few units have
#' failed they differ little, and [hazard_plot()] shows more. With censored data, the line is thin
#' where fewer than 10 units are at risk. The numbers along the bottom are the units at risk.
#'
#' @inheritParams hazard_plot
#' @param t0 Number: an age to mark, in the unit of `x`. By default, none.
#' @return A data frame, invisible if it is drawn, with a row for the start of follow-up and for
#'   each failure `time` of each `group`:
#'   * `restricted`, the curve that is drawn, from the Kaplan-Meier estimate, and `expected`, its
#'     reference;
#'   * `mrl`, the whole mean residual life if the hazard past the follow-up is *assumed* to be the
#'     fitted constant one, and `exponential`, its reference: total time / failures;
#'   * `at.risk`, the units under observation just after that time.
#' @family plots
#' @examples
#' mrl_plot(blood_cancer$time, t0 = 365, xlab = "Days")
#' @export
mrl_plot <- function(x, data = NULL, ..., t0 = NULL, subset, na.action, adjust = NULL,
                     weights = NULL, resolution = NULL,
                     rounding = c("auto", "up", "down", "nearest", "dates"),
                     withdrawn = c("auto", "end", "within"), entry = NULL, ages = NULL,
                     plot = TRUE) {
  input <- capture_input(environment(), parent.frame())
  graphical <- check_graphical(...)
  lifetimes <- read_lifetimes(input, groups = TRUE)
  if (!is.null(t0)) {
    t0 <- check_number(in_unit(t0, lifetimes$unit, "t0"), "t0")
  }
  found <- ask_groups("mrl", lifetimes)
  drawn <- drawable(found)
  curves <- Map(function(one, label) {
    data.frame(
      group = label, one$curve[c("time", "mrl")], at.risk = one$curve$atRisk,
      one$curve[c("exponential", "restricted", "expected")]
    )
  }, found[drawn], names(found)[drawn])
  about <- about_data(lifetimes, found)
  about$titles <- about$titles[drawn]
  ticks <- lapply(found[drawn], function(one) one$curve$ticks)
  show_curves(curves, plot, draw_mrls(curves, ticks, t0, about, graphical))
}

draw_mrls <- function(curves, ticks, t0, about, graphical) {
  censored <- any(vapply(about$counts, function(n) isTRUE(n["censored"] > 0), NA))
  style <- line_style(length(curves), graphical)
  key <- data.frame(
    legend = c("constant hazard", "under 10 at risk"), col = "grey30", lty = 2:1, lwd = c(1, 0.6)
  )[c(TRUE, censored), ]
  name <- if (censored) "Mean life left in follow-up" else "Mean residual life"
  in_panels(length(curves), about$titles, graphical, key, function(i, graphical) {
    open_plot(
      graphical,
      xlim = range(curves[[i]]$time, t0),
      ylim = c(-0.07, 1) * max(curves[[i]][c("restricted", "expected")]),
      las = 0, xlab = age_label(about), ylab = paste0(name, unit_suffix(about))
    )
    draw_mrl(curves[[i]], style, i, fewest = if (censored) 10 else 0)
    draw_at_risk(ticks[[i]])
    if (!is.null(t0)) {
      graphics::abline(v = t0, col = "grey40")
      graphics::text(t0, graphics::grconvertY(0.15, "npc"), expression(t[0]), pos = 4)
    }
  })
}

draw_mrl <- function(curve, style, i, fewest) {
  draw_line(curve$time, curve$expected, list(col = "grey30", lty = 2, lwd = 1), 1)
  firm <- seq_len(max(1, which(curve$at.risk >= fewest)))
  draw_line(curve$time[firm], curve$restricted[firm], style, i, if (nrow(curve) > 1) "l" else "p")
  rest <- seq(length(firm), nrow(curve))
  graphics::lines(curve$time[rest], curve$restricted[rest], col = style$col[i], lwd = 0.6)
}
