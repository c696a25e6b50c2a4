#' Warnings and errors, and what to do about them
#'
#' A warning has the classes `ageingtest_warning` and `ageingtest_warning_<kind>`, and an error has
#' `ageingtest_error` and `ageingtest_error_<kind>`. So
#' `suppressWarnings(..., classes = "ageingtest_warning_skipped")` silences only one kind.
#'
#' @section Warnings:
#' * `status`: the status column's name, such as `censored` or `CNSR`, says that it marks the
#'   survivors, where `Surv()` wants the failures; or a status stands on the right of the formula,
#'   where it makes groups. The warning shows the line to type. If you meant it, give an expression
#'   and not the bare name, as in `censored == 1` or `factor(failed)`.
#' * `survivors`: rows that seem to be the survivors have a blank time or status. They are dropped,
#'   which fakes wear-out. Give the age that each had reached, or `na.action = na.omit` to drop
#'   them.
#' * `entry`: rows with a blank `entry` are dropped. Give 0 for a unit that was watched from new.
#' * `weights`: the weights look like a survey's, and are taken as counts. No p-value here is valid
#'   for sampling weights.
#' * `measured`: a measurement stands on the right of the formula, where it makes many small groups.
#'   Put it in `adjust`, or if you meant groups, in `factor()`.
#' * `open`: a log of several systems has no `end`, which fakes a rise. Give it, or `end = NA` if
#'   each system did stop at an event.
#' * `total`: a row of a log looks like the total of the others. Leave it out.
#' * `clustered`: failure times bunch in a way that no reading explains, as when they are found at
#'   visits that slip by some days. Taken as they are, they can give a false verdict. Give each as
#'   the interval since the inspection before, as [ageing_data] shows. If they are exact, set
#'   `resolution = 0`.
#' * `bursts`: the events of an [event_log()] come in bursts, which makes p-values too small. If one
#'   fault was logged several times, keep only its first event.
#' * `subset`: `subset` chooses rows by their own times, which fakes a rise. Use `ages`.
#' * `coarse`: the intervals lose over 60% of the information in exact times, so a test has little
#'   power. Its p-value may also be too small, unless every unit was inspected exactly once. Rely on
#'   the Weibull shape of [ageing_shape()], whose likelihood suits such data.
#' * `direction`: the test rejects in one direction, and `"nbue"` clearly points in the other. The
#'   hazard is not constant, but do not report the direction. Run [ageing_shape()].
#' * `fit`: a life or a forecast rests on a model that the data contradict. Look at
#'   `plot(ageing_models(shape))`, and prefer `model = "none"` at the ages that were watched.
#' * `age`: `predict()` was given an age that the units have already `survived`. Ages count from
#'   new, so add the length of a mission to the age at which it starts.
#' * `estimate`: the likelihood of the model that you named has no maximum, or many. Choose a
#'   simpler one from [ageing_models()].
#' * `convergence`: an iteration reached its limit. The warning says which, and what that means for
#'   the result. Fewer terms in `adjust`, or a simpler model, usually help.
#' * `cause`: the groups look like kinds of failure, each without the units that did not fail from
#'   it. Give that column to [ageing_shape()] as `cause`.
#' * `proportional`: the units that `adjust` tells apart clearly do not share one shape of hazard,
#'   so the verdict is of their average. Move the term that is named to the right of the formula.
#' * `overfitted`: `adjust` fits so many rates, as with pairs, that the hazard curve would rise even
#'   if the hazard were constant. The verdict allows for this, so trust only the bars.
#' * `normal`: an asymptotic p-value is poor here. The warning's field `level` is the share of
#'   constant hazards that it rejects at 5%. Use `method = "monte-carlo"`.
#' * `tail`: with `censoring = "km"`, over a quarter of the mean life lies past the follow-up, where
#'   the hazard is assumed to be constant. Use the default `censoring`.
#' * `rounding`: the times lie on a grid, whose step is the warning's field `grid`. The Kaplan-Meier
#'   route and the published form cannot correct for it. Use the default `censoring` and `form`.
#' * `published`: with `form = "published"`, the verdict depends on the unit of time. Use it only to
#'   reproduce the papers.
#' * `grouped`: `data` has dplyr groups, which were pooled. Name them in the formula or in `adjust`.
#' * `too_few`: a group was left out, as it has too few failures or too coarse a record. Merge it
#'   with another, or pool the groups with `adjust = ~ strata(group)`.
#' * `refused`: a group was left out for another reason, which the warning gives. The results of the
#'   other groups stand.
#' * `labels`: two values of a group, a covariate or a system differ only in their spaces. Apply
#'   `trimws()`, or rename one.
#' * `dependent`: a fitted model has an `id` or a robust variance, while the tests take rows as
#'   independent units. That is safe only if a subject fails at most once.
#' * `response`: a `survreg` model has a distribution, such as `"extreme"` or `"gaussian"`, that is
#'   usually fitted to the logarithm of time. Its response was taken to be time itself. If it is a
#'   logarithm, the result is wrong: give the times in a formula, with `data` and `adjust`.
#' * `unchecked`: a Cox model did not keep its times, so a change in them since the fit could not be
#'   seen. Refit it with `y = TRUE`.
#' * `skipped`: one test of a screen does not suit the data. The adjustment covers the others.
#' * `skewed`: your own statistic is far from normal, so its efficiency may not predict its power.
#' * `integration`: the null variance of a [u_statistic()] is uncertain by more than 5%. Prefer
#'   Monte Carlo p-values.
#' * `reference`: the test in `relative_to` has an efficiency of 0, so `relative` is `NA`.
#' * `unreachable`: in a table of sample sizes, a row is `NA`, as no size reaches the power.
#' * `beta`: in a design, `beta` is a rate of the EBUL test. The Weibull shape is `theta`.
#' * `range`: `follow_up` or `t0` is far outside the distribution's range. Give `scale`, in their
#'   unit.
#'
#' @section Errors:
#' | kind | cause |
#' |---|---|
#' | `data` | the lifetimes or covariates are invalid |
#' | `too_few` | a test or a fit has under 3 failures, or too few for the terms in `adjust` |
#' | `coarse` | the record loses over 95% of the information; it needs more inspection ages |
#' | `argument` | an argument is invalid |
#' | `unsupported` | valid settings do not go together |
#' | `limit` | the request is past a limit in [ageingtest] |
#' | `unreachable` | no sample size reaches the power |
#' | `convergence` | an iteration reached its limit, and has no answer to give |
#' | `java` | Java is missing or too old, or rejects `options(java.parameters)` |
#' | `memory` | the heap is full; restart R and raise it, as [ageingtest] shows |
#' | `fork` | the process was forked after Java started; use `future::plan("multisession")` |
#' | `worker` | a worker of a `future` plan failed |
#' | `internal` | a fault in the package |
#'
#' @name ageing_conditions
#' @examples
#' tryCatch(ebul_test(c(1, 2)), ageingtest_error_too_few = conditionMessage)
NULL
