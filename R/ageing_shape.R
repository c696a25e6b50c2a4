#' How does the hazard change?
#'
#' Says whether the hazard rises or falls, finds the stretches of age on which it does, and names
#' the shape that they make. It also fits the Weibull and Gompertz models, to say how much.
#'
#' The claims assume no model of the hazard, and the chance that any is false is about 1 - `level`.
#' That is exact for identical units that were all watched to failure, and
#' [measured][ageing_methods] for other data.
#'
#' @section The shapes:
#' | `shape` | what was shown |
#' |---|---|
#' | `"none"` | no rise and no fall |
#' | `"rises"`, `"falls"` | one of them, which does not prove that it holds at every age |
#' | `"bathtub"` | a fall, then a rise |
#' | `"hump"` | a rise, then a fall |
#' | `"irregular"` | more turns than one |
#' | `NA` | nothing: the record is too coarse, has under three failures, or was refused |
#'
#' A claim says that the hazard rises, or falls, *somewhere* between two ages. If only the overall
#' trend is significant, these are the two ends of the follow-up. Units whose intervals overlap, as
#' when each has its own visits, get that trend alone. [ageing_screen()] and [hazard_plot()] give
#' the same verdict.
#'
#' The headline says "with age" only if a trend over the whole range bears the claim out. Otherwise
#' it gives the claim's ages, since the hazard may do the opposite elsewhere.
#'
#' `changing.after` helps with "when is burn-in over?" and "has a plateau begun?". The hazard still
#' changes after that age, so a constant tail cannot begin before it. It does not show that the tail
#' is constant from there.
#'
#' @section With `adjust`:
#' The claims and the curve are about the baseline hazard of Cox's model, at real ages, for a unit
#' with the mean linear predictor. Strata enter as a factor, so all units must share one shape.
#' Where they clearly do not, a warning names the terms. The verdict is then of the average hazard
#' of those at risk, given their covariates, and says so. An average can turn where no unit's hazard
#' does, so make groups of such units to see each kind's shape.
#'
#' @section Weibull and Gompertz:
#' A Weibull hazard is proportional to age^(shape - 1). So a shape of 1 is a constant hazard, and
#' each doubling of age multiplies the hazard by 2^(shape - 1). The estimate is that of
#' [survival::survreg()], 1 / scale. A Gompertz hazard is proportional to exp(slope * age), and
#' doubles every log(2) / slope. The model with the higher likelihood is put into words.
#'
#' An interval bounds the hazard only if the lifetimes follow that model, and only at the ages that
#' were watched. Neither model turns, so neither describes a bathtub or a hump.
#'
#' The intervals are from the modified likelihood root, which is accurate in small samples. With
#' rounded times, they span those of the [readings][ageing_records] that the likelihood does not
#' rule out. Failures at time 0 count as failures within the first step of rounding, or else before
#' the first positive time. A value that the data do not bound is infinite, or a shape of 0, and is
#' not printed. Many rates in `adjust` overstate ageing, so the lower limits allow for them. If they
#' are too many, as with pairs, both models are `NA`.
#'
#' @section B10 life, mean life and MTBF:
#' The B10 life is the age by which 10% fail. It and the mean life are the default answers of
#' [quantile()][ageing_lives] and [mean()][ageing_mean]. So their intervals allow for the choice of
#' distribution, and `life.model` names the one that gives the estimates. Where the data do not
#' reach, the estimate is `NA` and one limit stands. The Weibull's scale is the age by which it has
#' 63% fail. All three are `NA` for a log, a table, or a window that leaves out young ages.
#'
#' Identical units with fewer than three failures get no verdict, but do get those limits.
#'
#' If neither the verdict nor either model speaks against a constant hazard, its rate and its
#' inverse, the MTBF, are given, with the usual chi-squared limits. That does not prove it constant.
#'
#' For an [event_log()], `mtbf` is that of the whole log. `mtbf.now` is the inverse of the power
#' law's mean rate at the systems' present ages. It is `NA` if the power law does not fit.
#'
#' @section Which lasts longer:
#' `comparison` tests whether the groups age alike, and says nothing of how long they last.
#' `life.ratios` does. It comes from one Weibull fit to all the units, in which a coefficient b of
#' the log hazard multiplies every life by exp(-b / shape), as in [survival::survreg()]. There is a
#' row for each group against the first, and for each column that `adjust` makes. Strata get none,
#' so give a variable as a factor to compare its levels. With dozens of columns and tens of
#' thousands of rows, the limits are normal ones.
#'
#' If `comparison` shows that the shapes differ, no one ratio holds. Each group then gets two rows,
#' which compare its own B10 life and median with the first's, and have no p-value. With `adjust`
#' these are for the first group's typical unit, and with strata they are `NA`.
#'
#' @section Causes:
#' With `cause`, each kind of failure is a row of `groups`, and is analysed with the other kinds as
#' censored. Its verdict needs no assumption. Its lives are those that a unit would have with the
#' other causes removed, and assume that the causes act independently. The result for all the
#' failures together is `all.causes`, which is an `ageing_shape` of its own. Where times are rounded
#' or in intervals, a failure leaves the other causes' risk at the middle of its step. That is rough
#' if most units fail within one step. Give `rounding` too, or the limits may be needlessly wide.
#'
#' @inheritParams ageing_screen
#' @param cause Vector, evaluated as `weights` is: the kind of each failure. It is not read for a
#'   survivor, and a failure that has none is of the kind `"unknown"`.
#' @param ... Must be empty.
#' @param level Number from 0.5 to 0.999: the confidence of the claims, and of the intervals.
#' @param B Whole number of simulated samples, at most 1e6. By default up to 9,999, until the answer
#'   is clear, from a fixed seed. If you give `B`, the seed comes from R's generator.
#' @return A list of class `ageing_shape`, with [print, summary and plot
#'   methods][plot.ageing_shape()]. It keeps the data that it used, and has these members:
#'   * `groups`, a data frame with a row for each `group`. It has its `subjects` and `failures`, the
#'     `shape`, and the `p.value` against a constant hazard. Then come the Weibull shape `weibull`
#'     and the Gompertz slope `gompertz`, each with limits such as `weibull.low` and `weibull.high`,
#'     and the `model` that fits better. `end.ratio` is the mean hazard over the last fifth of the
#'     failures, divided by that over the first fifth; it needs 25 failures, and has no interval.
#'     `changing.after` is the latest start of any significant stretch, or `NA`. Then come
#'     `weibull.scale`, `b10`, `mean.life`, `rate` and `mtbf`, each with `.low` and `.high`.
#'     `weibull.fit` is the p-value of the check of the Weibull, or `NA` if too few ages were seen.
#'     `life.model` is a name in [ageing_models()], or `"none"`. Last are `mtbf.now`, with its
#'     limits, and the verdict's `replicates` and its p-value as [`reported`][ageing_tables].
#'   * `changes`, a data frame with a row for each claim: its `group`, its `direction`, `"rises"` or
#'     `"falls"`, and the ages `from` and `to`. The change has `begun` by one age, and `lasts` past
#'     another. Its `strength` is the largest normal score of its stretches, or 0 for a trend.
#'   * `comparison`, the `htest` of one Weibull shape for all the groups that have one, each with
#'     its own scale, by the likelihood ratio with Bartlett's correction. It is `NULL` without two
#'     such groups.
#'   * `life.ratios`, a data frame with each `term`'s `estimate`, `conf.low`, `conf.high` and
#'     `p.value`, what it is set `against`, and the `conf.level`. It is `NULL` without groups or
#'     covariates, or a fit.
#'   * `all.causes`, only if `cause` was given.
#' @references Dümbgen, L. and Walther, G. (2008). Multiscale inference about a density. *Annals of
#'   Statistics*, 36.
#' @seealso [quantile() and predict()][ageing_lives] for lives; [ageing_replacement()] and
#'   [ageing_forecast()] for decisions; [ageing_methods] for the method and its measured error
#'   rates.
#' @examples
#' set.seed(1)
#' ageing_shape(blood_cancer$time)
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' plot(ageing_shape(Surv(rfstime, status) ~ 1, survival::gbsg))
#' ageing_shape(Surv(time, status) ~ celltype, survival::veteran)$life.ratios
#' @concept constant hazard
#' @concept constant failure rate
#' @concept bathtub
#' @concept burn-in
#' @concept wear-out
#' @concept infant mortality
#' @concept trend test
#' @concept Weibull shape
#' @concept B10 life
#' @concept MTBF
#' @export
ageing_shape <- function(x, data = NULL, ..., level = 0.95, B, subset, na.action, adjust = NULL,
                         weights = NULL, resolution = NULL,
                         rounding = c("auto", "up", "down", "nearest", "dates"),
                         withdrawn = c("auto", "end", "within"), entry = NULL, ages = NULL,
                         cause = NULL) {
  input <- capture_input(environment(), parent.frame())
  check_dot_names(...names(), ...length(), character(), "See ?ageing_shape.", ageing_shape)
  level <- check_number(level, "level")
  replicates <- if (!missing(B)) check_replicates(B)
  lifetimes <- read_lifetimes(input, groups = TRUE)
  seed <- if (!is.null(replicates)) draw_seed()
  shape_of <- function(lifetimes) new_shape(lifetimes, input$data, level, replicates, seed)
  if (is.null(lifetimes$causes)) {
    return(shape_of(lifetimes))
  }
  together <- shape_of(lifetimes)
  shape <- shape_of(by_cause(lifetimes, attr(together, "about")$records))
  shape$all.causes <- together
  shape
}

