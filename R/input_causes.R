# Kinds of failure: reading `cause`, and analysing each kind with the others as censored.

causes_note <- paste(
  "A cause's lives are those of a unit with the other causes removed, and assume that the causes",
  "act independently. `$all.causes` has those of a unit as it is."
)

# Each row's kind as a factor, in which a blank is the last level; NULL without `cause`.
read_cause <- function(input, response) {
  cause <- read_row_argument("cause", input)
  if (is.null(cause)) {
    return(NULL)
  }
  if (response$source == "periods" || !is.null(response$cells)) {
    abort(
      "unsupported",
      "`cause` needs a row for each failure, which a table or a chart does not have. ",
      "Analyse the counts of each kind apart."
    )
  }
  rows <- length(response$columns$time)
  if (!is.atomic(cause) || length(cause) != rows) {
    abort(
      "argument", "`cause` must have a value for each of the ", rows, " rows, not ",
      describe(cause),
      ".", if (is.character(cause) && length(cause) == 1) " Give a column's name without quotes."
    )
  }
  warn_twin_labels(list(cause = cause))
  kinds <- group_variable(cause, quote(cause), FALSE)$values
  labels <- as.character(kinds)
  labels[is.na(labels) | trimws(labels) == ""] <- "unknown"
  factor(labels, unique(c(levels(kinds), "unknown")))
}

# Lifetimes with a group for each cause in each group. records: how their failures were recorded.
by_cause <- function(lifetimes, records) {
  columns <- lifetimes$columns
  columns$status <- if (is.null(columns$status)) rep(1, length(columns$time)) else columns$status
  failed <- columns$status == 1 & (if (is.null(columns$weights)) TRUE else columns$weights > 0)
  kinds <- levels(droplevels(lifetimes$causes[failed]))
  if (length(kinds) == 0 || length(kinds) > 200) {
    abort("data", "`cause` must name from 1 to 200 kinds of failure, not ", length(kinds), ".")
  }
  check_rows(length(kinds) * length(columns$time))
  grid <- Find(function(one) !is.null(one$resolution) && is.null(one$gaps), records)
  sizes <- diff(c(0, lifetimes$ends))
  group <- rep(seq_along(sizes), each = length(kinds))
  rows <- unlist(lapply(group, function(g) lifetimes$ends[g] - sizes[g] + seq_len(sizes[g])))
  columns <- lapply(columns, `[`, rows)
  kind <- rep(kinds, length(sizes))
  other <- columns$status == 1 & lifetimes$causes[rows] != rep(kind, sizes[group])
  columns$time[other] <- competing_exits(columns, grid)[other]
  columns$status[other] <- 0
  if (!is.null(columns$lower)) {
    columns$lower[other] <- columns$time[other]
  }
  if (!is.null(grid)) {
    lifetimes$recording$resolution <- grid$resolution
  }
  if (!is.null(lifetimes$covariates)) {
    lifetimes$covariates$used <- lifetimes$covariates$used[rows]
  }
  within <- if (!is.null(lifetimes$by)) paste0(lifetimes$titles[group], ", ")
  lifetimes[c("columns", "ends", "labels", "titles", "by", "by.cause")] <- list(
    columns, cumsum(sizes[group]), paste0(within, if (!is.null(within)) "cause=", kind),
    paste0(within, "cause=", kind), c(lifetimes$by, "cause"), TRUE
  )
  lifetimes
}

# The age at which each row would leave the risk of the other causes: the middle of its interval.
# A system stays under watch.
competing_exits <- function(columns, grid) {
  if (!is.null(columns$system)) {
    return(columns$end)
  }
  if (!is.null(columns$lower)) {
    return(columns$lower / 2 + columns$time / 2)
  }
  if (is.null(grid)) {
    return(columns$time)
  }
  end <- columns$time + grid$resolution * switch(grid$rounding, up = 0, down = 1, 0.5)
  start <- pmax(end - grid$resolution, if (is.null(columns$entry)) 0 else columns$entry)
  # A little before it, as a time on the grid would stand for its whole step.
  start + 0.48 * (end - start)
}

# The shape of all failures together.
all_causes <- function(shape) {
  if (is.null(shape$all.causes)) shape else shape$all.causes
}

# The rows of a shape that are causes within the i-th group of all its failures.
causes_in <- function(shape, i) {
  if (is.null(shape$all.causes)) {
    return(integer())
  }
  kinds <- nrow(shape$groups) / nrow(shape$all.causes$groups)
  own <- (i - 1) * kinds + seq_len(kinds)
  own[!shape$groups$failures[own] %in% 0]
}

# A record whose groups are the i-th of all failures, and then some causes of another record.
with_causes <- function(whole, i, record, causes) {
  own <- group_columns(attr(whole, "record"), i)
  if (length(causes) > 0 && is.null(own$status)) {
    own$status <- rep(1, length(own$time))
  }
  parts <- lapply(causes, function(k) group_columns(record, k)[names(own)])
  record$columns <- do.call(Map, c(list(c, own), parts))
  record$ends <- seq_len(1 + length(causes)) * length(own$time)
  record
}

write_all_causes <- function(together) {
  if (is.null(together)) {
    return(invisible())
  }
  about <- attr(together, "about")
  for (i in which(!is.na(together$groups$failures))) {
    title <- toString(c(about$titles[i], "all causes together"))
    finding <- describe_finding(i, together)
    write_paragraph(c(paste0(title, ": ", finding), describe_shape(together, i)))
  }
  if (about$response == "lifetimes") {
    write_paragraph(causes_note)
  }
}

# Groups that hold only failures, beside one that holds all the survivors, are kinds of failure.
warn_cause_groups <- function(columns, written) {
  failing <- unique(columns$group[columns$status %in% 1])
  lasting <- unique(columns$group[columns$status %in% 0])
  named <- lasting[!is.na(lasting)]
  if (all(sum(!is.na(failing)) > 1, length(lasting) > 0, length(named) <= 1, !named %in% failing)) {
    right <- shorten(written$right)
    warn(
      "cause", "`", right, "` looks like the cause of failure, as no survivor shares a value ",
      "with a failure. As groups, each kind is analysed without the units that did not fail ",
      "from it, which gives a wrong answer. Write `~ 1`, and give ageing_shape() `cause = ",
      right, "`."
    )
  }
}
