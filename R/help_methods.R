#' How p-values are found, and how well they hold
#'
#' The rules that the tests, the screen, the shape and the design functions share, and the error
#' rates that we measured. [ageing_records] covers rounded times and intervals.
#'
#' @section From data to a statistic:
#' 1. With `adjust`, an exponential regression is fitted, and each time is multiplied by its unit's
#'    rate. These are the Cox-Snell residuals.
#' 2. The total time on test is cut at the failures. The pieces, with the one after the last failure
#'    if it is not 0, are the *spacings*, and n is their number. Under a constant hazard they are
#'    close to independent exponentials, whatever the censoring and late entry.
#' 3. D is computed on the complete sample that has those spacings, which for complete data is the
#'    sample itself. With censoring, D describes the follow-up, not the whole distribution.
#'
#' Times that agree to about 1e-8 of themselves are tied.
#'
#' @section The null distribution:
#' A p-value compares D with the values that it would take if the hazard were constant. The package
#' finds those by simulation, in the cheapest way that suits the data. The tests, the screen, the
#' shape, the band of [ttt_plot()] and the design functions all choose alike. A result prints the
#' way in words, and a test holds its name in `null.plan$kind`.
#'
#' * `"exact"`: 40 units that all failed are compared with simulated samples of 40 exponential
#'   lifetimes. The same serves censored data, with as many lifetimes as there are spacings, unless
#'   the end of the study biases D.
#' * `"rescaled"`: above 2,000 spacings, samples of 2,000 are simulated, and their D is scaled to
#'   the real size. If you give `B`, the real size is simulated.
#' * `"bootstrap"`: the whole study is simulated again and again, with its censoring and its fit.
#'   That is needed if the end of the study biases D, for a test with `adjust`, and for
#'   [one inspection per unit][ageing_records].
#' * `"first-order"`: the shape with `adjust` takes exact or rescaled samples, and adds the errors
#'   that fitting Cox's model would put in them. Small samples, many terms or coarse steps get the
#'   bootstrap instead.
#' * `"fitted-normal"`: a normal distribution, with the mean and spread of a short bootstrap. It
#'   stands in for a bootstrap whose 999 replicates would take more than a few seconds, and serves
#'   `method = "asymptotic"` with `adjust`, one inspection per unit, or your own function.
#' * `"normal-limit"`: D's known large-sample distribution, for `method = "asymptotic"` otherwise.
#' * `"prescribed"`: exponential lifetimes of mean 1, which `form = "published"` assumes.
#'
#' **The end of a study** biases D because a fixed end cuts off long lives, and so makes the last
#' spacing short. With m failures that are a share f of the units, the bias is up to about
#' -log(1 - f) / sqrt(m) standard deviations, and it matters above 1/30. There is none if units are
#' censored only at the last failure, or if systems stay at risk after they fail, as in a log.
#'
#' **The parametric bootstrap** draws lifetimes at the fitted rates, censors them, and fits the
#' rates again. Where every covariate pattern of a life test had Type I or Type II censoring, it
#' has so again. Elsewhere a censored unit keeps its censoring time, and a failed one draws a
#' later one from the censoring times' own Kaplan-Meier curve. Repaired systems are watched for as
#' long as they were, and fail as a Poisson process. The estimates of small strata scatter more than
#' their true rates, so the tests draw strata's rates from their posterior, under a gamma
#' distribution that is fitted to them all. Imputation does the same.
#'
#' **The errors of Cox's model.** An error d in its coefficients multiplies each spacing by
#' exp(x'd), where x is the weighted mean of the covariates at risk. So each replicate draws d from
#' the normal distribution with Cox's variance. With r coefficients and m failures, fitting also
#' fakes a slight rise: each log spacing gets r / m times half the mean log weight, less the mean
#' Cox-Snell residual, of the units that fail about then. Four things measure what this leaves out:
#' b, as below; sqrt(m) times the variance of x'd; the bias of the end; and 15 times the share of
#' the information that steps hide. If they add up to more than 1/2, or if there are over 100
#' strata, every replicate fits the model again.
#'
#' **Rescaling** shrinks the spread as the statistic's own shrinks. The bias and skewness of a
#' nearly normal statistic shrink with it. `"kochar"`, the omnibus tests, the shape and the band are
#' not nearly normal, and never get a normal distribution unless you ask for one.
#'
#' **Replicates.** If you give `B`, that many are run. Otherwise their number doubles until the
#' answer is clear, after Besag and Clifford: until 400 are as extreme as the data, or 50 for a
#' screen or a shape, or until p is plainly below 0.001. Between 3% and 7% they go on until the
#' standard error is a quarter of a point. The limit is 99,999 for a test and 9,999 otherwise, or
#' what two or three seconds allow, but at least 199. For a smaller p-value than 1/4,000, give `B`.
#'
#' Above n = 50, the null distributions of `"ifr"` and `"nbu"` are simulated on a fine grid, in
#' linear time. That changes their variance by about a thousandth.
#'
#' @section P-values:
#' A simulated p-value is (1 + k) / (`B` + 1), where k of `B` null statistics are at least as
#' extreme as the observed one, ties included. A two-sided one is twice the smaller tail, at most 1.
#' If k is 0, it is printed as a bound.
#' A normal approximation is checked against a short simulation. If at the 5% level it would reject
#' under 2.5% or over 7.5% of constant hazards, a warning gives the figure.
#'
#' The screen runs its tests on the same replicates, and adjusts by step-down minimum-p. That costs
#' little power, as the tests are highly correlated. Groups with the same complete samples share
#' them.
#'
#' @section The shape:
#' [ageing_shape()] joins three tests, on the same replicates.
#'
#' **The multiscale test** looks at stretches of the spacings of every length from 4 up. On each, it
#' asks whether the failures lie later or earlier in the time on test than uniform draws would. Its
#' statistic is the largest score, less an allowance for the stretch's length. This follows Dümbgen
#' and Walther, except that we halve the allowance at the two ends, where hazards turn. The
#' guarantee is exact for complete data, and close otherwise. Tied failures are first spread over
#' their step, which makes the test conservative.
#'
#' **The two trends** are the mean of the failures' shares of the total time on test, which is the
#' statistic of `"nbue"`, and the mean of their logarithms, from MIL-HDBK-189. They cannot see a
#' turn. The first is stronger against a smooth rise or fall, and the second against a few very
#' early failures. Each statistic is scaled so that its null median is 0 and its 5% critical value
#' is 1, and the p-value is that of the largest. If it is significant, the claims are the stretches
#' that pass the multiscale test's own critical value. A significant direction that has no stretch
#' is claimed over the whole range, and beside a stretch the other way, is placed on its longer
#' side.
#'
#' **With `adjust`**, ages stay as they are, and each unit's time on test is weighted by its hazard
#' ratio in Cox's model, with Breslow's rule for ties. The null allows for fitting the weights, and
#' rises and falls get their own critical values. The score test of Grambsch and Therneau checks
#' that the ratios do not drift with the rank of age. It covers the covariates, and up to 30 strata
#' with 20 failures or more. Below p = 0.001 the verdict is called an average, and the terms are
#' named whose own test is below 0.005, or else the worst. Where intervals overlap, the verdict is
#' the two-sided `"nbue"` test alone.
#'
#' **Many rates overstate ageing.** With r rates and coefficients beyond the first, and m failures,
#' a Weibull or Gompertz estimate is too high by up to b = r / sqrt(m) standard errors, and by less
#' if under half of the units fail. The check of proportionality allows for b, and limits that need
#' no model for 2 atanh(b / 2) standard errors more. The modified root corrects most of it, so the
#' lower limit of a shape, and both limits of a life, allow only for (b / 2) atanh(b / 2). These
#' grow without bound at b = 2, from where no estimate is given.
#'
#' **The comparison of groups** divides its likelihood-ratio statistic by Bartlett's factor, the
#' mean over the groups of 1 + 7 / (6 (m - 1)).
#'
#' @section Lives:
#' [ageing_models()] lists the distributions. All are fitted by Newton's method, on one likelihood.
#'
#' **Limits under a model** hold the quantity fixed, maximise the likelihood over the rest, and take
#' the signed root r of the likelihood ratio. Skovgaard's modified root r* corrects that for small
#' samples. We use Severini's empirical form, which needs no model of the censoring. Where the
#' distinct rows are too few for it, r is widened by b. A log that ends at an event is taken to have
#' been due to end there: with ten events, the shape's lower limit is then too high in 5%. The
#' defective, competing and mixture models use the plain root r, as r* is not valid on a boundary.
#'
#' **The check of fit** is a score test on 2 degrees of freedom. It adds v and its square to the log
#' hazard, where v = H / (H + h), H is the fitted cumulative hazard, and h is its median at the
#' failures. Three steps between inspections leave one degree of freedom, and two leave none. With
#' several readings it gives the largest p-value. It serves every distribution. It checks the shape
#' of the hazard, and not the form of the covariates.
#'
#' **Limits without a model** are the beta product limits of Fay, Brittain and Proschan, which for
#' complete data are Clopper and Pearson's. For the lower limit of survival, a failure in an
#' interval counts from its start, against the units that are known to have outlasted its end. For
#' the upper it counts at its end, against all that may have reached its start. If each of n
#' identical units was inspected once, the binomial limits of the nearest n^(2/3) units on the safe
#' side of the age are used where they are narrower (Kim, Fay and Proschan). The estimate is
#' Turnbull's, on at most 60 ages if intervals overlap. With `adjust`, units count by their weights
#' in Cox's model, and the error of these is added on the log scale. The limits of a mean are the
#' areas under the band.
#'
#' **A known shape** gets the chi-squared limits of a constant hazard, on ages raised to that power.
#'
#' **A forecast** takes the count to be binomial, with the mean and variance of the units' own
#' chances, or Poisson for repairs. It mixes that over the confidence distribution of the mean,
#' whose quantiles are limits by r*, or with no model, those of a weighted sum of past failures. The
#' errors of separate causes are added as independent.
#'
#' @section Measured error rates:
#' All are at the 5% level, and for each tail of each of the eleven tests where that applies. The
#' scripts are in `system.file("studies", package = "ageingtest")`, and every cell's result, with
#' its standard error, is in the folder `extdata` beside it, under the same name.
#'
#' **Censoring and covariates** (`level`; 10,000 samples a cell, standard error 0.22 points). The
#' designs have 20 to 1,000 units, with fixed, random and type II censoring, staggered and late
#' entry, up to 5 covariates, and strata of 5. Wherever 10 or more failures are expected:
#'
#' | constant hazards | rejected |
#' |---|---|
#' | identical units | 3.5% to 5.9%; 95% of the 1,254 rates are within 4.5% to 5.5% |
#' | with `adjust` | 4.1% to 5.7% |
#'
#' The highest are from 50 units with a fixed end that censors about one. The lowest are from
#' `"ifr"` and `"ifra"` at 10 failures, whose statistics take few values.
#'
#' **Features that meet** (`audit`; 3,600 studies, standard error 0.4 to 2 points). Each draws its
#' size from 100 to 10,000, a Weibull shape from 0.7 to 2.5, its way of entering and ending, a
#' window of ages or none, and one of twelve kinds of record: exact, rounded in five ways, weekends,
#' read-outs, inspections, two kinds of log, and tables.
#'
#' | units | a test rejects wrongly | the shape claims falsely | the Weibull interval misses |
#' |---|---|---|---|
#' | identical | 4.7% | 1.5% | 4.7% |
#' | two grades, with hazards sixfold apart | 3.5% | 2.0% | 4.3% |
#' | a continuous load | 4.8% | 3.7% | 4.0% |
#' | strata of five | 5.3% | 1.1% | 3.8%; withheld in 74% |
#' | any one kind of record | 3.3% to 6.3% | 0.7% to 4.3% | 0.8% to 6.0%; tables 9.3% |
#'
#' None was refused. A table's Weibull shape takes exposure to be spread evenly over each period, so
#' keep periods short where many fail. With hundreds of small strata whose rates fall into two
#' far-apart kinds, and late entry or heavy censoring, a test can be biased by two standard errors:
#' rely on the shape.
#'
#' **The power that caution costs** (`caution`; 300 samples of 150 a cell). This sets EBUL under
#' every reading against EBUL with `rounding` and `withdrawn` given, for Weibull shapes of 0.8 and
#' 1.25.
#'
#' | points of power lost | 20 steps to a life | 4 steps to a life |
#' |---|---|---|
#' | rounded up | up to 2 | up to 6 |
#' | rounded down, a falling hazard | up to 1 | up to 4 |
#' | rounded down, a rising hazard | 8 to 22 | 71 to 75 |
#'
#' Few zeros may mean ageing, or that times were rounded to the nearest step. So **give `rounding`
#' if your times are coarse and have zeros**. The result says when that would settle it.
#'
#' **Inspections and visits** (`recorded`; 1,000 to 2,000 samples a cell, standard error 0.3 to 1
#' point).
#'
#' | data | relative efficiency | a test rejects | the screen rejects |
#' |---|---|---|---|
#' | repeated inspections | 40% or more | 3.2% to 8.7%; 5.5% on average | 3.6% to 6.5% |
#' | one inspection per unit | 8% to 30% | 3.0% to 5.6% | 2.6% |
#' | one inspection, and a second for a tenth of the units | 10% to 34% | 2.3% to 5.5% | 2.4% |
#'
#' Against Weibull distributions, EBUL's power was 3 to 10 points below that of the likelihood-ratio
#' test on the same intervals (`recorded-power`).
#'
#' **Bunched times** (`heaping`; 1,000 samples a cell). Smooth hazards drew the warning in at most
#' 0.3% of samples. Read-outs that were given as exact times misled a screen in 2% to 13%. Visits
#' that slip by some days, and times heaped on months, mislead most large samples. They drew the
#' warning in all samples of 1,000, in 62% to 99% of 150, and in 22% to 93% of 30. Up to 12% got a
#' false verdict and no warning. So do not wait for it if you know that failures were found at
#' inspections.
#'
#' **The shape** (`shape`; 300 to 6,000 samples a cell, with 28 to 2,600 units). A constant hazard
#' got some shape in 4.8% to 5.7% of samples. A hazard that only falls was said to rise, or the
#' reverse, in at most 1.7%. A Weibull shape of 1.5 was named in 63% of samples with 30 failures,
#' and 88% with 50. With 50 and 200 failures, both sides of a bathtub were found in 60% and 100%,
#' and of a log-logistic hump in 22% and 86%.
#'
#' **Extrapolation** (`models`; 500 samples a cell, standard error up to 2 points). Twelve monthly
#' counts end when a fifth of the units have failed, and the question is the probability of
#' surviving to month 24. Each cell has the percentage of 95% intervals that missed it, and in
#' brackets their median width in percentage points.
#'
#' | lifetimes | failures | default | Weibull alone | lowest AIC |
#' |---|--:|--:|--:|--:|
#' | Weibull, shape 2 | 60 | 0 (66) | 5 (31) | 36 (25) |
#' | Weibull, shape 2 | 1,000 | 2 (23) | 3 (8) | 38 (8) |
#' | lognormal | 60 | 1 (66) | 49 (34) | 26 (22) |
#' | lognormal | 1,000 | 5 (6) | 100 (9) | 14 (5) |
#' | Gompertz | 60 | 4 (63) | 92 (26) | 33 (40) |
#' | Gompertz | 1,000 | 1 (33) | 100 (7) | 14 (14) |
#' | 30% defective | 60 | 5 (46) | 72 (21) | 51 (16) |
#' | 30% defective | 1,000 | 6 (12) | 100 (5) | 38 (7) |
#' | a bathtub | 60 | 29 (66) | 100 (16) | 26 (55) |
#' | a bathtub | 1,000 | 6 (33) | 100 (4) | 10 (32) |
#' | gamma | 60 | 0 (69) | 17 (33) | 30 (24) |
#' | gamma | 1,000 | 5 (40) | 99 (9) | 43 (6) |
#'
#' So the default pays for its coverage in width. It still fails for the bathtub with 60 failures,
#' whose wear-out has hardly begun when the data end. The gamma is not among the eight models.
#'
#' **Lives** (`lives`; 500 censored samples a cell, exact or rounded, standard error 0.3 to 1.5
#' points for a limit). These are the default limits, which should miss at most 2.5% on each side.
#'
#' | lifetimes | units | the Weibull is rejected | B10's lower limit too high | its upper too low |
#' |---|---|---|---|---|
#' | Weibull | 20 | 5.2% to 6.8% | 0.6% to 1.4% | 2.4% to 3.0% |
#' | Weibull | 200 | 4.4% to 4.6% | 1.8% to 3.0% | 1.0% to 2.0% |
#' | Gompertz | 20 | 19.4% to 24.4% | 2.4% to 2.8% | 1.2% to 1.6% |
#' | Gompertz | 200 | 90.6% to 92.4% | 1.6% | 0.8% to 1.2% |
#' | a bathtub | 20 | 74.4% to 81.6% | 8.6% to 12.6% | 0.6% to 1.0% |
#' | a bathtub | 200 | 100.0% | 2.2% | 1.4% to 2.0% |
#' | lognormal | 20 | 3.6% to 4.0% | 0.6% to 0.8% | 0.6% to 0.8% |
#' | lognormal | 200 | 52.0% to 53.0% | 1.2% | 0.4% |
#'
#' With `model = "none"`, neither limit missed more than 2.8%. With Weibull lifetimes, the default
#' limits of a forecast missed at most 2.4% on each side.
#'
#' A separate audit, whose script is not in the package, drew 1,000 studies of 10 to 1,000 units. It
#' crossed ten distributions with censoring, a covariate, rounding, inspections and visits. The
#' standard errors are up to about 1 point.
#'
#' | 95% limits for | lifetimes | wholly above the truth | wholly below it |
#' |---|---|---|---|
#' | a B-life, a chance of survival or the mean life | Weibull | 2.7% | 2.6% |
#' | the Weibull shape | Weibull | 2.6% | 1.6% |
#' | a forecast of failures | Weibull | 0.5% | 2.1% |
#' | a life with `model = "none"` | any | 0.6% | 1.0% |
#' | the printed B10, with 60 units or more | any | 2.3% | not counted |
#'
#' The check of fit rejected 4.7% of its true Weibulls. Planned replacement was advised for 1.1% of
#' the hazards that never rise.
#'
#' **The hazard curve** (`hazard`; 200 samples of 50 and of 500 failures, under five distributions).
#' The 95% band covered the truth at 94% to 97% of ages. The curve's error was below that of
#' `mgcv::gam()` in every cell.
#'
#' @references
#' Besag, J. and Clifford, P. (1991). Sequential Monte Carlo p-values. *Biometrika*, 78.
#'
#' Dümbgen, L. and Walther, G. (2008). Multiscale inference about a density. *Annals of Statistics*,
#' 36.
#'
#' Fay, M. P., Brittain, E. H. and Proschan, M. A. (2013). Pointwise confidence intervals for a
#' survival distribution with small samples or heavy censoring. *Biostatistics*, 14.
#'
#' Grambsch, P. M. and Therneau, T. M. (1994). Proportional hazards tests and diagnostics based on
#' weighted residuals. *Biometrika*, 81.
#'
#' Kim, S., Fay, M. P. and Proschan, M. A. (2021). Valid and approximately valid confidence
#' intervals for current status data. See also their R package csci.
#'
#' Severini, T. A. (1999). An empirical adjustment to the likelihood ratio statistic. *Biometrika*,
#' 86.
#'
#' Skovgaard, I. M. (1996). An explicit large-deviation approximation to one-parameter tests.
#' *Bernoulli*, 2.
#'
#' Westfall, P. H. and Young, S. S. (1993). *Resampling-Based Multiple Testing*.
#' @name ageing_methods
NULL
