# Runs one request in Java and returns its value.
#
# request: a named list, with the members of the Java class Request.
# data: a named list of numeric columns.
# collect: a function of the value and of `fetch(i)`, which gets the reply's i-th long array.
# carry: a function that answers the tasks that the job hands out.
# waiting: a function that is called between polls.
engine <- function(request, data = NULL, collect = NULL, carry = NULL, waiting = NULL) {
  start_jvm()
  # sprintf() and the JSON parser both follow the numeric locale.
  locale <- Sys.getlocale("LC_NUMERIC")
  set_numeric_locale("C")
  id <- the$job <- (if (is.null(the$job)) 0L else the$job) %% 1000000000L + 1L
  bar <- progress_bar()
  on.exit({
    bridge("Z", "close", id)
    bar$close()
    set_numeric_locale(locale)
  })
  reply <- start_job(id, request, data)
  repeat {
    reply <- jsonlite::parse_json(reply)
    switch(names(reply),
      value = return(if (is.null(collect)) reply$value else fetching(id, reply$value, collect)),
      error = engine_error(reply$error),
      progress = bar$update(reply$progress$stage, reply$progress$fraction),
      tasks = for (answer in carry(reply$tasks, bar)) {
        bridge("Z", "answer", id, java_doubles(answer))
      }
    )
    if (!is.null(waiting)) {
      waiting()
    }
    # Lets R see Ctrl-C.
    Sys.sleep(0)
    reply <- bridge("S", "poll", id)
  }
}

bridge <- function(returns, method, ...) {
  rJava::.jcall("org/ageingtest/bridge/Bridge", returns, method, ...)
}

start_job <- function(id, request, data) {
  if (is.null(request$threads)) {
    request$threads <- 1
  }
  for (name in names(data)) {
    bridge("Z", "send", id, name, java_doubles(data[[name]]))
  }
  bridge("S", "start", id, to_json(request))
}

# A plain vector is freed as the call returns, while a .jarray() would hold
# Java's memory until R next collects garbage. But one value goes as a scalar.
java_doubles <- function(x) {
  check_room(length(x))
  if (length(x) < 2) rJava::.jarray(as.double(x)) else x
}

check_room <- function(doubles) {
  if (doubles > 1e5 && !bridge("Z", "hasRoom", as.double(doubles))) {
    # Java objects that R no longer uses are released only by R's collector.
    gc()
    if (!bridge("Z", "hasRoom", as.double(doubles))) {
      engine_error(list(kind = "memory"))
    }
  }
}

fetching <- function(id, value, collect) {
  fetched <- 0
  result <- collect(value, function(i) {
    values <- bridge("[D", "column", id, as.integer(i - 1))
    fetched <<- fetched + length(values)
    values
  })
  if (fetched > 1e6) {
    # Releases Java's copies.
    gc()
  }
  result
}

engine_error <- function(error) {
  if (error$kind == "memory") {
    abort(
      "memory", "Java ran out of memory. Use less data or a smaller `B`, or restart R and ",
      "set options(java.parameters = \"-Xmx2g\") before anything starts Java."
    )
  }
  abort(error$kind, error$message)
}

# jsonlite::toJSON() loses digits, and takes longer than an asymptotic test.
to_json <- function(x) {
  if (is.list(x)) {
    x <- x[!vapply(x, is.null, NA)]
    members <- sprintf("\"%s\":%s", names(x), vapply(x, to_json, ""))
    return(paste0("{", paste(members, collapse = ","), "}"))
  }
  # Strings are checked names, or the engine's own JSON, which has no backslashes.
  text <- if (is.character(x)) {
    sprintf("\"%s\"", gsub("\"", "\\\"", x, fixed = TRUE))
  } else if (is.logical(x)) {
    c("false", "true")[x + 1]
  } else {
    sprintf("%.17g", x)
  }
  if (is.object(x)) paste0("[", paste(text, collapse = ","), "]") else text
}

# Marks a vector that is an array in JSON even if it has one element.
json_array <- function(x) {
  class(x) <- "ageingtest_array"
  x
}

# One member of each of the rows that the engine returned, with NA where it is absent.
pluck <- function(rows, name, missing = NA_real_) {
  vapply(rows, function(row) if (is.null(row[[name]])) missing else row[[name]], missing)
}

# 52 bits from R's generator, which a double holds exactly.
draw_seed <- function() {
  sum(floor(stats::runif(2) * 2^26) * c(2^26, 1))
}

# The tests, their settings and the families, which only Java lists.
registry <- function() {
  if (is.null(the$registry)) {
    the$registry <- engine(list(operation = "registry"))
  }
  the$registry
}
