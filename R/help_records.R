#' Rounded times and intervals
#'
#' How a record that gives no exact times is analysed. [ageing_data] shows how to give one, and
#' [ageing_methods] has the error rates.
#'
#' @section Readings of rounded times:
#' Rounded times do not say all that was done to them, and a wrong guess would move a statistic by
#' an amount that does not shrink with n. So each way that they allow is a *reading*, and a verdict
#' must hold in all of them. A one-sided p-value is the largest of the readings'. The shape claims
#' only what each reading shows, and its intervals span those of the readings that the Weibull
#' likelihood does not rule out. D, the estimates and the curves come from the first reading, which
#' is the one that the result names.
#'
#' | what is seen | the readings | settled by |
#' |---|---|---|
#' | failures at 0 | rounded down, to the nearest step, or a difference of dates | `rounding` |
#' | censored times on the grid | the share of their last step that each model finds | `withdrawn` |
#' | steps too empty for chance | nobody looked, as at weekends; or none failed | `resolution` |
#' | a tenth of the failures tied, off any grid | found at read-outs; or heaped | intervals |
#'
#' Times without zeros are rounded up, as any other way would give a constant hazard some zeros.
#' Times such as 0.5, 1.5 and 2.5 are the middles of steps. A table of [period_counts()] is read as
#' inspections of so many units that its counts are Poisson.
#'
#' @section The share of the last step that was watched:
#' Suppose that warranty returns are counted on the third of the month. A unit "in month 6" has
#' then served a tenth of that month, and month 6 seems short of failures. So all survivors whose
#' times lie on the grid are taken to have been watched for one unknown share of their last step.
#' `withdrawn = "end"` fixes it at 1, and `"within"` at 1/2. Otherwise it is fitted with the model,
#' and the result prints it if it is below 1.
#'
#' A unit that failed in a step may have been due to stop in it too, and then had only that share
#' to fail in. The chance of being due is fitted for each step, apart for units that enter within
#' it, and with `adjust`, for each of up to eight grades of risk. Where the data say little of the
#' share, half a failure in favour of the whole step keeps it from wandering.
#'
#' Limits allow for every share that the likelihood allows. A test or a verdict must hold at the
#' share that a constant hazard finds, and at those of the Weibull and Gompertz models. So a last
#' step that is short of failures shows no fall unless you give `withdrawn`.
#'
#' Where times share no grid, nothing tells of the share, and both 1 and 1/2 are readings. Where the
#' first step is only half of one, another reading leaves out the survivors who go no further. If
#' the share differs much from one step to the next, give the survivors' exact ages.
#'
#' @section A step that nobody survives:
#' If all the units that are left have failed by a last read-out, the data bound that step's hazard
#' only from below. Each step's hazard gets half a failure at the mean rate, which matters only
#' where survivors are few. The shape must also hold if the step has the hazard of the one before
#' it, so such a step never shows a fall.
#'
#' @section Interval-censored times:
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
