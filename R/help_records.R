#' Rounded times and intervals
#'
#' How a record that gives no exact times is analysed. [ageing_data] shows how to give one, and
#' [ageing_methods] has the error rates.
#'
#' @section Readings of rounded times:
#' Rounded times do not say all that was done to them, and a wrong guess would move a statistic by
#' an amount that does not shrink with n. So each way that they allow is a *reading*, and a verdict
#' must hold in all of them. A one-sided p-value is the largest of the readings'. The shape claims
#' only what each reading shows, and its Weibull interval spans theirs. D, the estimates and the
#' curves come from the likeliest reading.
#'
#' | what is seen | the readings | settled by |
#' |---|---|---|
#' | failures at 0 | rounded down, to the nearest step, or a difference of dates | `rounding` |
#' | censored times on the grid | watched to the step's end, or withdrawn within it | `withdrawn` |
#' | survivors in the last step | it was watched in full, or in part | `withdrawn` |
#' | steps too empty for chance | nobody looked, as at weekends; or none failed | `resolution` |
#' | a tenth of the failures tied, off any grid | found at read-outs; or heaped | intervals |
#'
#' Times without zeros are rounded up, as any other way would give a constant hazard some zeros.
#' Times such as 0.5, 1.5 and 2.5 are the middles of steps.
#'
#' A last step that was watched in part can only hide failures. So it counts towards a rise, and is
#' left out for a fall. If it is short of failures, a rise must also show without it. A few
#' survivors just past all the rest are censored with these, so that they do not decide which step
#' is the last.
#'
#' Every reading is a plain record of inspections. A unit that is withdrawn within a step becomes
#' one that leaves at the step's start or at its end, in the shares that keep the step's hazard. A
#' table of [period_counts()] becomes one too, of so many units that its counts are Poisson.
#'
#' @section Imprecise times:
#' Each failure in an interval is drawn from the fitted exponential distribution within it, 20 to
#' 7,500 times. D is the mean over these imputations. Under a constant hazard each one's normal
#' score has variance 1, so their mean has variance 1 - v, where v is the variance between them. The
#' mean is scaled by that, and 1 - v is the *relative efficiency*: the share of the information in
#' exact times that is left. The data choose the random stream, so neither D nor the efficiency
#' depends on the seed.
#'
#' An omnibus test allows for a v of at most 0.6, and reports no share. It is conservative on very
#' coarse records.
#'
#' @name ageing_records
NULL
