# The `response`, the data's `name`, and any `groups`, with the `variables` that make them.
read_formula <- function(input, groups) {
  formula <- input$x
  data <- input$data
  check_data(data)
  if (length(formula) != 3) {
    abort(
      "argument", "The formula `x` has no left side. Write it as `Surv(time, status) ~ 1`, or as ",
      "`time ~ 1` if every unit failed."
    )
  }
  left <- formula[[2]]
  environment(formula) <- with_survival(environment(formula), all.names(formula))
  written <- list(expr = left, data = data, scope = environment(formula), right = formula[[3]])
  response <- evaluate(checked_response(eval(left, data, written$scope), written), left, "x")
  parts <- list(
    response = response, name = shorten(left), variables = all.vars(formula[[3]]), written = written
  )
  if (!is.null(data) && is.language(input$data_expr)) {
    parts$name <- paste(parts$name, "in", shorten(input$data_expr))
  }
  if (!identical(formula[[3]], 1) && !identical(formula[[3]], 1L)) {
    if (!groups) {
      refuse_groups(response, written)
    }
    parts$groups <- read_groups(formula, data)
    warn_status_groups(response, written)
  }
  parts
}

check_data <- function(data) {
  if (!is.null(data) && !is.list(data) && !is.environment(data)) {
    abort("argument", "`data` must be a data frame, not ", describe(data), ".")
  }
}

refuse_groups <- function(response, written) {
  right <- shorten(written$right)
  status <- failure_test(written$right, written_value(written$right, written))
  abort(
    "unsupported", "The formula `x` has `", right, "` on its right, where a test takes only `1`. ",
    if (!inherits(response, c("Surv", our_responses)) && !is.null(status)) {
      paste0(
        "If it is a status, ", sub("^W", "w", advise(written, mended(written, event = status), 1)),
        ". "
      )
    },
    "For covariates, write `adjust = ~ ", right, "`. For separate groups, use ageing_screen()."
  )
}

our_responses <- c("event_log", "period_counts", "service_life", "warranty_chart")

# Lets a formula use our responses, and survival's functions, when their packages are not attached.
# What rms calls strat(), survival calls strata().
with_survival <- function(scope, names) {
  wanted <- intersect(c("Surv", "strata", "strat", our_responses), names)
  wanted <- wanted[!vapply(wanted, exists, NA, envir = scope, mode = "function")]
  if (length(wanted) == 0) {
    return(scope)
  }
  known <- mget(our_responses, environment(with_survival))
  if (!all(wanted %in% names(known)) && requireNamespace("survival", quietly = TRUE)) {
    known <- c(known, Surv = survival::Surv, strata = survival::strata, strat = survival::strata)
  }
  list2env(known[names(known) %in% wanted], parent = scope)
}

# Forces `value`, which the user wrote as `expr`.
evaluate <- function(value, expr, argument) {
  tryCatch(value, error = function(e) {
    if (inherits(e, "ageingtest_error")) {
      stop(e)
    }
    abort(
      "data", "`", shorten(expr), "` in `", argument, "` could not be evaluated: ",
      conditionMessage(e), ". Check it against the columns of `data`."
    )
  })
}

# The model frame of a formula's right side, with every row.
right_side <- function(formula, data, argument) {
  right <- formula[[length(formula)]]
  terms <- evaluate(stats::delete.response(stats::terms(formula, data = data)), right, argument)
  refuse_specials(terms, argument)
  frame <- evaluate(
    naming_columns(
      stats::model.frame(terms, data, na.action = stats::na.pass), formula, argument, data,
      environment(formula)
    ),
    right, argument
  )
  warn_twin_labels(label_sources(frame, data))
  frame
}

# For each variable of some terms, the function that makes it, or "".
variable_heads <- function(terms) {
  bare <- function(expr) if (call_head(expr) == "(") bare(expr[[2]]) else expr
  vapply(as.list(attr(terms, "variables"))[-1], function(expr) call_head(bare(expr)), "")
}

