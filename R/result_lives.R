# The tables that answer questions to a shape, and what they say of their assumptions.

#' Makes a table of answers a result, which keeps what its printer needs
#' @param table Data frame of answers.
#' @param class String: the result's own class.
#' @param shape The result of `ageing_shape()` that was asked.
#' @param options List from `check_life_options()`.
#' @param newdata The user's `newdata`, or `NULL`.
#' @param found List of the engine's answers for each group, named by its number.
#' @noRd
new_answers <- function(table, class, shape, options, newdata, found) {
  about <- attr(shape, "about")
  by_group <- function(values) stats::setNames(values, shape$groups$group)
  structure(table, class = c(class, "ageing_answers", "data.frame"), about = list(
    level = options$level, weibull = options$shape, response = about$response, unit = about$unit,
    titles = if (!is.null(about$titles)) by_group(about$titles),
    fits = by_group(shape$groups$weibull.fit), bases = by_group(about$bases),
    typical = if (is.null(newdata) && !is.null(about[["typical"]])) by_group(about[["typical"]]),
    variables = names(newdata), adjusted = !is.null(about$adjust),
    causes = !is.null(shape$all.causes), descriptions = registry()$models,
    model.fits = if (!options$model %in% c("auto", "none", "weibull")) model_fit_rows(found, shape)
  ))
}

#' The goodness-of-fit p-value of a named model in each group, and how its fit ended
#' @param found List of the engine's answers for each group, named by its number.
#' @param shape A result of `ageing_shape()`.
#' @noRd
model_fit_rows <- function(found, shape) {
  used <- lapply(found, function(answers) answers[[1]]$model)
  data.frame(
    group = shape$groups$group[as.integer(names(found))], model = from_each(used, "name", ""),
    fit = from_each(used, "fit", NA_real_), status = status_words(from_each(used, "status", ""))
  )
}

#' @export
as.data.frame.ageing_answers <- function(x, ...) {
  structure(x, class = "data.frame", about = NULL)
}

#' @exportS3Method generics::tidy
tidy.ageing_answers <- function(x, ...) { # nolint: object_name_linter. An S3 method.
  as.data.frame(x)
}

# Whether a table still has what its printer needs.
is_whole <- function(x, columns) {
  !is.null(attr(x, "about")) && nrow(x) > 0 && all(c("group", columns) %in% names(x))
}

#' @export
print.ageing_lives <- function(x, ...) {
  flags <- c("survived", "extrapolated", "contradicted")
  asked <- intersect(c("prob", "time"), names(x))
  if (!is_whole(x, c(flags, "estimate", "conf.low", "conf.high", "model")) || length(asked) != 1) {
    print(as.data.frame(x), ...)
    return(invisible(x))
  }
  about <- attr(x, "about")
  title <- if (asked == "prob") "The age by which a share have failed" else "The chance of survival"
  write_answers(x, title, function(row) describe_life(row, about), flags)
  write_paragraph(c(
    describe_assumptions(x, about), nouns(about)$life.remark, if (about$causes) causes_note
  ))
  invisible(x)
}

# A few answers get a `sentence(row)` each, and more are a table without its `hidden` columns.
write_answers <- function(x, title, sentence, hidden) {
  about <- attr(x, "about")
  writeLines(c("", paste0("\t", title), ""))
  if (nrow(x) <= 4) {
    sentences <- vapply(seq_len(nrow(x)), function(i) sentence(x[i, ]), "")
    return(write_paragraph(paste0(describe_rows(x, about), sentences)))
  }
  table <- as.data.frame(x)[setdiff(names(x), c(hidden, if (is.null(about$titles)) "group"))]
  print(table, digits = 3, row.names = FALSE)
  writeLines("")
  write_paragraph(c(
    if ("conf.low" %in% names(x)) paste0("The limits have ", 100 * about$level, "% confidence."),
    if (!is.null(about$unit)) paste0("Ages are in ", about$unit, ".")
  ))
}

# What opens each row's sentence: its group and its covariates.
describe_rows <- function(x, about) {
  own <- intersect(names(x), c(about$variables, paste0("newdata.", about$variables)))
  own <- own[!paste0("newdata.", own) %in% own & match(own, names(x)) > 1]
  own <- own[match(own, names(x)) == seq_along(own) + 1]
  parts <- c(
    if (!is.null(about$titles)) list(about$titles[x$group]),
    lapply(own, function(name) {
      paste(sub("^newdata[.]", "", name), "=", vapply(x[[name]], format, "", digits = 4))
    })
  )
  if (length(parts) > 0) paste0(do.call(paste, c(parts, sep = ", ")), ": ")
}

describe_life <- function(row, about) {
  limits <- function(show, least, most) {
    describe_limits(unlist(row[c("estimate", "conf.low", "conf.high")]), about, show, least, most)
  }
  if (is.null(row[["prob"]])) {
    return(paste0(
      "The chance of ", nouns(about)$surviving, " to ", age_in_unit(row$time, about), " is ",
      limits(chance, 0, 1), "."
    ))
  }
  name <- if (row$prob == 0.5) "median" else paste0("B", format(100 * row$prob, scientific = FALSE))
  age <- function(x, unit = NULL) paste(c(plain_number(x), unit), collapse = " ")
  paste0("The ", name, " life is ", limits(age, row$survived, Inf), ".")
}

