#' The parameters of a fitted lifetime distribution
#'
#' Given `model`, the usual extractors return the parameters of that distribution, fitted to the
#' data of a shape. They follow [survival::survreg()] and broom. Without `model`, `coef()`,
#' `confint()` and `tidy()` return the [estimates that the shape prints][ageing_tables].
#'
#' @section The terms:
#' The intercept and the coefficients of `adjust` are on the scale of log time, so exp(coefficient)
#' is the factor by which an increase of 1 multiplies every life. In the Gompertz model they are on
#' the scale of minus the log hazard. The other terms, in the notation of [ageing_models()], are:
#'
#' | term | meaning |
#' |---|---|
#' | `Log(scale)` | log(1 / k), so a Weibull shape is exp(-`Log(scale)`) |
#' | `slope` | the Gompertz slope b |
#' | `proportion` | p: the units that can fail, or those in the first population |
#' | `(Intercept2)`, `Log(scale2)` | the same two terms for the second component |
#'
#' The first of two competing modes has the smaller shape, and the first population of a mixture has
#' the smaller intercept. Unlike that of `survreg()`, `coef()` includes `Log(scale)`, so that all
#' these functions have the same terms.
#'
#' Each stratum has its own intercept, and `(Intercept)` is their mean over the units. Groups are
#' fitted separately, and their terms are named as in `"women: (Intercept)"`. A term that the data
#' do not determine is `NA`, such as that of a factor level in which nothing failed. A parameter
#' that lies at a bound has no standard error.
#'
#' The confidence limits come from the [profile likelihood][ageing_methods], and are more accurate
#' than the estimate plus or minus 1.96 standard errors. The `statistic` and `p.value` of `tidy()`
#' are Wald's, as in broom, so in a small sample they can disagree with the limits.
#'
#' @section The log likelihood:
#' `logLik()` is the sum over the groups, and serves `AIC()` and `BIC()`. For exact, censored and
#' interval-censored times it is that of `survreg()`. Rounded times count as intervals, so give
#' `resolution = 0` to [ageing_shape()] to compare with a fit that takes them as exact. If the
#' [observed fraction of the last interval][ageing_records] is estimated, it counts as a parameter.
#' For [period_counts()], only the differences between models have a meaning.
#'
#' @param object,x A result of [ageing_shape()].
#' @param model String: one of the names in [ageing_models()].
#' @param parm Character vector of terms or estimates, or their numbers. By default, all.
#' @param level,conf.level Number from 0.5 to 0.999: the confidence. By default it is the shape's.
#' @param ... Not used.
#' @return With `model`: from `coef()`, a named vector; from `vcov()`, its covariance matrix; and
#'   from `confint()`, a matrix with a row for each term. From `tidy()`, a data frame with each
#'   `group`'s `term`, `estimate`, `std.error`, `statistic`, `p.value`, `conf.low` and `conf.high`.
#'   From `nobs()`, the number of units, or of systems in a log, or of periods in a table.
#' @name ageing_parameters
#' @examplesIf requireNamespace("survival", quietly = TRUE)
#' motors <- ageing_shape(
#'   Surv(time, status) ~ 1, survival::imotor,
#'   adjust = ~ I(11604.518 / (temp + 273.15)), resolution = 0
#' )
#' coef(motors, model = "lognormal")
#' confint(motors, model = "lognormal")
#' AIC(logLik(motors, model = "lognormal"))
NULL

#' @rdname ageing_parameters
#' @importFrom stats coef
#' @export
coef.ageing_shape <- function(object, ..., model = NULL) {
  if (is.null(model)) {
    return(shape_estimates(object))
  }
  table <- parameter_table(object, model_fits(object, "object", model))
  stats::setNames(table$estimate, term_labels(table, object))
}

#' @rdname ageing_parameters
#' @importFrom stats confint
#' @export
confint.ageing_shape <- function(object, parm, level = attr(object, "about")$level, ...,
                                 model = NULL) {
  wanted <- if (!missing(parm)) parm
  if (is.null(model)) {
    return(shape_limits(object, wanted, level))
  }
  table <- parameter_table(object, model_fits(object, "object", model, check_level(level, "level")))
  labels <- term_labels(table, object)
  rows <- if (is.null(wanted)) seq_along(labels) else term_rows(wanted, table, labels)
  matrix(
    c(table$conf.low[rows], table$conf.high[rows]),
    ncol = 2, dimnames = list(labels[rows], limit_names(level))
  )
}

# nolint start: object_name_linter. An S3 method.

#' @rdname ageing_parameters
#' @exportS3Method generics::tidy
tidy.ageing_shape <- function(x, conf.level = attr(x, "about")$level, ..., model = NULL) {
  if (is.null(model)) {
    return(groups_at(x, conf.level, "conf.level", "x"))
  }
  parameter_table(x, model_fits(x, "x", model, check_level(conf.level, "conf.level")))
}

