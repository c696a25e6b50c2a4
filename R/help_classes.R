#' What ageing means, and what each test detects
#'
#' The *hazard*, or failure rate, is the rate at which units of a given age fail. If it is constant,
#' lifetimes are exponential, and a used unit is as good as a new one. Units *age* if used ones are
#' worse, as in wear-out or a Weibull shape above 1. They show *anti-ageing* if used ones are
#' better, as with early failures, a mix of good and bad units, or a Weibull shape below 1.
#'
#' "Worse" can be meant in several senses. Each defines a *class* of lifetime distributions, and
#' each class has a test of the same name in lower case. Reversing its inequality gives an
#' anti-ageing class, which the literature calls its dual: NWU, new *worse* than used, is the dual
#' of NBU.
#'
#' @section The classes:
#' * **IFR**, increasing failure rate: the hazard never falls.
#' * **IFRA**, increasing failure rate average: the hazard's average since age 0 never falls.
#' * **NBU**, new better than used: a new unit is at least as likely as a used one to last any
#'   further time.
#' * **DMRL**, decreasing mean residual life: the mean life left never rises with age.
#' * **NBUE**, new better than used in expectation: the mean life left is never above a new unit's.
#' * **HNBUE**, harmonic NBUE: nor is its harmonic average over the ages since 0.
#' * **BMRL**, better mean residual life at age t0: no older unit has more mean life left than one
#'   of age t0.
#' * **EBU**, exponential better than used: a unit with a constant hazard and the same mean life is
#'   at least as likely as a used one to last any further time.
#' * **EBUL**, EBU in Laplace transform order: that unit has at least as much discounted life left.
#' * **HNRBUE**, harmonic new renewal better than used in expectation: the renewal life is HNBUE.
#' * **NBRUrp**, new better than renewal used in residual probability order: from any common age, a
#'   lifetime is at least as likely as not to outlast a renewal life.
#'
#' The *renewal life* is the life left in the unit that is found in place, long after a policy of
#' replacing each failure began.
#'
#' The classical classes nest, from the strongest claim to the weakest, and BMRL at age 0 is NBUE:
#'
#' ```
#' IFR => IFRA => NBU => NBUE => HNBUE
#' IFR =>     DMRL    => NBUE
#' ```
#'
#' **A rejection is evidence against a constant hazard, not proof of a class.** A hazard can rise on
#' the whole and still fall somewhere. [ageing_shape()] says where it does which.
#'
#' @section Choosing a test:
#' Choose before you look at the data. If you cannot, use [ageing_screen()], which allows for trying
#' them all.
#'
#' * Ageing, of no particular shape: `"ebul"`, the default. `"nbue"` is as good.
#' * Few early failures, then a steady hazard: `"hnbue"`, `"ifra"`, `"nbu"`, `"ebu"` or `"moran"`.
#' * A steady hazard, then wear-out: `"hnrbue"`, `"nbrurp"`, `"dmrl"` or `"greenwood"`.
#' * A Weibull distribution: `"cox-oakes"`.
#' * A hazard that rises at every age: `"ifr"`, though it is seldom the most powerful.
#' * Ageing after a known age, such as a burn-in: `"bmrl"`, with that `t0`.
#' * Early failures, or mixed units: `"hnbue"` or `"ebul"`, with `alternative = "less"`.
#' * A heavy tail: `"dmrl"` or `"nbue"`, with `alternative = "less"`.
#' * Any departure: `"ad"`, `"cvm"` or `"ks"`.
#' * A bathtub or a hump, which can cancel out in any test: [ageing_shape()].
#'
#' The sign of `"ebu"`, `"ebul"`, `"hnrbue"` and `"nbrurp"` can mislead. A cured fraction, whose
#' hazard only falls, makes EBU positive. A test warns when `"nbue"` contradicts it, and the screen
#' takes no direction from these four.
#'
#' @name ageing_classes
#' @seealso [classical_tests] and [ebul_test()] for the formulas.
#' @examples
#' # The power behind this advice, in percent, for 40 lifetimes
#' set.seed(1)
#' tests <- c("ebul", "nbue", "hnbue", "moran", "nbrurp", "dmrl", "cox-oakes", "ifr", "ad")
#' percent <- function(family, theta) {
#'   power <- ageing_power(40, tests, family = family, theta = theta, B = 2000)$power
#'   setNames(round(100 * power), tests)
#' }
#' t(mapply(percent, c("weibull", "gamma", "lfr"), c(1.4, 1.8, 1.5)))
NULL
