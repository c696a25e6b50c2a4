#' Compare eight lifetime distributions
#'
#' Fits each of eight distributions to the data of a shape by maximum likelihood, and tabulates how
#' well they fit. `plot()` draws them over the Kaplan-Meier estimate. Give any of their names as
#' `model` to [quantile() and predict()][ageing_lives], [ageing_forecast()], [ageing_replacement()]
#' or [coef()][ageing_parameters].
#'
#' Distributions that fit about equally well agree within the data, and can differ severalfold
#' beyond them. No test can say which is right out there. So the default intervals of
#' [quantile()][ageing_lives] and the other questions span all the models that are `supported`.
#'
#' @section The distributions:
#' Let t be the age, and u = t exp(-m), where m is the intercept plus the effects of `adjust`. So
#' covariates rescale time, as in [survival::survreg()], except in the Gompertz model, where they
#' multiply the hazard. All units of a group share the other parameters.
#'
#' | `model` | survival function | typical use |
#' |---|---|---|
#' | `"exponential"` | exp(-u) | a constant hazard |
#' | `"weibull"` | exp(-u^k) | a hazard that only rises or only falls |
#' | `"lognormal"` | 1 - pnorm(k log u) | fatigue; electronics under stress |
#' | `"loglogistic"` | 1 / (1 + u^k) | a hazard that rises and then falls |
#' | `"gompertz"` | exp(-exp(-m) (exp(b t) - 1) / b) | adult mortality; b has either sign |
#' | `"defective"` | 1 - p + p exp(-u^k) | only a proportion p can fail; a cure model |
#' | `"competing"` | exp(-u^k - (u / c)^k2) | two failure modes in every unit; a bathtub |
#' | `"mixture"` | p exp(-u^k) + (1 - p) exp(-(u / c)^k2) | a weak batch among strong units |
#'
#' For an [event_log()] or [period_counts()], the model's hazard is the rate of events or failures.
#' So `"weibull"` is the power law, and `"gompertz"` is the log-linear process. For an event log,
#' only these two can be `supported`.
#'
#' The last three models can have several local maxima. Each is fitted from a few starting points,
#' which makes them much slower than the others, and does not guarantee the highest maximum. The
#' likelihood of the last two is unbounded, so their shapes are kept between 1/20 and 20.
#'
#' @section Which models are supported:
#' A model is `supported` if its AIC is within 6 of the lowest, with these exceptions:
#' * The competing and mixture models can always add a component just beyond the data. So they count
#'   only if the Weibull, or the best simple model, is rejected. In finding the lowest AIC, theirs
#'   are raised by 4 and by 6, and the mixture counts only if it is then the lowest.
#' * A model that has reduced to the Weibull, such as `"defective"` with p = 1, does not count.
#' * The exponential is a Weibull with a shape of 1, which that model's interval already allows for.
#'   So it is never marked, however well it fits.
#'
#' This compares the models with each other. If `fit` is small for all of them, none is adequate.
#'
#' @section How a fit ended:
#' | `status` | meaning |
#' |---|---|
#' | `"converged"` | the likelihood has a maximum, and it was found |
#' | `"at boundary"` | the maximum has p = 1, or a component's shape is 1/20 or 20 |
#' | `"not identified"` | many parameter values fit equally well, as when two components coincide |
#' | `"no maximum"` | the likelihood keeps rising, as when all failures tie; there is no estimate |
#' | `"not converged"` | the search reached its iteration limit; there is no estimate |
#'
#' @param shape A result of [ageing_shape()].
#' @param x A result of `ageing_models()`, or some of its rows. `plot()` draws the models in it.
#' @param ... For `plot()`, graphical parameters such as `main`. Give `xlim` past the data to see
#'   how the models extrapolate.
#' @param plot Logical: `FALSE` only returns the points.
#' @return A data frame of class `ageing_models`, with a row for each `group` and `model`. It has
#'   the number of parameters `df`, the log likelihood `logLik`, and `AIC`. Then come `fit`, the
#'   p-value of the [goodness-of-fit test][ageing_methods], or `NA` if too few ages were seen;
#'   `supported`; and `status`. If times are rounded, the likelihood is that of the likeliest
#'   [rounding assumption][ageing_records]. `plot()` returns the `survival` of a typical unit at
#'   each `time`, for each `group` and `model`, where the model `"none"` is the nonparametric
#'   estimate.
#' @references Meeker, W. Q. and Escobar, L. A. (1998). *Statistical Methods for Reliability Data*.
#' @seealso [ageing_parameters] for the parameters of one model; [plot.ageing_shape()] for
#'   probability plots.
#' @examples
#' shape <- ageing_shape(qlnorm(ppoints(80), 5, 0.5))
#' models <- ageing_models(shape)
#' models
#' plot(models)
#' quantile(shape, 0.001, model = "lognormal")
#' @concept lognormal
#' @concept AIC
#' @concept cure model
#' @concept distribution fitting
#' @export
ageing_models <- function(shape) {
  check_given(missing(shape), "shape", "a result of ageing_shape()")
  record <- kept_record(shape, "shape")
  found <- ask_each(shape, function(i) ask_group("models", record, i))
  answers <- lapply(found, function(fits) {
    data.frame(
      model = fits$model, df = fits$df, logLik = as_missing(fits$logLikelihood),
      AIC = as_missing(fits$aic), fit = fits$fit, supported = fits$supported,
      status = status_words(fits$status)
    )
  })
  table <- answer_table(shape, answers, units_asked(shape, record, NULL), NULL, nrow(answers[[1]]))
  structure(
    table,
    class = c("ageing_models", "ageing_answers", "data.frame"),
    about = list(titles = attr(shape, "about")$titles, shape = shape)
  )
}

