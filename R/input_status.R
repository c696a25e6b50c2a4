# What a status column means, as far as its name and its values tell.

# `cens` and `censor` are left out, as they mark events in well-known data sets.
marks_survivors <- function(name) {
  words <- paste0(
    "^(is|was|still|right)?[._ ]?(censored|cnsr|suspended|suspensions?|susp|survived|surviving|",
    "survivors?|alive|working|running|unfailed|not[._ ]?failed|run[._ ]?out)[._ ]?(flag|ind)?$"
  )
  length(name) == 1 && grepl(words, lower_case(name))
}

names_a_status <- function(name) {
  words <- "^(is|has)?[._ ]?(status|state|events?|fail(ed|ure)?|death|dead|died|cens(or)?|broken?)$"
  marks_survivors(name) || (length(name) == 1 && grepl(words, lower_case(name)))
}

# An expression that is true of the failures, or NULL if the values do not say which they are.
failure_test <- function(expr, values) {
  name <- column_name(expr)
  if (is.character(values) || is.factor(values)) {
    return(failure_words(expr, as.character(values), name))
  }
  if (!marks_survivors(name)) {
    expr
  } else if (is.logical(values) || (all(values %in% c(0, 1, NA)) && lower_case(name) != "cnsr")) {
    call("!", expr)
  } else {
    call("==", expr, if (any(values == 0, na.rm = TRUE) || lower_case(name) == "cnsr") 0 else 1)
  }
}

failure_words <- function(expr, values, name) {
  seen <- unique(values[!is.na(values)])
  words <- lower_case(as_text(seen))
  answers <- list(c("y", "yes", "t", "true", "1", "x"), c("n", "no", "f", "false", "0"))
  # "F" is a failure, unless it stands beside "T" or in a column that marks survivors.
  if (marks_survivors(name)) {
    answers <- rev(answers)
  } else if (!any(words == "t")) {
    answers <- list(c(answers[[1]], "f"), setdiff(answers[[2]], "f"))
  }
  failing <- words %in% c(
    answers[[1]], "fail", "failed", "failure", "broken", "dead", "death", "died", "event"
  )
  lasting <- words %in% answers[[2]] | means_lasting(words)
  # Where only one kind is marked, an empty cell is the other.
  if (!any(lasting) || !any(failing)) {
    if (any(failing)) lasting[words == ""] <- TRUE else failing[words == ""] <- TRUE
  }
  unknown <- !failing & !lasting
  if (!any(failing) || !all(is_blank(words[unknown]))) {
    return(NULL)
  }
  test <- is_among(expr, seen[failing])
  if (any(unknown)) call("ifelse", is_among(expr, seen[unknown]), NA, test) else test
}

means_lasting <- function(words) {
  words %in% c(
    "s", "c", "ok", "susp", "suspension", "censor", "cens", "pass", "passed", "removed"
  ) |
    vapply(words, marks_survivors, NA)
}

# Surv() takes the 2 of a status of 1 and 2 for the failure, and many sheets mean the opposite.
status_coding <- function(written) {
  values <- written_value(written_parts(written)[["event"]], written)
  plain <- is.numeric(values) && !identical(as.list(written$expr)[["type"]], "interval")
  if (plain && isTRUE(suppressWarnings(max(values, na.rm = TRUE)) == 2)) " (status 2)"
}

is_among <- function(expr, values) {
  if (length(values) == 1) call("==", expr, values) else call("%in%", expr, values)
}

# A status that Surv() would refuse, or misread.
refuse_status <- function(expr, values, written) {
  text <- is.character(values) || is.factor(values)
  coded <- !is.numeric(values) || all(values %in% c(0, 1, NA)) || all(values %in% c(1, 2, NA))
  if (text || !coded) {
    test <- if (text || marks_survivors(column_name(expr))) failure_test(expr, values)
    abort(
      if (is.factor(values)) "unsupported" else "data",
      "The status `", shorten(expr), "` in `x` is not coded 0/1, 1/2 or FALSE/TRUE: it has ",
      first_found(values, Find(any, list(!values %in% c(0, 1, NA), !is.na(values)))), ". ",
      if (is.factor(values)) "A factor would make a multi-state Surv object. ",
      status_cure(expr, values, test, written), "."
    )
  }
}

status_cure <- function(expr, values, test, written) {
  if (!is.null(test)) {
    return(advise(written, mended(written, event = test)))
  }
  if (sum(!values %in% c(0, 1, NA)) == 1 && !any(values %in% 2)) {
    return("Correct that cell; or if the row is a total, leave it out of `data`")
  }
  seen <- sort(unique(as.vector(values)))
  if (is.numeric(seen)) {
    test <- is_among(expr, as.double(max(seen)))
    return(paste0(
      "Say which of ", toString(seen, width = 80), " is a failure. ",
      advise(written, mended(written, event = test)), " if it is ", max(seen)
    ))
  }
  words <- lower_case(as_text(seen))
  lasting <- means_lasting(words) | words == ""
  if (any(lasting) && !all(lasting)) {
    test <- call("!", call("%in%", expr, seen[lasting]))
    return(paste0(
      "Say which of ", quoted(utils::head(seen, 8)), " are failures. If all but ",
      quoted(seen[lasting]),
      " are, ", sub("^W", "w", advise(written, mended(written, event = test))),
      ". To tell kinds of failure apart, also give ageing_shape() `cause = ", shorten(expr), "`"
    ))
  }
  paste0(
    "Say which of ", quoted(utils::head(seen, 8)), " are failures. ",
    advise(written, mended(written, event = call("%in%", expr, quote(failures)))),
    ", where `failures` holds every spelling of those"
  )
}
