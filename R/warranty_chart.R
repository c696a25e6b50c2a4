#' Warranty returns by shipment and period
#'
#' A response, used as [survival::Surv()] is, for the triangle of returns that is also called a
#' Nevada chart. It has a row for each period's shipment, oldest first, and a column for each
#' period.
#'
#' The columns may be calendar periods, so that each row starts one column later than the one above.
#' Or they may be periods in service, so that each row ends one column sooner. Cells outside the
#' triangle may be blank or 0. The layout is read from the blanks, or else from where the returns
#' are. If that leaves it open, give `layout`.
#'
#' A period in which nothing was shipped still needs its row, with `shipped` 0. A blank inside the
#' triangle is no return. But if the only blanks are all those past some age, as when the warranty
#' has ended, the units are taken not to have been watched past it. If such cells hold zeros, give
#' `ages = c(0, 12)`, or whatever the length of the warranty is.
#'
#' A return in a shipment's k-th period is a failure between the ages k - 1 and k, so the chart is
#' [rounded times][ageing_records] like any other, in the unit of its periods. If all units start at
#' the beginning of their period, and the last period is complete, say `withdrawn = "end"`.
#' Otherwise the share of it that was watched is fitted.
#'
#' Some programs take the end of each period as the exact age, which overstates ageing. For the
#' example below, which is from ReliaSoft's *Life Data Analysis Reference*, that gives a Weibull
#' shape of 2.49 and about 29 returns in the next month. Intervals, which Minitab also uses, give
#' 1.39 and 15.
#'
#' @param shipped Vector of whole numbers: the units of each shipment.
#' @param returns Matrix or data frame of whole numbers, as `read.csv()` gives it, with a row for
#'   each shipment. A first column of labels, and one that repeats `shipped`, are left out.
#' @param layout String: `"auto"`, `"calendar"`, or `"service"`.
#' @return A data frame of class `warranty_chart`, with a row for each shipment: its `shipped`, the
#'   `periods` for which it was watched, and the matrix of its `returns` by period in service.
#'   Groups, `adjust` and `subset` take a value for each of these rows.
#' @seealso [ageing_forecast()] for the returns to come.
#' @examples
#' returns <- rbind(c(3, 3, 5), c(NA, 2, 4), c(NA, NA, 4))
#' ageing_shape(warranty_chart(c(100, 140, 150), returns), withdrawn = "end")
#' @concept warranty
#' @concept Nevada chart
#' @export
warranty_chart <- function(shipped, returns, layout = c("auto", "calendar", "service")) {
  check_given(missing(shipped), "shipped", "the number of units in each shipment")
  check_given(missing(returns), "returns", "a table with a row for each shipment")
  layout <- check_option(layout, "layout")
  given <- read_shipped(shipped)
  shipped <- replace(given, is.na(given), 0)
  cells <- read_returns(returns, shipped)
  check_shipments(given, cells)
  watched <- chart_layout(cells, shipped, layout)
  by_age <- matrix(NA_real_, nrow(cells), ncol(cells))
  inside <- which(!is.na(watched), arr.ind = TRUE)
  by_age[cbind(inside[, 1], watched[inside])] <- pmax(cells[inside], 0, na.rm = TRUE)
  chart <- data.frame(shipped = shipped, periods = rowSums(!is.na(by_age)))
  chart$returns <- by_age[, seq_len(max(chart$periods)), drop = FALSE]
  structure(chart, class = c("warranty_chart", "data.frame"))
}

read_shipped <- function(shipped) {
  if (is.data.frame(shipped) && ncol(shipped) == 1) {
    shipped <- shipped[[1]]
  }
  if (!is.atomic(shipped) || length(shipped) == 0 || !is.null(dim(drop(shipped)))) {
    abort(
      "argument", "`shipped` must be a number for each shipment, not ", describe(shipped),
      ". Check the column's name, and how the file was read."
    )
  }
  read_counts(shipped, "`shipped`")
}

