# The arguments that describe the data, in every function that takes data.
data_arguments <- c(
  "subset", "na.action", "adjust", "weights", "resolution", "rounding", "withdrawn", "entry",
  "ages", "cause"
)

# All that the user said of their data, as one object. `frame` is that of the exported function.
#
# x, data, x_expr, data_expr, caller: the two values, and how and where they were written.
# given: the expression of each of the `data_arguments` that was given.
# values: where their values are found. One that is written in terms of `data` has none.
#
# A wrapper passes the object on as `x`, so that its own caller's names survive.
capture_input <- function(frame, caller, data_expr = substitute(data, frame)) {
  input <- list(x_expr = substitute(x, frame), data_expr = data_expr, caller = caller)
  check_given(identical(input$x_expr, substitute()), "x", "lifetimes, a Surv object or a formula")
  x <- if (is.null(frame$data)) {
    checked_response(frame$x, list(expr = input$x_expr, scope = caller))
  } else {
    checked_response(x_beside_data(frame, input))
  }
  if (inherits(x, "ageingtest_input")) {
    input <- x
  } else {
    input <- structure(c(list(x = x, data = frame$data), input), class = "ageingtest_input")
    check_second_argument(input, input$data, input$data_expr)
  }
  given <- Filter(function(name) is_given(name, frame), intersect(data_arguments, names(frame)))
  input$given <- lapply(stats::setNames(nm = given), function(name) {
    eval(call("substitute", as.name(name)), frame)
  })
  input$values <- frame
  input
}

# Reads the lifetimes of an input. Returns
#
# columns: for the engine, in the order of the groups.
# labels, titles, ends: each group's value, its name in print, and its last row.
# covariates: those of `adjust`, with the rows of their frame that were `used`, in that order,
#   and the terms that are the `owners` of the engine's columns.
# causes: the kind of each row, if `cause` was given.
# source: "lifetimes", "events" or "periods".
# recording: the `resolution`, `rounding`, `withdrawn` and `ages` that were given.
# name, by, adjust, dropped, unit, coding: for the result.
read_lifetimes <- function(input, groups = FALSE) {
  parts <- if (inherits(input$x, c("survreg", "coxph"))) {
    read_model(input)
  } else {
    read_arguments(input, groups)
  }
  response <- read_response(parts$response)
  if (inherits(parts$response, "Surv") && any(c("entry", "lower") %in% names(response$columns))) {
    response$unit <- Find(Negate(is.null), list(unit_of_pair(parts$written), response$unit))
  }
  columns <- join_columns(response$columns, parts)
  columns$since <- read_entry(input, length(columns$time), response$unit)
  columns$cause <- read_cause(input, response)
  columns$row <- seq_along(columns$time)
  columns <- take_subset(columns, input, parts$written)
  if (response$source == "lifetimes" && is.null(response$cells)) {
    warn_slips(columns, input, parts$written)
  }
  if (!"na.action" %in% names(input$given)) {
    warn_blank_entries(columns, input$given$entry)
  }
  chosen <- length(columns$time)
  columns <- drop_missing(columns, read_na_action(input))
  dropped <- chosen - length(columns$time) + sum(parts$dropped)
  check_counts(columns$weights)
  columns <- unfold_chart(columns, response$cells)
  check_rows(length(columns$time))
  warn_grouped_table(input$data, c(parts$variables, all.vars(parts$covariates$terms)))
  lifetimes <- arrange_groups(enter_late(columns, response$source), parts$groups)
  lifetimes$covariates <- if (!is.null(parts$covariates)) {
    c(parts$covariates, list(used = lifetimes$columns$covariates))
  }
  lifetimes$causes <- lifetimes$columns$cause
  terms <- covariate_columns(parts$covariates, lifetimes$columns$covariates)
  lifetimes$covariates$owners <- attr(terms, "labels")
  lifetimes$columns <- engine_columns(lifetimes$columns, terms, response$source)
  recording <- read_recording(input, response$unit)
  open <- names(Filter(is.null, recording[names(response$recording)]))
  recording[open] <- response$recording[open]
  if (!is.null(response$cells)) {
    recording <- chart_recording(recording)
  }
  c(lifetimes, list(
    source = response$source, recording = recording, name = data_name(parts$name, input, recording),
    adjust = parts$covariates$labels, unit = response$unit, dropped = dropped,
    coding = if (inherits(parts$response, "Surv")) status_coding(parts$written)
  ))
}

warn_slips <- function(columns, input, written) {
  if (!inherits(input$x, c("survreg", "coxph"))) {
    warn_survivor_flag(written)
    warn_cause_groups(columns, written)
    warn_survey_weights(columns)
    blank <- anyNA(columns[c("time", "status")], recursive = TRUE)
    if (blank && !"na.action" %in% names(input$given)) {
      warn_blank_survivors(columns, written)
    }
  }
}

