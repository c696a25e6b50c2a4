# Questions to a shape. It keeps its record as plain R, and the engine fits that again.

keep_record <- function(lifetimes, data) {
  c(
    lifetimes[c("columns", "ends", "source", "recording")],
    list(unit = lifetimes$unit, design = keep_design(lifetimes, data))
  )
}

kept_record <- function(shape, name) {
  if (!inherits(shape, "ageing_shape")) {
    abort(
      "argument", "`", name, "` must be a result of ageing_shape(), not ", describe(shape), "."
    )
  }
  if (is.null(attr(shape, "record"))) {
    abort(
      "unsupported", "`", name, "` was saved by an earlier version, which did not keep the data. ",
      "Run ageing_shape() again."
    )
  }
  attr(shape, "record")
}

group_columns <- function(record, i) {
  if (length(record$ends) == 1) {
    return(record$columns)
  }
  lapply(record$columns, `[`, seq(c(0, record$ends)[i] + 1, record$ends[i]))
}

# The engine's `result` or `refusal` for the i-th group, or if `i` is NULL, for the whole record.
ask_group <- function(operation, record, i, ...) {
  columns <- if (is.null(i)) record$columns else group_columns(record, i)
  ends <- if (is.null(i)) record$ends else length(columns$time)
  groups <- c(list(source = record$source, ends = ends), record$recording)
  ask(operation, groups = groups, ..., .columns = columns, .threads = thread_count())[[1]]
}

# Each group's hazard curve, or NULL. A shape that an earlier version saved holds its own.
hazard_curves <- function(shape) {
  if (!is.null(attr(shape, "curves"))) {
    return(attr(shape, "curves"))
  }
  answers <- ask_about("curves", attr(shape, "record"), level = attr(shape, "about")$level)
  curves <- stats::setNames(lapply(answers, `[[`, "result"), shape$groups$group)
  replace(curves, is.na(shape$groups$failures), list(NULL))
}

# Each analysed group's result of `question(i)`, by its number. A refusal becomes a warning, or if
# no group has an answer, an error.
ask_each <- function(shape, question, asked = seq_len(nrow(shape$groups))) {
  asked <- asked[!is.na(shape$groups$failures[asked])]
  if (length(asked) == 0) {
    abort("too_few", "No such group was analysed, so nothing can be asked of it.")
  }
  answers <- lapply(asked, question)
  refusals <- stats::setNames(lapply(answers, `[[`, "refusal"), shape$groups$group[asked])
  report_refusals(refusals, grouped = any(lengths(refusals) == 0))
  Filter(Negate(is.null), stats::setNames(lapply(answers, `[[`, "result"), asked))
}

# What the i-th group's verdict says, as far as its estimates must respect it.
trend_of <- function(shape, i) {
  group <- shape$groups[i, ]
  if (turns(group$shape)) "turning" else if (is.na(group$rate)) "changing" else "constant"
}

turns <- function(shapes) {
  shapes %in% c("bathtub", "hump", "irregular")
}

#' The engine's options for one group
#' @param shape A result of `ageing_shape()`.
#' @param i Integer: the number of the group.
#' @param options List from `check_life_options()`.
#' @noRd
options_for <- function(shape, i, options) {
  c(options, list(trend = trend_of(shape, i)))
}

#' Checks the arguments that say how lives are to be estimated
#' @param record List: the data that a shape keeps.
#' @param level,model,weibull,survived The user's `conf.level`, and the arguments of those names.
#' @noRd
check_life_options <- function(record, level, model = "auto", weibull = NULL, survived = NULL) {
  options <- list(
    model = check_option(model, "model", c("auto", "none", names(registry()$models))),
    shape = if (!is.null(weibull)) check_number(weibull, "weibull"),
    survived = if (!is.null(survived)) check_ages(survived, "survived", record$unit, single = TRUE),
    level = check_number(level, "conf.level")
  )
  if (!options$model %in% c("auto", "weibull") && !is.null(weibull)) {
    abort(
      "argument", "`weibull` fixes a Weibull shape, but `model` is \"", options$model, "\". ",
      "Give only one."
    )
  }
  options
}