# An estimate with its limits, or whichever limit there is. `show(x, unit)` writes a figure, which
# lies between `least` and `most`.
describe_limits <- function(figures, about, show, least, most, level = TRUE) {
  known <- c(figures[2] > least, figures[3] < most)
  if (figures[2] == Inf) {
    return("never reached, as too few units ever fail")
  }
  confidence <- paste0(", with ", 50 + 50 * about$level, "% confidence")
  if (is.na(figures[1]) || figures[1] == most && known[1]) {
    return(switch(1 + sum(known * 1:2),
      "not known from these data",
      paste0("at least ", show(figures[2], about$unit), confidence),
      paste0("at most ", show(figures[3], about$unit), confidence),
      paste("between", show(figures[2]), "and", show(figures[3], about$unit))
    ))
  }
  interval <- switch(1 + sum(known * 1:2),
    if (figures[2] < figures[3]) "unbounded",
    paste(show(figures[2]), "or more"),
    paste("up to", show(figures[3])),
    paste(show(figures[2]), "to", show(figures[3]))
  )
  paste0(
    show(figures[1], about$unit),
    if (!is.null(interval)) {
      paste0(" (", if (level) paste0(100 * about$level, "% interval "), interval, ")")
    }
  )
}

# A share in per cent, with two digits of its distance from either end.
chance <- function(share, unit = NULL) {
  near <- min(share, 1 - share)
  paste0(format(round(100 * share, min(10, max(1, -floor(log10(near)) - 1))), digits = 12), "%")
}

# What the rows of a table assume.
describe_assumptions <- function(x, about) {
  groups <- unique(x$group)
  each <- lapply(groups, function(group) {
    own <- x[x$group == group, ]
    c(
      describe_basis_of_life(own, about$fits[[group]], about),
      unlist(lapply(setdiff(own$model, c("weibull", "none")), describe_named_model, own, about)),
      if (isTRUE(any(own[["survived"]] > 0))) {
        paste0(
          "It is for ", lower_case(nouns(about)$units), " that have reached the age ",
          age_in_unit(own$survived[1], about), "."
        )
      },
      if (!is.null(about[["typical"]])) {
        paste0("It is for a typical unit, with ", about[["typical"]][[group]], ".")
      },
      if (about$bases[[group]] %in% "disproportional" && any(own$model %in% c("weibull", "none"))) {
        "It takes the hazards to be proportional across `adjust`, which they clearly are not."
      }
    )
  })
  c(
    for_which_groups(each, list(titles = about$titles[groups])), describe_beyond(x, about)
  )
}

describe_basis_of_life <- function(rows, fit, about) {
  modelled <- rows$model == "weibull"
  nonparametric <- rows$model == "none"
  subject <- function(model) if (all(modelled) || all(nonparametric)) "This" else model
  c(
    if (any(modelled)) {
      paste0(
        subject("The model \"weibull\""), " assumes that ", nouns(about)$assumed,
        if (!is.null(about$weibull)) paste(", with a shape of", about$weibull),
        if (any(rows$contradicted[modelled])) {
          ", which the data contradict"
        } else if (is.null(about$weibull)) {
          describe_check(fit)
        }, "."
      )
    },
    if (any(nonparametric)) {
      paste0(
        subject("The model \"none\""), " rests on the product-limit curve",
        if (about$adjusted) " of Cox's model",
        if (any(rows$contradicted[nonparametric])) paste(", as", describe_misfit(fit, about)), "."
      )
    }
  )
}

#' What one group's answers assume, under a model other than the Weibull
#' @param model String: the name of the model.
#' @param rows Data frame: the group's answers.
#' @param about List: what the result keeps for its printer.
#' @noRd
describe_named_model <- function(model, rows, about) {
  fits <- about$model.fits
  own <- fits[fits$group == rows$group[1] & fits$model == model, ]
  paste0(
    if (all(rows$model == model)) "This" else paste0("The model \"", model, "\""), " assumes that ",
    if (about$response == "events") {
      paste0("the rate of events has the form of the \"", model, "\" hazard")
    } else {
      paste("lifetimes are", c(about$descriptions[[model]], model)[1])
    },
    if (any(rows$contradicted[rows$model == model])) {
      ", which the data contradict"
    } else if (NROW(own) == 1) {
      describe_check(own$fit)
    }, ".",
    if (identical(own$status, "at boundary")) " A parameter is at a bound: see ?ageing_models.",
    if (identical(own$status, "not identified")) " The data do not identify its parameters."
  )
}

describe_check <- function(fit) {
  if (is.na(fit)) {
    ", which so few ages cannot check"
  } else {
    paste0(", which the data allow (", describe_p(fit), ")")
  }
}

describe_misfit <- function(fit, about) {
  paste0(
    nouns(about)$weibull, " does not fit",
    if (isTRUE(fit < 0.05)) paste0(" (", describe_p(fit), ")")
  )
}

describe_beyond <- function(x, about) {
  beyond <- x[x$extrapolated, ]
  if (nrow(beyond) > 0) {
    asked <- intersect(c("prob", "time", "ratio", "ahead"), names(x))[1]
    which <- paste0(
      sub(": $", ", ", describe_rows(beyond, about)), asked, " ", ages(beyond[[asked]])
    )
    paste0(
      if (nrow(beyond) == nrow(x)) "It is" else "Some of it is",
      " an extrapolation, beyond the ages", if (about$adjusted) " or the covariates",
      " that were watched",
      if (nrow(beyond) < nrow(x)) {
        paste0(
          ": ", paste(utils::head(which, 4), collapse = "; "), if (nrow(beyond) > 4) "; and more"
        )
      }, "."
    )
  }
}