data_name <- function(name, input, recording) {
  subset <- input$given$subset
  paste0(
    name, if (!is.null(subset)) paste(", subset", shorten(subset)),
    if (!is.null(input$values$ages)) {
      bounds <- ages(recording$ages[is.finite(recording$ages)])
      paste0(", ages ", if (length(bounds) == 1) "from ", paste(bounds, collapse = " to "))
    }
  )
}

# The columns that the engine takes, once what depends on groups and covariates has been checked.
engine_columns <- function(columns, terms, source) {
  if (source == "events") {
    own <- c(columns[names(columns) %in% c("entry", "weights")], list(group = columns$group), terms)
    names(own)[names(own) %in% names(terms)] <- "adjust"
    for (i in which(lengths(own) > 0)) refuse_changes(own[i], columns$system, columns$row)
  } else if (source == "periods") {
    refuse_overlaps(columns, c(columns[names(columns) == "group"], terms), columns$row)
    copies <- if (is.null(columns$weights)) 1 else columns$weights
    columns$weights <- columns$failures * copies
    columns$exposure <- columns$exposure * copies
  }
  c(columns[setdiff(names(columns), c("group", "covariates", "row", "failures", "cause"))], terms)
}

read_arguments <- function(input, groups) {
  if (inherits(input$x, "formula")) {
    parts <- read_formula(input, groups)
  } else if (is.null(input$data) || !is.null(input$values$adjust)) {
    parts <- list(
      response = input$x, name = shorten(input$x_expr),
      written = list(expr = input$x_expr, data = NULL, scope = input$caller)
    )
  } else {
    refuse_missing_tilde(input)
  }
  parts$weights <- read_weights(input)
  parts$covariates <- read_adjust(input)
  parts
}

# One list of vectors, from which `subset` and missing values take whole rows.
join_columns <- function(columns, parts) {
  columns$group <- parts$groups$codes
  columns$weights <- parts$weights
  columns$covariates <- parts$covariates$rows
  unequal <- names(columns)[lengths(columns) != length(columns$time)][1]
  if (!is.na(unequal)) {
    other <- c(group = "the groups", weights = "`weights`", covariates = "`adjust`")[[unequal]]
    abort(
      "data", "The lifetimes in `x` and ", other, " differ in length: ", length(columns$time),
      " and ", length(columns[[unequal]]), ". Take both from `data`."
    )
  }
  columns
}

arrange_groups <- function(columns, groups) {
  if (is.null(groups$labels) || length(columns$time) == 0) {
    return(list(columns = columns, labels = "all", ends = length(columns$time)))
  }
  sizes <- tabulate(columns$group, length(groups$labels))
  list(
    columns = lapply(columns, `[`, order(columns$group)), by = groups$by,
    labels = groups$labels[sizes > 0], titles = groups$titles[sizes > 0],
    ends = cumsum(sizes[sizes > 0])
  )
}

read_recording <- function(input, unit) {
  chosen <- function(name) {
    choice <- check_option(input$values[[name]], name)
    if (choice != "auto") choice
  }
  step <- if (!is.null(input$values$resolution)) {
    check_number(in_unit(input$values$resolution, unit, "resolution"), "resolution")
  }
  list(
    resolution = step, rounding = chosen("rounding"), withdrawn = chosen("withdrawn"),
    ages = read_window(input$values$ages, unit)
  )
}

read_na_action <- function(input) {
  action <- if (!is.null(input$given$na.action)) input$values$na.action
  if (is.null(action) && inherits(input$x, "formula")) {
    action <- getOption("na.action")
  }
  if (!is.null(action)) {
    tryCatch(match.fun(action), error = function(e) {
      abort(
        "argument", "`na.action` must be a function such as na.omit, not ", describe(action), "."
      )
    })
  }
}

drop_missing <- function(columns, na_action) {
  force(na_action)
  if (!anyNA(columns, recursive = TRUE)) {
    return(columns)
  }
  if (is.null(na_action)) {
    return(lapply(columns, `[`, do.call(stats::complete.cases, unname(columns))))
  }
  kept <- tryCatch(na_action(list2DF(columns)), error = function(e) NULL)
  if (!is.data.frame(kept) || anyNA(kept)) {
    abort(
      "data", "The data have missing values, which `na.action` does not drop. ",
      "Use `na.action = na.omit`."
    )
  }
  as.list(kept)[names(columns)]
}

# The engine checks this too, but data far past the limit could not reach it.
check_rows <- function(rows) {
  limit <- registry()$rows
  if (rows > limit) {
    abort(
      "limit", "`x` has ", whole_number(rows), " rows, and the limit is ", whole_number(limit),
      ". Count equal rows and give `weights`, or test a random subset."
    )
  }
}
