# What the results of quantile(), predict(), mean(), ageing_forecast() and ageing_replacement() have
# in common: how they are made, how they know their own rows, and how they are laid out in print.

#' Makes a table of answers a result, which keeps what its printer needs
#'
#' That is the attribute `about`. Besides the options, it has by group the `titles`, the `bases` on
#' which the shape test was made, the `typical` unit in words, and the `model.fits`. By row it has
#' the `contents` of `row_contents()`, and whether the row lies `before.first.failure`.
#' @param table Data frame of answers.
#' @param class String: the result's own class.
#' @param shape The result of `ageing_shape()` that was asked.
#' @param options List from `check_life_options()`.
#' @param newdata The user's `newdata`, or `NULL`.
#' @param found List of the engine's answers for each group, named by its number. Together they
#'   have an element for each row of `table`.
#' @noRd
new_answers <- function(table, class, shape, options, newdata, found) {
  about <- attr(shape, "about")
  by_group <- function(values) stats::setNames(values, shape$groups$group)
  if ("conf.low" %in% names(table)) {
    table[c("conf.level", "bound")] <- list(options$level, options$bound)
  }
  extrapolation <- from_each(unlist(unname(found), recursive = FALSE), "extrapolation", "")
  structure(table, class = c(class, "ageing_answers", "data.frame"), about = list(
    level = options$level, bound = options$bound, weibull = options$shape,
    response = about$response, unit = about$unit,
    titles = if (!is.null(about$titles)) by_group(about$titles), bases = by_group(about$bases),
    typical = if (is.null(newdata) && !is.null(about[["typical"]])) by_group(about[["typical"]]),
    variables = names(newdata), adjusted = !is.null(about$adjust),
    causes = !is.null(shape$all.causes), descriptions = registry()$models,
    model.fits = model_fit_rows(found, shape), contents = row_contents(table),
    before.first.failure = extrapolation == "before_first_failure"
  ))
}

#' For each group: the model that was `tested`, its goodness-of-fit p-value, how its fit ended, and
#' the number of models that the intervals span
#' @param found List of the engine's answers for each group, named by its number.
#' @param shape A result of `ageing_shape()`.
#' @noRd
model_fit_rows <- function(found, shape) {
  # The answer with the most models, as a forecast may need none within the observed ages.
  used <- lapply(unname(found), function(answers) {
    answers[[which.max(lengths(lapply(answers, `[[`, c("model", "supported"))))]]$model
  })
  list2DF(list(
    group = shape$groups$group[as.integer(names(found))], model = from_each(used, "tested", ""),
    fit = from_each(used, "fit", NA_real_), status = status_words(from_each(used, "status", "")),
    spanned = lengths(lapply(used, `[[`, "supported"))
  ))
}

#' The estimates and the confidence limits of some answers, as columns
#' @param answers List of the engine's answers.
#' @noRd
limit_columns <- function(answers) {
  fields <- stats::setNames(nm = c("estimate", "low", "high"))
  as_limits(lapply(fields, function(field) from_each(answers, field, NA_real_)))
}

#' The columns that say on what model each of some answers rests
#' @param answers List of the engine's answers.
#' @param outside Logical vector: whether each is for covariates outside those that were observed.
#' @noRd
basis_columns <- function(answers, outside = FALSE) {
  list(
    model = from_each(answers, c("model", "name"), ""),
    extrapolated = from_each(answers, "extrapolation", "") != "none" | outside,
    contradicted = from_each(answers, c("model", "contradicted"), NA)
  )
}

#' The columns that name the model behind each limit, or are `NA` if that limit was not asked for
#' @param answers List of the engine's answers.
#' @param bound String: `"both"`, `"lower"` or `"upper"`.
#' @noRd
limit_model_columns <- function(answers, bound) {
  list(
    low.model = if (bound == "upper") NA_character_ else from_each(answers, "lowModel", ""),
    high.model = if (bound == "lower") NA_character_ else from_each(answers, "highModel", "")
  )
}

#' The engine's estimates and their limits, under broom's names
#' @param found List of the numeric vectors `estimate`, `low` and `high`.
#' @noRd
as_limits <- function(found) {
  list(estimate = as_missing(found$estimate), conf.low = found$low, conf.high = found$high)
}

#' Replaces NaN, which is the engine's word for what the data do not reach, by `NA`
#' @param x Numeric vector.
#' @noRd
as_missing <- function(x) {
  replace(x, is.nan(x), NA)
}