# nolint end

#' @rdname ageing_parameters
#' @importFrom stats vcov
#' @export
vcov.ageing_shape <- function(object, model = "weibull", ...) {
  fits <- model_fits(object, "object", model)
  table <- parameter_table(object, fits)
  labels <- term_labels(table, object)
  covariance <- matrix(0, length(labels), length(labels), dimnames = list(labels, labels))
  for (i in names(fits)) {
    own <- table$group == object$groups$group[as.integer(i)]
    covariance[own, own] <- as_missing(fits[[i]]$covariance)
  }
  covariance
}

#' @rdname ageing_parameters
#' @importFrom stats logLik
#' @export
logLik.ageing_shape <- function(object, model = "weibull", ...) {
  fits <- model_fits(object, "object", model, about_parameters = FALSE)
  # Causes share their units, which count once.
  units <- if (is.null(object$all.causes)) object$groups$subjects[as.integer(names(fits))]
  structure(
    as_missing(sum(from_each(fits, "logLikelihood", NA_real_))),
    df = sum(from_each(fits, "df", NA_integer_)),
    nobs = if (is.null(units)) stats::nobs(object) else sum(units), class = "logLik"
  )
}

#' @rdname ageing_parameters
#' @importFrom stats nobs
#' @export
nobs.ageing_shape <- function(object, ...) {
  sum(all_causes(object)$groups$subjects, na.rm = TRUE)
}

#' Fits one model to each group, and warns of any fit whose results are missing
#' @param shape A result of `ageing_shape()`.
#' @param argument String: the name under which the user gave it.
#' @param model The user's `model`.
#' @param level Number: the confidence level, or `NULL` to spare the search for limits.
#' @param about_parameters Logical: whether the parameters are wanted, or only the likelihood.
#' @return The engine's replies, named by the groups' numbers.
#' @noRd
model_fits <- function(shape, argument, model, level = NULL, about_parameters = TRUE) {
  record <- kept_record(shape, argument)
  model <- check_option(model, "model", names(registry()$models))
  fits <- ask_each(shape, function(i) {
    ask_group("parameters", record, i, model = model, level = level)
  })
  status <- status_words(from_each(fits, "status", ""))
  missing <- status %in% c("no maximum", if (about_parameters) "not identified")
  if (any(missing)) {
    titles <- attr(shape, "about")$titles[as.integer(names(fits))[missing]]
    warn(
      "estimate", "The model \"", model, "\" has no estimate",
      if (length(titles) > 0) paste(" for", toString(titles, width = 100)), ": ",
      if (status[missing][1] == "no maximum") {
        "its likelihood has no maximum, as when the failures are seen at too few ages."
      } else {
        "many values of its parameters fit equally well."
      }, " See ageing_models() for the models that have one."
    )
  }
  fits
}

#' Lays out the parameters of each group, as broom does
#' @param shape A result of `ageing_shape()`.
#' @param fits List from `model_fits()`.
#' @noRd
parameter_table <- function(shape, fits) {
  covariates <- as.character(attr(shape, "record")$design$titles)
  do.call(rbind, unname(Map(function(fit, i) {
    estimate <- as_missing(fit$estimates$estimate)
    error <- sqrt(as_missing(diag(matrix(fit$covariance, length(estimate)))))
    unknown <- ifelse(is.na(estimate), NA, 0)
    data.frame(
      group = shape$groups$group[i], term = append(fit$termNames, covariates, after = 1),
      estimate = estimate, std.error = error, statistic = estimate / error,
      p.value = 2 * stats::pnorm(-abs(estimate / error)),
      conf.low = fit$estimates$low + unknown, conf.high = fit$estimates$high + unknown
    )
  }, fits, as.integer(names(fits)))))
}

#' The name of each parameter, with its group if the shape has several
#' @param table Data frame from `parameter_table()`.
#' @param shape A result of `ageing_shape()`.
#' @noRd
term_labels <- function(table, shape) {
  if (nrow(shape$groups) == 1) table$term else paste0(table$group, ": ", table$term)
}

#' The rows of a table of parameters that the user's `parm` selects
#' @param parm The user's `parm`: numbers of rows, terms, or terms with their groups.
#' @param table Data frame from `parameter_table()`.
#' @param labels Character vector from `term_labels()`.
#' @noRd
term_rows <- function(parm, table, labels) {
  rows <- lapply(parm, function(one) {
    which(if (is.numeric(one)) seq_along(labels) == one else labels == one | table$term == one)
  })
  if (length(rows) == 0 || any(lengths(rows) == 0)) {
    abort(
      "argument", "`parm` must be among ", quoted(unique(table$term)), ", or numbers up to ",
      length(labels), ", not ", describe(parm[lengths(rows) == 0]), "."
    )
  }
  unlist(rows)
}
