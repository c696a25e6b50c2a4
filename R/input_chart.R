# The layout of a warranty chart, and its cells as rounded times.

# The period in service of each cell, or NA if it was not watched.
chart_layout <- function(cells, shipped, layout) {
  ages <- layout_ages(cells, shipped)
  outside <- lapply(ages, function(age) which(is.na(age) & cells > 0, arr.ind = TRUE))
  fitting <- vapply(outside, nrow, 0) == 0
  drawn <- outlines(cells, shipped)
  if (layout == "auto") {
    possible <- if (any(drawn & fitting)) drawn & fitting else fitting
    if (all(possible) && !identical(ages[[1]][shipped > 0, ], ages[[2]][shipped > 0, ])) {
      abort(
        "data", "`returns` could be by calendar period or by period in service, as no return or ",
        "blank tells which. Add `layout = \"calendar\"` or `layout = \"service\"`."
      )
    }
    layout <- if (any(possible)) names(which(possible))[1] else names(ages)
  }
  if (!all(fitting[layout])) {
    refuse_layouts(outside[layout], cells)
  }
  ages[[layout]]
}

layout_ages <- function(cells, shipped) {
  list(calendar = calendar_ages(cells, shipped), service = service_ages(cells, shipped))
}

# Whether the blanks draw each layout's own outline, which settles it.
outlines <- function(cells, shipped) {
  own <- shipped > 0
  vapply(
    layout_ages(cells, shipped), function(age) all(is.na(age[own, ]) == is.na(cells[own, ])), NA
  )
}

calendar_ages <- function(cells, shipped) {
  ages <- col(cells) - row(cells) + 1
  own <- shipped > 0
  filled <- !is.na(cells) & own
  # Many charts have a column for the period of shipping, and count returns from the next.
  if (!any(filled[ages <= 1]) && all(filled[ages == 2 & own]) && any(ages == 2 & own)) {
    ages <- ages - 1
  }
  last <- max(0, ages[filled])
  ages[ages < 1 | (ages > last & all(filled[ages >= 1 & ages <= last & own]))] <- NA
  ages
}

service_ages <- function(cells, shipped) {
  now <- row(cells) + col(cells) - 1
  filled <- !is.na(cells) & shipped > 0
  last <- max(0, now[filled])
  outlined <- anyNA(cells[shipped > 0, ]) && all(filled[now <= last & shipped > 0])
  replace(col(cells) + 0, now > if (outlined) last else max(ncol(cells), which(shipped > 0)), NA)
}

refuse_layouts <- function(outside, cells) {
  words <- c(
    calendar = "By calendar period, %s comes before its shipment.",
    service = "By period in service, %s lies in the future."
  )
  places <- vapply(outside, function(own) {
    paste0("the return in row ", own[1, 1], " and column `", colnames(cells)[own[1, 2]], "`")
  }, "")
  abort(
    "data", "`returns` is not a triangle. ",
    paste(sprintf(words[names(outside)], places), collapse = " "),
    " Correct that cell, or give a row for every period, oldest first, with `shipped` 0 ",
    "where there was none. Leave blank the cells that have not been watched."
  )
}

# A row for each count of failures, and for each shipment's survivors.
chart_cells <- function(chart) {
  returns <- chart$returns
  failed <- which(returns > 0)
  cells <- data.frame(
    row = c(row(returns)[failed], seq_len(nrow(chart))),
    time = c(col(returns)[failed], chart$periods) + 0,
    status = rep(c(1, 0), c(length(failed), nrow(chart))),
    weights = c(returns[failed], chart$shipped - rowSums(returns, na.rm = TRUE))
  )
  cells[cells$weights > 0, ]
}

# Turns the rows that were chosen of a chart's shipments into those of their cells.
unfold_chart <- function(columns, cells) {
  if (is.null(cells)) {
    return(columns)
  }
  own <- split(seq_len(nrow(cells)), factor(cells$row, seq_len(max(0, cells$row, columns$row))))
  own <- own[columns$row]
  columns <- lapply(columns, `[`, rep(seq_along(own), lengths(own)))
  cells <- cells[unlist(own), ]
  copies <- if (is.null(columns$weights)) 1 else columns$weights
  replace(
    columns, c("time", "status", "weights"), list(cells$time, cells$status, cells$weights * copies)
  )
}

chart_recording <- function(recording) {
  given <- c(
    resolution = any(recording$resolution != 1), rounding = any(recording$rounding != "up")
  )
  if (any(given)) {
    abort(
      "argument", "`", names(which(given))[1], "` cannot be changed for a warranty_chart(), whose ",
      "ages are whole periods, rounded up. Leave it out."
    )
  }
  replace(recording, c("resolution", "rounding"), list(1, "up"))
}
