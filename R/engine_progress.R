# A progress bar for the console. Quick calls never load cli, and logs and
# reports get no bar.
progress_bar <- function() {
  id <- NULL
  started <- NULL
  update <- function(stage, fraction) {
    if (is.null(started)) {
      started <<- proc.time()[["elapsed"]]
    }
    if (is.null(id)) {
      waited <- proc.time()[["elapsed"]] - started
      if (waited < 0.3 || !at_console()) {
        return(invisible())
      }
      id <<- cli::cli_progress_bar(
        total = 1000, format = "{cli::pb_status} {cli::pb_bar} {cli::pb_percent}",
        auto_terminate = FALSE, current = FALSE, .auto_close = FALSE
      )
    }
    cli::cli_progress_update(id = id, set = min(999, round(1000 * fraction)), status = stage)
  }
  close <- function() {
    if (!is.null(id)) {
      cli::cli_progress_done(id = id)
    }
  }
  list(update = update, close = close)
}

at_console <- function() {
  !isTRUE(getOption("knitr.in.progress")) && (interactive() || cli::is_dynamic_tty())
}