#' The engine's name for how a fit ended, as results spell it
#' @param status Character vector, such as "no_maximum".
#' @noRd
status_words <- function(status) {
  chartr("_", " ", status)
}

#' @rdname ageing_models
#' @export
print.ageing_models <- function(x, ...) {
  if (!is_whole(x, c("model", "df", "logLik", "AIC", "fit", "supported", "status"))) {
    print(as.data.frame(x), ...)
    return(invisible(x))
  }
  writeLines(c("", "\tLifetime distributions, fitted by maximum likelihood", ""))
  two_decimals <- function(values) ifelse(is.na(values), "", sprintf("%.2f", values))
  table <- data.frame(
    group = x$group, model = x$model, df = x$df, logLik = two_decimals(x$logLik),
    AIC = two_decimals(x$AIC),
    fit = ifelse(is.na(x$fit), "", ifelse(x$fit < 0.001, "<0.001", sprintf("%.3f", x$fit))),
    supported = ifelse(x$supported, "yes", ifelse(x$model == "exponential", "(a Weibull)", "")),
    status = ifelse(x$status == "converged", "", x$status)
  )
  hidden <- c(
    if (is.null(attr(x, "about")$titles)) "group", if (all(table$status == "")) "status"
  )
  print(table[setdiff(names(table), hidden)], row.names = FALSE)
  writeLines("")
  write_paragraph(describe_model_table(x))
  invisible(x)
}

#' The sentences under a table of models
#' @param x A result of `ageing_models()`.
#' @noRd
describe_model_table <- function(x) {
  inadequate <- inadequate_groups(x)
  c(
    paste(
      "A lower AIC is better. `fit` is the p-value of a goodness-of-fit test. Models that are",
      "supported agree within the data, but may differ much beyond them, so the default intervals",
      "span them all. To use one alone, give its name as `model` to quantile(), predict() or",
      "ageing_forecast()."
    ),
    if (length(inadequate) > 0) {
      paste0(
        "The test rejects every supported model",
        if (!is.null(attr(x, "about")$titles)) paste(" for", toString(inadequate, width = 100)),
        ", so prefer `model = \"none\"` at the observed ages."
      )
    },
    if (any(x$status != "converged")) "?ageing_models explains `status`."
  )
}

#' The groups in which the goodness-of-fit test rejects every supported model
#' @param x A result of `ageing_models()`, or some of its rows.
#' @noRd
inadequate_groups <- function(x) {
  passes <- x$supported & !(x$fit < 0.05 & !is.na(x$fit))
  setdiff(x$group[x$supported], x$group[passes])
}