new_shape <- function(lifetimes, data, level, replicates, seed) {
  reply <- ask_about("shape", lifetimes, level = level, replicates = replicates, seed = seed)
  found <- results_by_group(reply$groups, lifetimes)
  verdicts <- lapply(found, `[[`, "verdict")
  figures <- lapply(found, `[[`, "figures")
  record <- keep_record(lifetimes, data)
  warn_disproportional(verdicts, lifetimes)
  nulls <- lapply(verdicts, function(one) new_null_plan(one$plan))
  shape <- structure(
    list(
      groups = shape_rows(found), changes = change_rows(verdicts),
      comparison = new_comparison(reply$comparison, lifetimes)
    ),
    class = "ageing_shape", B = from_each(nulls, "replicates", NA_real_),
    about = c(about_data(lifetimes, found), about_verdicts(verdicts, lifetimes), list(
      level = level, nulls = nulls,
      ends = lapply(found, `[[`, "ends"),
      watched = lapply(figures, function(one) c(one$from, one$to)),
      lives = lapply(figures, about_lives), descriptions = registry()$models,
      typical = if (!is.null(record$design)) {
        vapply(figures, function(one) describe_typical(record$design, as.double(one$typical)), "")
      }
    )),
    record = record
  )
  shape$groups$replicates <- unname(attr(shape, "B"))
  shape$groups$reported <- report_p(shape$groups$p.value, floored_verdicts(shape))
  # Causes share their units, so no one fit compares them.
  shape["life.ratios"] <- list(if (!isTRUE(lifetimes$by.cause)) life_ratios(shape, found))
  shape
}

