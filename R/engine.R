# Runs one job in Java and returns its reply.
#
# job: what ask() makes.
# columns: a named list of numeric vectors.
# carry: a function that answers the tasks that the job hands out.
# waiting: a function that is called between polls.
run_job <- function(job, columns, carry, waiting) {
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
  start_job(id, job, columns)
  values <- list2env(list(last = c(0, 0)))
  repeat {
    said <- if (isTRUE(the$serving)) serve_functions(id, values) else bridge("S", "poll", id, 100L)
    said <- jsonlite::parse_json(said)
    kind <- names(said)
    if (kind == "value") {
      return(fetching(id, said$value, job$read))
    }
    content <- read_one(protocol[[kind]], said[[kind]], kind)
    switch(kind,
      error = engine_error(content),
      warning = warn(content$kind, content$message),
      progress = bar$update(content$stage, content$fraction),
      tasks = for (answer in carry(content, bar)) bridge("Z", "answer", id, java_doubles(answer))
    )
    if (!is.null(waiting)) {
      waiting()
    }
    # Lets R see Ctrl-C.
    Sys.sleep(0)
  }
}

bridge <- function(returns, method, ...) {
  rJava::.jcall("org/ageingtest/bridge/Bridge", returns, method, ...)
}

start_job <- function(id, job, columns) {
  request <- job$write()
  # Threads that serve the user's own functions mostly wait for R, and more of them keep it busy.
  threads <- job$threads * if (isTRUE(the$serving) && job$threads > 1) 8 else 1
  for (name in names(columns)) {
    bridge("Z", "send", id, name, java_doubles(columns[[name]]))
  }
  bridge("Z", "start", id, job$operation, request, as.integer(threads), as.integer(job$workers))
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
      engine_error(list(kind = "memory", message = ""))
    }
  }
}

fetching <- function(id, value, read) {
  fetched <- 0
  result <- read(value, function(i) {
    values <- bridge("[D", "column", id, i)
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
    megabytes <- bridge("D", "heapSize") / 2^20
    abort(
      "memory", if (nzchar(error$message)) error$message else "Java ran out of memory.",
      " Its heap is ", whole_number(megabytes), " MB. Use less data or a smaller `B`, or restart ",
      "R and set options(java.parameters = \"-Xmx", ceiling(4 * megabytes / 1024), "g\") before ",
      "anything starts Java."
    )
  }
  abort(error$kind, error$message)
}

# 52 bits from R's generator, which a double holds exactly.
draw_seed <- function() {
  sum(floor(stats::runif(2) * 2^26) * c(2^26, 1))
}

# Forces `value`, and leaves R's generator as it was.
keeping_seed <- function(value) {
  global <- globalenv()
  saved <- global$.Random.seed
  on.exit({
    global$.Random.seed <- saved
    if (is.null(saved)) rm(".Random.seed", envir = global)
  })
  value
}

# The tests, their settings and the families, which only Java lists.
registry <- function() {
  if (is.null(the$registry)) {
    the$registry <- ask("registry")
  }
  the$registry
}
