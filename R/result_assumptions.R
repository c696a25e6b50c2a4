# What a table of answers says of the models on which it rests.

#' Warns if a table of answers rests on a model that does not fit, or is not identified
#' @param table A result of `new_answers()`, which is returned.
#' @param so String: what follows from a poor fit.
#' @noRd
warn_about_model <- function(table, so = "prefer `model = \"none\"`") {
  about <- attr(table, "about")
  fits <- about$model.fits
  misfits <- table$group[table$contradicted & table$model != "none"]
  if (length(misfits) > 0) {
    fit <- fit_of_group(about, misfits[1])
    # By default, a model that cannot be tested is rejected with the Weibull.
    model <- if (is.na(fit$fit) && isTRUE(about$automatic)) "weibull" else fit$model
    warn(
      "fit", "The ", model_label(model), " model does not fit these data, so ", so,
      ". To see where it fails, use ",
      if (model == "weibull") "plot(shape, \"survival\")." else "plot(ageing_models(shape))."
    )
  }
  unidentified <- fits$model[fits$status %in% "not identified"]
  if (length(unidentified) > 0) {
    warn(
      "estimate", "The data do not identify the model \"", unidentified[1], "\": many values of ",
      "its parameters fit equally well, and these may differ beyond the data. Prefer a simpler ",
      "model."
    )
  }
  table
}

#' The names of models, as they stand before the word "model" in a sentence
#' @param models Character vector of values of the argument `model`.
#' @noRd
model_label <- function(models) {
  ifelse(models == "weibull", "Weibull", dQuote(models, FALSE))
}

#' The sentences that say what the rows of a table assume
#' @param x A table of answers.
#' @param about List: what it keeps for its printer.
#' @noRd
describe_assumptions <- function(x, about) {
  groups <- unique(x$group)
  each <- lapply(groups, function(group) {
    own <- x[x$group == group, ]
    fit <- fit_of_group(about, group)
    c(
      describe_parametric(own, fit, about), describe_span(own, fit, about),
      describe_nonparametric(own, fit, about),
      if (isTRUE(any(own[["survived"]] > 0))) {
        paste0(
          "It is for ", lower_case(nouns(about)$units), " that have reached the age ",
          age_in_unit(own$survived[1], about), "."
        )
      },
      if (!is.null(about[["typical"]])) {
        paste0("It is for a typical unit, with ", about[["typical"]][[group]], ".")
      },
      describe_proportionality(own, about)
    )
  })
  c(for_which_groups(each, list(titles = about$titles[groups])), describe_extrapolation(x, about))
}

#' One group's row of `model_fit_rows()`. A result of version 0.3.0 keeps only the Weibull's p-value
#' @param about List: what a table of answers keeps for its printer.
#' @param group String: the name of the group.
#' @noRd
fit_of_group <- function(about, group) {
  fits <- about[["model.fits"]]
  if (is.null(fits)) {
    return(list(model = "weibull", fit = about$fits[[group]], spanned = 1))
  }
  as.list(fits[fits$group == group, ])
}

#' The sentence that some answers take hazards to be proportional wrongly, or `NULL`
#' @inheritParams assumes_proportional_wrongly
#' @noRd
describe_proportionality <- function(rows, about) {
  if (assumes_proportional_wrongly(rows, about)) {
    "It takes the hazards to be proportional across `adjust`, which they clearly are not."
  }
}

#' Whether some answers take hazards to be proportional, in a group where they clearly are not
#' @param rows Data frame of answers.
#' @param about List: what they keep for their printer.
#' @noRd
assumes_proportional_wrongly <- function(rows, about) {
  disproportional <- about$bases[rows$group] %in% "disproportional"
  any(disproportional & grepl("exponential|weibull|gompertz|none", rows$model))
}

#' The distribution that gives one group's estimates, and how well it fits
#' @param rows Data frame: the group's answers.
#' @param fit List from `fit_of_group()`.
#' @param about List: what the result keeps for its printer.
#' @noRd
describe_parametric <- function(rows, fit, about) {
  modelled <- rows[rows$model != "none", ]
  if (nrow(modelled) == 0) {
    return(NULL)
  }
  untested <- isTRUE(about$automatic & is.na(fit$fit))
  subject <- if (all(fit$spanned > 1, "estimate" %in% names(rows))) "The estimate" else "This"
  paste0(
    if (nrow(modelled) == nrow(rows)) subject else paste0("The model \"", fit$model, "\""),
    " assumes that ", describe_distribution(fit$model, about),
    if (!is.null(about$weibull)) paste(", with a shape of", about$weibull),
    if (any(modelled$contradicted) && !untested) {
      ", which the data contradict"
    } else if (is.null(about$weibull)) {
      describe_check(fit$fit)
    }, ".",
    if (identical(fit$status, "at boundary")) " A parameter is at a bound: see ?ageing_models.",
    if (identical(fit$status, "not identified")) " The data do not identify its parameters."
  )
}