#' @export
as.data.frame.ageing_answers <- function(x, ...) {
  structure(x, class = "data.frame", about = NULL)
}

#' @exportS3Method generics::tidy
tidy.ageing_answers <- function(x, ...) { # nolint: object_name_linter. An S3 method.
  as.data.frame(x)
}

#' Whether a table still has the attributes and the columns that its printer or its plot needs
#' @param x A table of answers.
#' @param columns Character vector: the columns that are needed besides `group`.
#' @noRd
is_whole <- function(x, columns) {
  !is.null(attr(x, "about")) && nrow(x) > 0 && all(c("group", columns) %in% names(x))
}

#' A string for each row of a table, by which the row is recognised after sorting or joining
#' @param x A table of answers.
#' @noRd
row_contents <- function(x) {
  telling <- c(
    "group", "term", "prob", "time", "until", "ahead", "ratio", "running", "survived", "age",
    "cost", "estimate", "conf.low", "conf.high", "model", "conf.level", "bound"
  )
  exactly <- function(column) if (is.double(column)) sprintf("%a", column) else column
  do.call(paste, lapply(unname(as.list(x)[intersect(telling, names(x))]), exactly))
}

#' Whether a table has rows that its attributes do not describe
#'
#' `rbind()` and `dplyr::bind_rows()` keep the attributes of the first table alone, so these must
#' not be used to describe the rows of the others.
#' @param x A table of answers.
#' @noRd
has_foreign_rows <- function(x) {
  own <- attr(x, "about")$contents
  !is.null(own) && !all(row_contents(x) %in% own)
}

#' Prints a table as a data frame, if its own printer cannot describe it
#' @param x A table of answers.
#' @param columns Character vector: the columns that its own printer needs.
#' @param ... Arguments of `print.data.frame()`.
#' @return Whether it was printed.
#' @noRd
print_if_altered <- function(x, columns, ...) {
  if (is_whole(x, columns) && !has_foreign_rows(x)) {
    return(FALSE)
  }
  print(as.data.frame(x), ...)
  TRUE
}

#' Prints a sentence for each of a few answers, or a table of more
#' @param x A table of answers.
#' @param title String.
#' @param sentence Function of one row, which returns a string.
#' @param hidden Character vector: the columns that a table leaves out.
#' @noRd
write_answers <- function(x, title, sentence, hidden) {
  about <- attr(x, "about")
  writeLines(c("", paste0("\t", title), ""))
  if (nrow(x) <= 4) {
    sentences <- vapply(seq_len(nrow(x)), function(i) sentence(x[i, ]), "")
    return(write_paragraph(paste0(describe_rows(x, about), sentences)))
  }
  bound <- bound_of(about)
  hidden <- c(
    hidden, "low.model", "high.model", "conf.level", "bound", if (is.null(about$titles)) "group",
    switch(bound, lower = "conf.high", upper = "conf.low")
  )
  print(as.data.frame(x)[setdiff(names(x), hidden)], digits = 3, row.names = FALSE)
  writeLines("")
  write_paragraph(c(
    if ("conf.low" %in% names(x)) {
      paste0(
        if (bound == "both") "The intervals" else paste("The one-sided", bound, "limits"), " have ",
        100 * about$level, "% confidence."
      )
    },
    if (!is.null(about$unit)) paste0("Ages are in ", about$unit, ".")
  ))
}

#' Which limits a result has. One that does not say has both
#' @param about List: what a result keeps for its printer.
#' @noRd
bound_of <- function(about) {
  c(about[["bound"]], "both")[1]
}

#' What opens each row's sentence: its group and its covariates
#' @param x A table of answers.
#' @param about List: what it keeps for its printer.
#' @noRd
describe_rows <- function(x, about) {
  own <- intersect(names(x), c(about$variables, paste0("newdata.", about$variables)))
  # A covariate that is named like a column of the answer was renamed, and that column is not it.
  own <- own[!paste0("newdata.", own) %in% own & match(own, names(x)) > 1]
  # The covariates are the columns that directly follow `group`.
  own <- own[match(own, names(x)) == seq_along(own) + 1]
  parts <- c(
    if (!is.null(about$titles)) list(about$titles[x$group]),
    lapply(own, function(name) {
      paste(sub("^newdata[.]", "", name), "=", vapply(x[[name]], format, "", digits = 4))
    })
  )
  if (length(parts) > 0) paste0(do.call(paste, c(parts, sep = ", ")), ": ")
}
