#' Reproducing the five papers
#'
#' Two options of [ageing_test()] follow the papers behind [ebu_test()] and its kin, and are meant
#' for comparing with them. To draw conclusions, use the defaults.
#'
#' @details
#' `censoring = "km"` evaluates one of the five papers' measures at the Kaplan-Meier curve,
#' continued past the last time at the fitted constant hazard, and n is the number of units. Its
#' null is a bootstrap in which a failed unit draws its censoring time as above. Use it to compare
#' with the papers. Under heavy censoring it mostly reflects the tail that it assumes.
#'
#' `form = "published"` is each paper's own statistic, in the data's unit, with its null simulated
#' from the exponential distribution of mean 1, and its printed variance for the asymptotic method.
#' **Its verdict changes with the unit of time.** `"greater"` is the paper's rejection region. Three
#' papers print a statistic for censored data, whose null we simulate with exponential censoring of
#' the data's share. The vignette `published-tests` sets the papers' tables beside ours.
#'
#' Neither takes late entry, `adjust`, intervals or `resolution`.
#'
#' In the study `kaplan-meier` (see [ageing_methods]; 2,000 samples of 50 units), the Kaplan-Meier
#' route rejected up to 8% of constant hazards under type II censoring. With half or more censored,
#' HNRBUE and NBRUrp lost most of their power. EBU gained some, with up to half censored.
#'
#' @name ageing_papers
NULL