#' A model's assumption, in words that complete "This assumes that"
#' @param model String: the name of the model.
#' @param about List: what a result keeps for its printer.
#' @noRd
describe_distribution <- function(model, about) {
  if (model == "weibull") {
    nouns(about)$assumed
  } else if (about$response == "events") {
    paste0("the rate of events has the form of the \"", model, "\" hazard")
  } else {
    paste("lifetimes are", c(about$descriptions[[model]], model)[1])
  }
}

#' Which models set the limits of one group's intervals, if these span several
#' @param rows Data frame: the group's answers.
#' @param fit List from `fit_of_group()`.
#' @param about List: what the result keeps for its printer.
#' @noRd
describe_span <- function(rows, fit, about) {
  rows <- rows[rows$model != "none", ]
  if (fit$spanned < 2 || nrow(rows) == 0 || is.null(rows[["low.model"]])) {
    return(NULL)
  }
  sources <- function(models, side) {
    if (!anyNA(models)) {
      paste("the", side, "limit is from", paste(dQuote(unique(models), FALSE), collapse = " or "))
    }
  }
  ends <- c(sources(rows$low.model, "lower"), sources(rows$high.model, "upper"))
  example <- sub(" .*", "", rows$model[1])
  c(
    paste0(
      if (bound_of(about) == "both") "The interval allows" else "The limit allows", " for all ",
      fit$spanned, " distributions that the data support: ", paste(ends, collapse = ", and "), "."
    ),
    paste0(
      "If you know the distribution, name it, as in `model = \"", example, "\"`. ",
      "ageing_models() compares them."
    )
  )
}

#' That some of one group's answers are nonparametric, and why
#' @param rows Data frame: the group's answers.
#' @param fit List from `fit_of_group()`.
#' @param about List: what the result keeps for its printer.
#' @noRd
describe_nonparametric <- function(rows, fit, about) {
  nonparametric <- rows$model == "none"
  if (any(nonparametric)) {
    paste0(
      if (all(nonparametric)) "This is" else "Rows with the model \"none\" have",
      " the nonparametric estimate",
      if (about$adjusted) " under Cox's model",
      if (any(rows$contradicted[nonparametric])) {
        paste(", as", describe_misfit(fit$fit, about, fit$model))
      }, "."
    )
  }
}

#' The clause on a model that the goodness-of-fit test has not rejected
#' @param fit Number: the p-value of that test, or `NA`.
#' @noRd
describe_check <- function(fit) {
  if (is.na(fit)) {
    ", which a test cannot check at so few ages"
  } else {
    paste0(", which a goodness-of-fit test does not reject (", describe_p(fit), ")")
  }
}

#' The clause that a model does not fit
#' @param fit Number: the p-value of its goodness-of-fit test, or `NA`.
#' @param about List: what a result keeps for its printer.
#' @param model String: the name of the model. Any but the Weibull was chosen as the best.
#' @noRd
describe_misfit <- function(fit, about, model = "weibull") {
  if (model != "weibull" && is.na(fit)) {
    return(paste0(
      nouns(about)$weibull, " does not fit, and so few ages cannot check the \"", model, "\" model"
    ))
  }
  paste0(
    if (model == "weibull") {
      nouns(about)$weibull
    } else {
      paste0("even the best model, \"", model, "\",")
    },
    " does not fit", if (isTRUE(fit < 0.05)) paste0(" (", describe_p(fit), ")")
  )
}

#' For each row, whether it is extrapolated because it lies before the first failure
#' @param x A table of answers.
#' @noRd
is_before_first_failure <- function(x) {
  about <- attr(x, "about")
  row_contents(x) %in% about$contents[about$before.first.failure]
}

#' Which rows of a table are extrapolated, and in which direction
#' @param x A table of answers.
#' @param about List: what it keeps for its printer.
#' @noRd
describe_extrapolation <- function(x, about) {
  early <- is_before_first_failure(x)
  sentence <- function(chosen, where) {
    if (any(chosen)) {
      paste0(
        if (all(chosen)) "It is" else "Some of it is", " an extrapolation, ", where,
        if (!all(chosen)) paste(":", name_some_rows(x[chosen, ], about)), "."
      )
    }
  }
  beyond <- paste0(
    "beyond the ages", if (about$adjusted) " or the covariates", " that were observed"
  )
  c(
    sentence(x$extrapolated & !early, beyond), sentence(early, "before the first failure"),
    if (any(x$extrapolated)) "That assumes no failure mode besides those that the data show."
  )
}

#' The first few rows of a table, named by their groups, covariates and questions
#' @param rows A table of answers.
#' @param about List: what it keeps for its printer.
#' @noRd
name_some_rows <- function(rows, about) {
  shown <- utils::head(rows, 4)
  asked <- utils::tail(intersect(names(rows), c("prob", "time", "until", "ratio", "ahead")), 1)
  names <- paste0(sub(": $", ", ", describe_rows(shown, about)), asked, " ", ages(shown[[asked]]))
  paste(c(names, if (nrow(rows) > 4) "and more"), collapse = "; ")
}