# A blank shipment may be a period that shipped nothing, or an empty line, which would shift the
# ages.
check_shipments <- function(given, cells) {
  refuse <- function(bad, ...) refuse_rows(bad, "warranty_chart()", ...)
  shipped <- replace(given, is.na(given), 0)
  totals <- rowSums(cells, na.rm = TRUE)
  doubtful <- seq_along(given) < max(0, which(shipped > 0)) & !any(outlines(cells, shipped))
  refuse(
    is.na(given) & (totals > 0 | doubtful),
    "has a blank `shipped`. Give its number, or 0 if nothing ",
    "was shipped in that period. If the row is only an empty line, leave it out."
  )
  refuse(
    totals > shipped, "has ", totals, " returns, but only ", shipped,
    " were shipped. If the cells are running totals, give their differences: ",
    "`t(apply(cbind(0, returns), 1, diff))`. Otherwise correct that row."
  )
}

# A column of counts, which may have been read as text. Blanks are NA.
read_counts <- function(column, what) {
  text <- if (!is.numeric(column)) trimws(readable(as.character(column)))
  blank <- if (is.null(text)) is.na(column) else is.na(text) | text %in% c("", "-", "*", "NA")
  counts <- if (is.null(text)) plain_numbers(column) else rep(NA_real_, length(text))
  whole <- grepl("^[0-9]+$", text)
  counts[which(whole)] <- as.double(text[whole])
  refuse_rows(
    !blank & (!is.finite(counts) | counts < 0 | counts != round(counts)), what, "is \"",
    as.character(column), "\". Give a whole number of units in plain digits, or leave it blank."
  )
  counts
}

# The cells as a matrix whose column names are for messages.
read_returns <- function(returns, shipped) {
  returns <- check_returns(returns, shipped)
  names <- if (is.null(colnames(returns))) seq_len(ncol(returns)) else readable(colnames(returns))
  columns <- lapply(seq_along(names), function(j) returns[, j, drop = TRUE])
  kept <- seq_along(names) > leading_columns(columns, shipped)
  cells <- matrix(
    as.double(
      unlist(Map(read_counts, columns[kept], paste0("the column `", names[kept], "` of `returns`")))
    ),
    length(shipped), dimnames = list(NULL, names[kept])
  )
  # Periods that are still to come.
  cells <- cells[, seq_len(max(0, which(colSums(!is.na(cells)) > 0))), drop = FALSE]
  if (ncol(cells) == 0) {
    abort("data", "`returns` holds no counts. Write 0 for a period that had no returns.")
  }
  refuse_totals(cells, shipped)
  cells
}

check_returns <- function(returns, shipped) {
  if (is.atomic(returns) && is.null(dim(returns)) && length(shipped) == 1) {
    returns <- rbind(returns)
  }
  if (length(dim(returns)) != 2 || nrow(returns) != length(shipped) || ncol(returns) == 0) {
    abort(
      "argument", "`returns` must be a table with a row for each of the ", length(shipped),
      " shipments, not ",
      if (length(dim(returns)) == 2) paste(dim(returns), collapse = " by ") else describe(returns),
      "."
    )
  }
  returns
}

# How many of the first columns hold labels, or the shipments again.
leading_columns <- function(columns, shipped) {
  first <- columns[[1]]
  labels <- !is.numeric(first) && !is.logical(first) && !any(grepl("^\\s*[0-9]+\\s*$", first))
  same <- function(x) {
    identical(suppressWarnings(pmax(as.double(paste(x)), 0, na.rm = TRUE)), shipped)
  }
  max(labels, which(vapply(utils::head(columns, 3), same, NA)))
}

refuse_totals <- function(cells, shipped) {
  is_total <- function(table) {
    last <- nrow(table)
    table[is.na(table)] <- 0
    last > 2 && sum(table[last, ] > 0) > 1 && all(
      table[last, ] == colSums(table[-last, , drop = FALSE])
    )
  }
  if (is_total(cells) && shipped[nrow(cells)] %in% c(0, sum(shipped) / 2)) {
    abort("data", "Row ", nrow(cells), " of `returns` is the total of the others. Leave it out.")
  }
  if (is_total(t(cells))) {
    abort(
      "data", "The column `", colnames(cells)[ncol(cells)], "` of `returns` is the total of the ",
      "others. Leave it out."
    )
  }
}