# Ages as numbers in the record's unit, with any repeats.
check_ages <- function(value, name, unit, single = FALSE) {
  value <- in_unit(value, unit, name)
  if (any(check_numbers(value, name, single = single) < 0)) {
    abort("argument", "`", name, "` must be 0 or more, not ", describe(value[value < 0][1]), ".")
  }
  as.double(value)
}

# For each group: the `rows` of `newdata` that apply to it, as the engine's `units`, and whether
# each lies `outside` the covariates that were watched. Without `newdata` it is one typical unit.
units_asked <- function(shape, record, newdata) {
  groups <- seq_len(nrow(shape$groups))
  if (is.null(newdata)) {
    return(lapply(groups, function(i) list(rows = 1, outside = FALSE)))
  }
  if (!is.data.frame(newdata) || nrow(newdata) == 0) {
    abort("argument", "`newdata` must be a data frame with rows, not ", describe(newdata), ".")
  }
  own <- groups_in(newdata, shape)
  if (is.null(record$design) && is.null(own)) {
    abort(
      "argument", "`newdata` gives covariates, but none were fitted. Give them to ageing_shape() ",
      "in `adjust`."
    )
  }
  coded <- if (!is.null(record$design)) read_newdata(record$design, newdata)
  lapply(groups, function(i) {
    rows <- if (is.null(own)) seq_len(nrow(newdata)) else which(own == i)
    c(list(rows = rows), units_in_group(coded, rows, group_columns(record, i), shape, i))
  })
}

# The group that each row names, or NULL if the rows lack the variables that make the groups.
groups_in <- function(newdata, shape) {
  about <- attr(shape, "about")
  if (!is.null(about$by) && all(about$by %in% names(newdata))) {
    named <- do.call(paste, c(unname(newdata[about$by]), sep = ", "))
    own <- match(level_names(named), level_names(about$titles))
    refuse_rows(
      is.na(own), "`newdata`", "is in the group \"", named, "\", which the data do not have."
    )
    own
  }
}

units_in_group <- function(coded, rows, columns, shape, i) {
  if (is.null(coded)) {
    alike <- lapply(rows, function(row) list(covariates = NULL, stratum = 0))
    return(list(units = alike, outside = logical(length(rows))))
  }
  strata <- rep(1, length(rows))
  if (!is.null(coded$stratum)) {
    strata <- match(coded$stratum[rows], sort(unique(columns$stratum)))
    refuse_rows(
      is.na(strata), "`newdata`", "is in a stratum that the group \"", shape$groups$group[i],
      "\" does not have.",
      rows = rows
    )
  }
  watched <- vapply(columns[startsWith(names(columns), "covariate")], range, c(0, 0))
  slack <- 1e-8 * (watched[2, ] - watched[1, ])
  values <- t(coded$covariates[rows, , drop = FALSE])
  list(
    units = lapply(seq_along(rows), function(k) {
      list(covariates = values[, k], stratum = strata[k] - 1)
    }),
    outside = colSums(values < watched[1, ] - slack | values > watched[2, ] + slack) > 0
  )
}

# One table of each group's `answers`, which have `each` rows for each unit: the group, the columns
# of `newdata` that matter, and then the answers.
answer_table <- function(shape, answers, units, newdata, each) {
  shown <- intersect(names(newdata), attr(shape, "record")$design$variables)
  table <- do.call(rbind, lapply(names(answers), function(name) {
    i <- as.integer(name)
    rows <- rep(units[[i]]$rows, each = each)
    columns <- c(list(group = rep(shape$groups$group[i], length(rows))), answers[[name]])
    own <- lapply(as.list(newdata)[shown], `[`, rows)
    names(own) <- paste0(ifelse(shown %in% names(columns), "newdata.", ""), shown)
    list2DF(append(columns, own, after = 1))
  }))
  rownames(table) <- NULL
  table
}