refuse_specials <- function(terms, argument) {
  dependent <- "the tests take units to be independent. For a rate in each cluster, use strata()"
  reasons <- c(
    cluster = dependent, frailty = dependent, "|" = dependent,
    offset = paste(
      "every coefficient is fitted. If it is an exposure, give that to period_counts().",
      "Otherwise give the variable as an ordinary covariate"
    ),
    tt = "it needs coxph(). Split the follow-up into rows of Surv(start, stop, event)",
    pspline = "no penalty is applied. Use splines::ns()",
    ridge = "no penalty is applied. Give the variables as ordinary covariates"
  )
  heads <- sub("^frailty[.].*", "frailty", variable_heads(terms))
  first <- which(heads %in% names(reasons))[1]
  if (!is.na(first)) {
    term <- attr(terms, "variables")[[first + 1]]
    abort(
      "unsupported", "`", argument, "` has the term `", shorten(term),
      "`, which cannot be honoured: ", reasons[[heads[first]]], " in `adjust`."
    )
  }
}

# Each row's group as `codes` for the `labels`, in the order of survfit().
read_groups <- function(formula, data) {
  frame <- right_side(formula, data, "x")
  terms <- attr(frame, "terms")
  used <- which(rowSums(as.matrix(attr(terms, "factors"))) > 0)
  plain <- vapply(frame[used], function(value) is.atomic(value) && is.null(dim(value)), NA)
  if (!all(plain) || (length(used) == 0 && attr(terms, "intercept") == 0)) {
    abort(
      "argument", "The right side of the formula `x`, `", shorten(formula[[3]]),
      "`, must be `1` or grouping variables. Covariates go in `adjust`."
    )
  }
  if (length(used) == 0) {
    return(NULL)
  }
  variables <- Map(group_variable, frame[used], as.list(attr(terms, "variables"))[used + 1],
    is_strata(variable_heads(terms)[used])
  )
  codes <- replace(
    Reduce(cross_codes, lapply(variables, function(one) as.double(one$values))),
    !stats::complete.cases(frame), NA
  )
  first <- match(seq_len(max(0, codes, na.rm = TRUE)), codes)
  check_measurements(frame[used], codes)
  titled <- lapply(unname(variables), function(one) one$titles[as.integer(one$values)[first]])
  titles <- do.call(paste, c(titled, sep = ", "))
  list(
    codes = as.integer(codes), titles = titles, by = unname(vapply(variables, `[[`, "", "name")),
    labels = if (length(used) == 1) levels(variables[[1]]$values)[seq_along(titles)] else titles
  )
}

# A measurement on the right of a formula makes a small group of each of its values.
check_measurements <- function(variables, codes) {
  measured <- Filter(function(x) is.numeric(x) && length(unique(x)) > 10, variables)
  sizes <- tabulate(codes)
  if (length(measured) > 0 && stats::median(sizes[sizes > 0]) < 20) {
    hopeless <- sum(sizes > 0) > 1000 && mean(sizes[sizes > 0]) < 1.5
    (if (hopeless) abort else warn)(
      if (hopeless) "unsupported" else "measured",
      "`", names(measured)[1], "` looks like a measurement, but on the right of `x` it makes ",
      counted(sum(sizes > 0), "separate group"), ". For a covariate, write `~ 1` and `adjust = ~ ",
      paste(names(measured), collapse = " + "), "`. If groups were meant, give `factor(",
      names(measured)[1], ")`."
    )
  }
}

group_variable <- function(values, expr, stratifying) {
  if (is.character(values)) {
    values <- readable(values)
  } else if (is.factor(values)) {
    levels(values) <- readable(replace(levels(values), is.na(levels(values)), "NA"))
  }
  values <- factor(replace(values, is.na(values), NA))
  name <- if (stratifying) toString(all.vars(expr)) else shorten(expr)
  # strata() pads its labels, and names the variables in them unless they are factors.
  unpadded <- trimws(gsub(" +,", ",", levels(values)))
  if (stratifying && !anyDuplicated(unpadded)) {
    levels(values) <- unpadded
  }
  named <- stratifying && all(grepl("=", levels(values), fixed = TRUE))
  list(values = values, name = name, titles = paste0(if (!named) paste0(name, "="), levels(values)))
}
