# A fit keeps only the name of its data, which may since have gone or changed. So its rows are
# taken only if they give its linear predictor, its times and its log likelihood again.
model_rows <- function(fit, data) {
  if (is.null(data) && is.data.frame(fit[["model"]])) {
    return(fit[["model"]])
  }
  model <- tryCatch(suppressWarnings(reproduced_frame(fit, data)), error = function(e) {
    if (inherits(e, "ageingtest_error_limit")) stop(e)
  })
  if (is.null(model)) {
    abort(
      "data", "The data to which the model `x` was fitted have gone or changed. ",
      "Refit it with `model = TRUE`, or give a formula with `data` and `adjust`."
    )
  }
  if (inherits(fit, "coxph") && is.null(fit[["y"]]) && is.null(fit[["maxtime"]])) {
    warn(
      "unchecked", "The model `x` did not keep its times, so only their order could be checked ",
      "against the data as they are now. If the times may have changed, refit it with `y = TRUE`."
    )
  }
  model
}

# NULL if the data are no longer the fit's. survival's own method may move times that are close.
reproduced_frame <- function(fit, data) {
  terms <- stats::terms(fit)
  environment(terms) <- with_survival(environment(terms), all.names(terms))
  call <- fit$call[c(1, match(c("data", "subset", "weights", "na.action"), names(fit$call), 0))]
  call[[1]] <- quote(stats::model.frame)
  call$formula <- terms
  call$xlev <- fit[["xlevels"]]
  if (!is.null(data)) {
    call$data <- data
  }
  model <- eval(call, environment(terms))
  covariates <- model_covariates(model, fit)
  same <- nrow(model) == length(fit$linear.predictors) && spans_predictor(covariates, fit) &&
    same_times(model[[1]], fit) && nearly(log_likelihood(model, fit), utils::tail(fit$loglik, 1))
  if (same) model
}

# Equal, to a tolerance that does not depend on the unit.
nearly <- function(a, b, scale = abs(b)) {
  length(a) == length(b) && all(abs(a - b) <= 1e-8 * scale)
}

# Any covariates that can make the linear predictor are as good here as the fit's own.
spans_predictor <- function(covariates, fit) {
  columns <- covariate_columns(covariates, covariates$rows)
  centre <- function(x) {
    x - if (is.null(columns$stratum)) mean(x) else stats::ave(x, columns$stratum)
  }
  centred <- lapply(columns[names(columns) != "stratum"], centre)
  predictor <- centre(as.double(fit$linear.predictors))
  x <- do.call(cbind, c(list(rep(1, length(predictor))), centred))
  fitted <- stats::.lm.fit(x, predictor, tol = 1e-12)
  nearly(predictor - fitted$residuals, predictor, 100 * (1 + max(abs(predictor))))
}

# The likelihood of survreg() depends on the times themselves, and Cox's only on their order.
same_times <- function(y, fit) {
  if (inherits(fit, "survreg")) {
    return(TRUE)
  }
  if (is.null(fit[["y"]])) {
    return(is.null(fit[["maxtime"]]) || nearly(max(unclass(y)[, ncol(y) - 1]), fit[["maxtime"]]))
  }
  is_the_fits <- function(y) nearly(c(unclass(y)), c(unclass(fit$y)))
  is_the_fits(y) || is_the_fits(survival::aeqSurv(y))
}

# The log likelihood of these rows, strata and weights, at the fit's own estimates.
log_likelihood <- function(model, fit) {
  # Older versions of survival fit `survival::strata()` as an ordinary factor.
  specials <- attr(stats::terms(fit), "specials")
  strata <- model[unlist(specials[is_strata(names(specials))])]
  rows <- list2env(parent = asNamespace("survival"), list(
    y = model[[1]], predictor = as.double(fit$linear.predictors),
    stratum = if (length(strata) > 0) survival::strata(strata) else rep(1, nrow(model)),
    count = c(model[["(weights)"]], if (is.null(model[["(weights)"]])) rep(1, nrow(model))),
    fit = fit
  ))
  call <- if (inherits(fit, "coxph")) {
    quote(coxph(
      y ~ offset(predictor) + strata(stratum), weights = count, ties = fit$method, robust = FALSE,
      control = coxph.control(timefix = !isFALSE(fit$timefix))
    ))
  } else if (length(fit$scale) > 1) {
    quote(survreg(
      y ~ offset(predictor) + strata(stratum), weights = count, dist = fit$dist, parms = fit$parms,
      init = c(0, log(fit$scale)), control = survreg.control(maxiter = 0)
    ))
  } else {
    quote(survreg(
      y ~ offset(predictor), weights = count, dist = fit$dist, parms = fit$parms,
      init = 0, scale = fit$scale, control = survreg.control(maxiter = 0)
    ))
  }
  utils::tail(eval(call, rows)$loglik, 1)
}
