#' How does the hazard change?
#'
#' Finds the stretches of age on which the hazard rises or falls, and names the shape that they
#' make. All its claims hold together with probability `level`, whatever the true hazard is. It also
#' gives the Weibull shape, to say how much.
#'
#' @section The shapes:
#' | `shape` | what was shown |
#' |---|---|
#' | `"none"` | no rise and no fall |
#' | `"rises"`, `"falls"` | one of them, which does not prove that it holds at every age |
#' | `"bathtub"` | a fall, then a rise |
#' | `"hump"` | a rise, then a fall |
#' | `"irregular"` | more turns than one |
#' | `NA` | nothing, as the intervals overlap or the group was refused |
#'
#' A claim says that the hazard rises, or falls, *somewhere* between two ages. With `adjust`, these
#' are the ages of a typical unit, one with the mean linear predictor.
#'
#' @section The Weibull shape:
#' A Weibull hazard is proportional to age^(shape - 1). So a shape of 1 is a constant hazard, and
#' each doubling of age multiplies the hazard by 2^(shape - 1). The estimate is that of
#' [survival::survreg()], 1 / scale, and the interval is from the profile likelihood. It allows late
#' entry, and strata share one shape. With rounded times, the interval spans those of every
#' [reading][ageing_methods]. Failures at time 0 count as failures within the first step of
#' rounding, or else before the first positive time. A Weibull hazard never turns, so it does not
#' describe a bathtub or a hump.
#'
#' @inheritParams ageing_screen
#' @param ... Must be empty.
#' @param level Number from 0.5 to 0.999: the confidence of the claims, and of the intervals.
#' @param B Whole number of simulated samples, at most 1e6. By default 9,999, or fewer for large
#'   data.
#' @return A list of class `ageing_shape`, with [print, plot and tidy methods][plot.ageing_shape()]:
#'   * `groups`, a data frame with a row for each `group`: its `subjects` and `failures`, the
#'     `shape`, the `p.value` against a constant hazard, and the Weibull shape `weibull` with
#'     its limits `weibull.low` and `weibull.high`;
#'   * `changes`, a data frame with a row for each claim: its `group`, its `direction`, `"rises"` or
#'     `"falls"`, and the ages `from` and `to`.
#' @references Dümbgen, L. and Walther, G. (2008). Multiscale inference about a density. *Annals of
#'   Statistics*, 36.
#' @seealso [hazard_plot()]; [ageing_methods] for the multiscale test and its measured error rates.
#' @examples
#' set.seed(1)
#' ageing_shape(blood_cancer$time)
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' plot(ageing_shape(Surv(rfstime, status) ~ 1, survival::gbsg))
#' @export
ageing_shape <- function(x, data = NULL, ..., level = 0.95, B, subset, na.action, adjust = NULL,
                         weights = NULL, resolution = NULL,
                         rounding = c("auto", "up", "down", "nearest", "dates"),
                         withdrawn = c("auto", "end", "within"), entry = NULL, ages = NULL) {
  input <- capture_input(environment(), parent.frame())
  check_dot_names(...names(), ...length(), character(), "See ?ageing_shape.", ageing_shape)
  level <- check_number(level, "level")
  replicates <- if (!missing(B)) check_replicates(B)
  lifetimes <- read_lifetimes(input, environment(), groups = TRUE)
  found <- ask_groups(
    "shape", lifetimes,
    level = level, replicates = replicates, seed = draw_seed()
  )
  claims <- lapply(found, `[[`, "claims")
  figure <- function(...) from_each(found, c(...), NA_real_)
  groups <- data.frame(
    group = names(found),
    subjects = figure("counts", "rows"), failures = figure("counts", "failures"),
    shape = from_each(claims, "shape", NA_character_),
    p.value = from_each(claims, "pValue", NA_real_), weibull = figure("weibull", "estimate"),
    weibull.low = figure("weibull", "low"), weibull.high = figure("weibull", "high"),
    row.names = NULL
  )
  nulls <- lapply(claims, function(one) new_null_plan(one$plan))
  structure(
    list(groups = groups, changes = change_rows(claims)),
    class = "ageing_shape", B = from_each(nulls, "replicates", NA_real_),
    about = c(about_data(lifetimes, found), list(level = level, nulls = nulls)),
    curves = lapply(found, `[[`, "curve")
  )
}

# The `changes` of each group's result, as one table.
change_rows <- function(results) {
  changes <- lapply(results, `[[`, "changes")
  column <- function(name) as.double(unlist(lapply(changes, `[[`, name)))
  data.frame(
    group = rep(names(results), vapply(changes, NROW, 0L)),
    direction = c("falls", "rises")[1 + column("rises")], from = column("from"), to = column("to")
  )
}
