# The response, covariates and counts of a survreg or coxph fit.
read_model <- function(input, frame) {
  fit <- input$x
  given <- c(
    adjust = !is.null(frame$adjust), weights = !is.null(substitute(weights, frame)),
    subset = is_given("subset", frame)
  )
  if (any(given)) {
    abort(
      "argument", "`", names(which(given))[1], "` cannot be given with a fitted model, whose own ",
      "rows and terms are used. Refit the model, or give a formula and `data`."
    )
  }
  terms <- stats::delete.response(stats::terms(fit))
  refuse_model(fit, terms)
  model <- model_rows(fit, input$data)
  name <- paste(c(shorten(stats::terms(fit)[[2]]), if (is.language(fit$call$data)) {
    shorten(fit$call$data)
  }), collapse = " in ")
  list(
    response = model[[1]],
    weights = if (!is.null(model[["(weights)"]])) as.double(model[["(weights)"]]),
    name = paste0(name, if (!is.null(fit$call$subset)) paste(", subset", shorten(fit$call$subset))),
    covariates = as_covariates(model[1 + seq_along(variable_heads(terms))], terms),
    dropped = length(fit$na.action)
  )
}

refuse_model <- function(fit, terms) {
  refuse_specials(terms, "x")
  problem <- c(
    "`cluster`" = !is.null(fit$call$cluster), "an offset" = !is.null(fit$call$offset),
    "a penalty" = inherits(fit, c("coxph.penal", "survreg.penal")),
    "several states" = inherits(fit, "coxphms"), "no lifetimes" = inherits(fit, "clogit")
  )
  if (any(problem)) {
    abort(
      "unsupported", "The model `x` has ", names(which(problem))[1], ", which cannot be honoured. ",
      "The tests take independent units with one kind of failure, and plain covariates or strata()."
    )
  }
}

# A fit keeps only the name of its data, which may since have gone or changed.
model_rows <- function(fit, data) {
  model <- tryCatch(
    {
      requireNamespace("survival")
      if (is.null(data)) stats::model.frame(fit) else stats::model.frame(fit, data = data)
    },
    error = function(e) NULL
  )
  if (is.null(model) || !matches_fit(model, fit)) {
    abort(
      "data", "The data to which the model `x` was fitted have gone or changed. ",
      "Refit it with `model = TRUE`, or give a formula with `data` and `adjust`."
    )
  }
  model
}

matches_fit <- function(model, fit) {
  same <- function(a, b) isTRUE(all.equal(as.vector(unclass(a)), as.vector(unclass(b)), 1e-6))
  same_rows <- nrow(model) == length(fit$linear.predictors)
  if (!same_rows || !(is.null(fit$y) || same(model[[1]], fit$y))) {
    return(FALSE)
  }
  beta <- replace(fit$coefficients, is.na(fit$coefficients), 0)
  if (length(beta) == 0) {
    return(TRUE)
  }
  fit$model <- model
  gap <- drop(stats::model.matrix(fit) %*% beta) - fit$linear.predictors
  diff(range(gap)) <= 1e-6 * (1 + max(abs(gap), abs(fit$linear.predictors)))
}
