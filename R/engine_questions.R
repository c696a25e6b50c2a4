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
#' @param level,model,weibull,survived,bound The user's `conf.level`, and the arguments so named.
#' @noRd
check_life_options <- function(record, level, model = "auto", weibull = NULL, survived = NULL,
                               bound = "both") {
  options <- list(
    model = check_option(model, "model", c("auto", "none", names(registry()$models))),
    shape = if (!is.null(weibull)) check_number(weibull, "weibull"),
    survived = if (!is.null(survived)) check_ages(survived, "survived", record$unit, single = TRUE),
    level = check_number(level, "conf.level"),
    bound = check_option(bound, "bound")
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

#' Checks ages that may be infinite, and returns them as numbers in the data's unit
#' @param value The user's argument.
#' @param name String: its name.
#' @param unit String: the unit of the data, or `NULL`.
#' @param single Logical: whether it must be one age.
#' @noRd
check_age_limits <- function(value, name, unit, single = FALSE) {
  unlimited <- is.numeric(value) & value %in% Inf
  finite <- if (any(unlimited)) replace(value, unlimited, 0) else value
  replace(check_ages(finite, name, unit, single), unlimited, Inf)
}

#' The age that the units of each group are taken to have reached
#' @param shape A result of `ageing_shape()`.
#' @param options List from `check_life_options()`.
#' @noRd
age_survived <- function(shape, options) {
  first_ages <- unlist(lapply(attr(shape, "about")$watched, `[`, 1))
  if (is.null(options$survived)) first_ages else options$survived
}

#' Refuses at once a question that would fill the memory, or run for hours
#'
#' Each distinct answer takes several passes over its group's data.
#' @param shape A result of `ageing_shape()`.
#' @param values Numeric vector: the probabilities, ages or ratios that are asked for.
#' @param name String: the name of that argument.
#' @param newdata The user's `newdata`, or `NULL`.
#' @noRd
check_question_size <- function(shape, values, name, newdata = NULL) {
  most_rows <- 1e6
  most_work <- 1e9
  about <- attr(shape, "about")
  sizes <- diff(c(0, attr(shape, "record")$ends))
  units <- max(1, NROW(newdata))
  # A row of `newdata` that names its group is answered in that group alone.
  own_groups <- !is.null(about$by) && all(about$by %in% names(newdata))
  rows <- as.double(length(values)) * units * if (own_groups) 1 else length(sizes)
  data_rows <- if (own_groups) mean(sizes) else sum(sizes)
  distinct <- as.double(length(unique(values))) * units
  asked <- paste0(
    "`", name, "` has ", counted(length(values), "value"),
    if (units > 1) paste(", for", whole_number(units), "rows of `newdata`")
  )
  if (rows > most_rows) {
    abort(
      "limit", asked, ". The result would have ", whole_number(rows), " rows, and the limit is ",
      whole_number(most_rows), ". Ask for fewer at a time."
    )
  }
  if (distinct * data_rows > most_work) {
    abort(
      "limit", asked, ". With ", whole_number(round(data_rows)), " rows of data, the limit is ",
      whole_number(floor(most_work / data_rows)), " distinct answers, as each has its own ",
      "confidence limits. Ask for fewer, and interpolate between them."
    )
  }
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
