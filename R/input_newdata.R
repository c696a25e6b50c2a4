# What a result keeps of `adjust`, as plain R, so as to code `newdata` as the data were coded.

# terms, labels: those of `adjust`, with no environment.
# scope: the functions and constants that they use. variables: what `newdata` must have.
# frame: a row of the model frame for each level and stratum, whose code is in `strata`.
# titles, owners: the name of each of the engine's covariates, and its term.
# unportable: the terms whose value in a row depends on the other rows.
keep_design <- function(lifetimes, data) {
  covariates <- lifetimes$covariates
  if (is.null(covariates)) {
    return(NULL)
  }
  frame <- covariates$frame
  keys <- c(Filter(is_level, frame[covariates$used, , drop = FALSE]), lifetimes$columns["stratum"])
  firsts <- sort(unique(c(1, unlist(lapply(keys, function(key) which(!duplicated(key)))))))
  terms <- covariates$terms
  home <- environment(terms)
  attributes(terms)[c(".Environment", "dataClasses")] <- list(baseenv(), NULL)
  values <- named_values(term_calls(terms), data, home)
  constant <- vapply(values, function(x) is.function(x) || NROW(x) < nrow(frame), NA)
  design <- list(
    terms = terms, labels = covariates$labels, scope = values[constant],
    variables = setdiff(all.vars(term_calls(terms)), names(values)[constant]),
    frame = `attr<-`(frame[covariates$used[firsts], , drop = FALSE], "terms", NULL),
    strata = lifetimes$columns$stratum[firsts]
  )
  coded <- covariate_columns(design, seq_along(firsts))
  design[c("titles", "owners")] <- list(attr(coded, "titles"), attr(coded, "labels"))
  c(design, list(unportable = unportable(design, values[!constant], frame, covariates$used)))
}

is_level <- function(x) {
  is.factor(x) || is.character(x)
}

term_calls <- function(terms) {
  if (is.null(attr(terms, "predvars"))) attr(terms, "variables") else attr(terms, "predvars")
}

# The value of each name in an expression that can be found, but for base R's functions.
named_values <- function(expr, data, home) {
  variables <- all.vars(expr)
  values <- lapply(stats::setNames(nm = unique(all.names(expr))), function(name) {
    if (name %in% variables) {
      tryCatch(eval(as.name(name), data, home), error = function(e) NULL)
    } else if (!identical(get0(name, home, "function"), get0(name, baseenv(), "function"))) {
      get0(name, home, "function")
    }
  })
  Filter(Negate(is.null), values)
}

term_values <- function(design, rows) {
  eval(term_calls(design$terms), rows, list2env(design$scope, parent = baseenv()))
}

# Two rows on their own must get the values that they had among the rest.
unportable <- function(design, values, frame, used) {
  rows <- used[c(1, length(used))]
  whole <- all(design$variables %in% names(values)) && all(sapply(values, NROW) == nrow(frame))
  alone <- if (whole) {
    some <- lapply(values, function(x) if (is.null(dim(x))) x[rows] else x[rows, , drop = FALSE])
    tryCatch(suppressWarnings(term_values(design, some)), error = function(e) NULL)
  }
  same <- function(a, b) {
    if (is_level(b)) identical(level_names(a), level_names(b)) else isTRUE(all.equal(c(a), c(b)))
  }
  if (!is.null(alone)) names(frame)[!mapply(same, alone, frame[rows, , drop = FALSE])]
}

# strata() pads its labels, and names the variables in them unless they are factors.
level_names <- function(x) {
  gsub("(^|, )[^=,]*=", "\\1", trimws(gsub(" +,", ",", readable(as.character(x)))))
}

# The engine's `covariates` of each row, as a matrix, and the code of its `stratum`.
read_newdata <- function(design, newdata) {
  lacking <- setdiff(design$variables, names(newdata))
  if (length(lacking) > 0) {
    abort(
      "argument", "`newdata` has no column `", lacking[1], "`, which `adjust` uses. Give ",
      toString(paste0("`", design$variables, "`")), "."
    )
  }
  if (length(design$unportable) > 0) {
    abort(
      "unsupported", "`", design$unportable[1], "` in `adjust` depends on all the rows, so it has ",
      "no value for `newdata`. Compute it as a column of `data`, and fit again."
    )
  }
  values <- tryCatch(suppressWarnings(term_values(design, newdata)), error = function(e) {
    abort("argument", "`adjust` could not be evaluated in `newdata`: ", conditionMessage(e), ".")
  })
  old <- seq_len(nrow(design$frame))
  new <- length(old) + seq_len(nrow(newdata))
  design$frame <- design$frame[c(old, rep(1, length(new))), , drop = FALSE]
  for (j in seq_along(values)) {
    design$frame[[j]] <- with_new_rows(design$frame[[j]], new, values[[j]], names(design$frame)[j])
  }
  columns <- covariate_columns(design, c(old, new))
  stratum <- design$strata[match(columns$stratum[new], columns$stratum[old])]
  refuse_rows(is.na(stratum), "`newdata`", "is in a stratum that the data do not have.")
  columns$stratum <- NULL
  list(
    covariates = matrix(as.double(unlist(lapply(columns, `[`, new))), length(new)),
    stratum = stratum
  )
}

with_new_rows <- function(column, new, value, name) {
  refuse <- function(bad, ...) refuse_rows(bad, "`newdata`", ...)
  if (is_level(column)) {
    found <- match(readable(as.character(value)), readable(as.character(column)))
    found[is.na(found)] <- match(level_names(value), level_names(column))[is.na(found)]
    refuse(
      is.na(found), "has \"", level_names(value), "\" for `", name, "`, which the data do not ",
      "have. Their levels are ", toString(sort(unique(level_names(column))), width = 100), "."
    )
    return(replace(column, new, column[found]))
  }
  if (is_level(value) || is.logical(column) != is.logical(value) && !all(is.na(value))) {
    abort(
      "argument", "`", name, "` is ", class(column)[1], " in the data, but ", class(value)[1],
      " in `newdata`."
    )
  }
  numbers <- matrix(as.double(value), length(new))
  refuse(rowSums(!is.finite(numbers)) > 0, "has a missing or infinite `", name, "`.")
  if (is.matrix(column)) column[new, ] <- numbers else column[new] <- if (inherits(
    value, "integer64"
  )) numbers else value
  column
}

# The unit whose covariates have these means, in words.
describe_typical <- function(design, means) {
  measured <- design$titles == gsub(
    "`", "", design$owners, fixed = TRUE
  ) & !grepl(":", design$owners, fixed = TRUE)
  rest <- setdiff(design$labels, design$owners[measured])
  paste(c(
    if (any(measured)) toString(paste(design$titles[measured], "=", ages(means[measured]))),
    if (length(rest) > 0) paste("the average effect of", toString(rest))
  ), collapse = ", and ")
}
