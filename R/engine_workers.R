# Runs a table's request. The engine cuts it into tasks, and hands them to R
# if a plan's workers should run them or the user's `family` must draw for them.
ask_table <- function(operation, ..., family = NULL) {
  threads <- thread_count()
  # The user's own statistics run in this process.
  workers <- if (isTRUE(the$serving)) 0 else worker_count()
  source <- list(family = family, generator = RNGkind())
  ask(operation, ..., .threads = threads, .workers = workers, .carry = function(tasks, bar) {
    answers <- vector("list", length(tasks$items))
    if (workers > 0) {
      answers <- carry_to_workers(tasks, bar, source, workers)
    }
    carry_here(tasks, answers, bar, source, threads)
  })
}

# 0 if the work stays in this process. A forked worker could not use Java, and
# the threads here have the same cores, so "multicore" stays too.
worker_count <- function() {
  if (!isNamespaceLoaded("future") || inherits(future::plan(), c("sequential", "multicore"))) {
    return(0)
  }
  # A scheduler's plan may claim infinitely many.
  min(future::nbrOfWorkers(), 100)
}

# Runs the tasks that have no answer yet.
carry_here <- function(tasks, answers, bar, source, threads) {
  open <- which(vapply(answers, is.null, NA))
  cost <- vapply(tasks$items[open], `[[`, 0, "cost")
  done <- (cumsum(cost) - cost) / sum(cost)
  answers[open] <- lapply(seq_along(open), function(i) {
    report <- function() bar$update(tasks$stage, done[i])
    report()
    run_task(tasks$items[[open[i]]], source, threads, report)
  })
  answers
}

# The answers, which are NULL where a worker could not draw what this process draws.
carry_to_workers <- function(tasks, bar, source, workers) {
  by_cost <- order(vapply(tasks$items, `[[`, 0, "cost"), decreasing = TRUE)
  bundles <- split(by_cost, seq_along(by_cost) %% (2 * workers))
  # Workers that can see this file stop when it goes, as it does on Ctrl-C or an error.
  lifeline <- tempfile("ageingtest")
  file.create(lifeline)
  on.exit(unlink(lifeline))
  needs <- family_needs(source$family)
  answers <- vector("list", length(by_cost))
  running <- list()
  while (length(bundles) + length(running) > 0) {
    if (length(bundles) > 0 && length(running) < workers) {
      items <- tasks$items[bundles[[1]]]
      job <- list(items = items, source = source, probe = probe(items, source), lifeline = lifeline)
      running <- c(running, list(list(tasks = bundles[[1]], future = launch(job, needs))))
      bundles <- bundles[-1]
      next
    }
    finished <- vapply(running, function(one) on_worker(future::resolved(one$future)), NA)
    for (one in running[finished]) {
      answers[one$tasks] <- on_worker(future::value(one$future))
    }
    running <- running[!finished]
    bar$update(tasks$stage, mean(!vapply(answers, is.null, NA)))
    Sys.sleep(if (any(finished)) 0 else 0.01)
  }
  answers
}

# The first few thousand lifetimes of some tasks, by which two processes compare their draws.
probe <- function(items, source) {
  item <- Find(function(item) item$size > 0, items)
  if (!is.null(item)) {
    item$samples <- min(item$samples, ceiling(5000 / item$size))
    draw_samples(source$family, item, source$generator)
  }
}

# Our own exports have private names, so that they cannot hide a global of the user's.
launch <- function(job, needs) {
  globals <- c(list(.ageingtest_job = job, .ageingtest_run = run_bundle), needs$globals)
  on_worker(future::future(
    quote(.ageingtest_run(.ageingtest_job)),
    substitute = FALSE, globals = globals, packages = needs$packages, seed = NULL
  ))
}

on_worker <- function(expr) {
  tryCatch(expr, error = function(e) {
    if (inherits(e, "ageingtest_error")) {
      stop(e)
    }
    abort(
      "worker", "A worker of future::plan() failed, so there is no result: ",
      conditionMessage(e), "\nCheck that the workers have ageingtest and Java, ",
      "then set the plan again."
    )
  })
}

# What a worker runs. Its share of the cores is what the plan left it.
run_bundle <- function(job) {
  if (!identical(tryCatch(probe(job$items, job$source), error = identity), job$probe)) {
    return(list(NULL))
  }
  visible <- file.exists(job$lifeline)
  check_lifeline <- function() {
    if (visible && !file.exists(job$lifeline)) {
      abort("worker", "The call that this worker served has ended.")
    }
  }
  threads <- min(thread_count(), available_cores())
  lapply(job$items, function(item) {
    check_lifeline()
    run_task(item, job$source, threads, check_lifeline)
  })
}

run_task <- function(item, source, threads, waiting) {
  samples <- if (item$size > 0) list(samples = draw_samples(source$family, item, source$generator))
  ask("task", task = item$task, .columns = samples, .threads = threads, .waiting = waiting)
}
