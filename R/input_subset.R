# The rows that `subset` chooses.
take_subset <- function(columns, input, written) {
  rows <- read_row_argument("subset", input)
  n <- length(columns$time)
  if (is.null(rows)) {
    return(columns)
  }
  if (!(is.logical(rows) && length(rows) %in% c(1, n)) && !are_row_numbers(rows, n)) {
    abort(
      "argument", "`subset` must be a condition on each of the ", n,
      " rows, or row numbers, not ", describe(rows), "."
    )
  }
  if (is.null(columns$exposure)) {
    warn_subset_on_time(columns, input, written)
  }
  if (is.null(columns$system)) lapply(columns, `[`, rows) else subset_log(columns, rows, input)
}

# A condition that takes whole systems drops the rest. Any other chooses events, and the systems
# stay under watch.
subset_log <- function(columns, rows, input) {
  n <- length(columns$time)
  parts <- lapply(operands(input$given$subset, c("&", "(")), subset_part, input)
  if (!all(vapply(parts, function(part) is.logical(part) && length(part) == n, NA))) {
    parts <- list(rows)
  }
  parts <- lapply(parts, function(part) seq_len(n) %in% seq_len(n)[part])
  splits <- function(part) any(columns$system[part] %in% columns$system[!part])
  of_events <- vapply(parts, splits, NA)
  events <- Reduce(`&`, parts[of_events], TRUE)
  columns$status[!events] <- 0
  columns$time[!events] <- columns$end[!events]
  lapply(columns, `[`, Reduce(`&`, parts[!of_events], TRUE))
}

subset_part <- function(part, input) {
  tryCatch(keeping_seed(eval(part, input$data, row_scope(part, input))), error = identity)
}

are_row_numbers <- function(rows, n) {
  is.numeric(rows) && !anyNA(rows) &&
    all(rows == round(rows) & abs(rows) <= n) && (all(rows >= 0) || all(rows <= 0))
}

# Leaving out units for when they failed leaves out their time at risk too, which fakes a rise.
warn_subset_on_time <- function(columns, input, written) {
  times <- time_terms(written)
  ages <- input$values$ages
  opens <- if (is.numeric(ages)) as.double(ages[1]) else 0
  watched <- columns$time > Reduce(pmax, columns[names(columns) %in% c("entry", "since")], opens)
  for (part in operands(input$given$subset, c("&", "("))) {
    if (!any(leaves(part) %in% times)) {
      next
    }
    kept <- subset_part(part, input)
    if (is.logical(kept) && length(kept) == length(watched) && any(watched & !kept, na.rm = TRUE)) {
      warn(
        "subset", "`subset` chooses rows by their own times, with `", shorten(part), "`. That ",
        "makes even a constant hazard seem to rise. To look at some ages only, keep every row and ",
        "give `ages = c(from, to)`."
      )
      break
    }
  }
}