#' What a shape keeps of one group's B10 life and mean life, besides its row of `groups`
#' @param figures List: the engine's default estimates for the group.
#' @noRd
about_lives <- function(figures) {
  b10 <- figures$lives$b10
  list(
    contradicted = b10$model$contradicted, tested = b10$model$tested, fit = b10$model$fit,
    spanned = length(b10$model$supported), b10.ends = c(b10$lowModel, b10$highModel),
    survived = figures$from, b10.extrapolation = b10$extrapolation,
    beyond = any(c(b10$extrapolation, figures$lives$mean$extrapolation) != "none"),
    outlasting = figures$lives$outlasting
  )
}

shape_rows <- function(found) {
  figure <- function(...) from_each(found, c(...), NA_real_)
  word <- function(...) from_each(found, c(...), NA_character_)
  estimates <- estimate_columns(lapply(found, `[[`, "figures"))
  data.frame(
    group = names(found),
    subjects = figure("counts", "rows"), failures = figure("counts", "failures"),
    shape = word("verdict", "shape"), p.value = figure("verdict", "pValue"), estimates[1:6],
    model = word("figures", "models", "better"), end.ratio = figure("ends", "ratio"),
    changing.after = figure("verdict", "changingAfter"), estimates[7:21],
    weibull.fit = figure("figures", "models", "fit"),
    life.model = word("figures", "lives", "b10", "model", "name"), estimates[-(1:21)],
    row.names = NULL
  )
}

# Each estimate of each group's figures, with its `.low` and `.high`.
estimate_columns <- function(figures) {
  paths <- list(
    weibull = c("models", "weibull"), gompertz = c("models", "gompertz"),
    weibull.scale = c("lives", "scale"), b10 = c("lives", "b10"), mean.life = c("lives", "mean"),
    rate = c("constant", "rate"), mtbf = c("constant", "mtbf"), mtbf.now = "present"
  )
  parts <- c("estimate", "low", "high")
  columns <- Map(
    function(path, part) as_missing(from_each(figures, c(path, part), NA_real_)),
    rep(paths, each = 3), parts
  )
  stats::setNames(columns, paste0(names(columns), c("", ".low", ".high")))
}
