#' @rdname plot.ageing_screen
#' @export
print.ageing_screen <- function(x, digits = 3, ...) {
  screen <- upgrade_result(x)
  about <- attr(screen, "about")
  table <- as.data.frame(x)
  # The conclusion would not hold for a part of the table, or for several joined.
  if (!is_whole_screen(x)) {
    print(without_unused_settings(table), digits = digits, ...)
    return(invisible(x))
  }
  labels <- names(attr(x, "B"))
  replicates <- attr(x, "B")[match(table$group, labels)]
  floored <- floored_rows(table, replicates, about$alternative)
  groups <- split(cbind(table, floored), factor(table$group, labels))
  shapes <- attr(screen, "shape")
  answers <- vapply(seq_along(groups), function(i) {
    conclude(groups[[i]], shapes[[i]], attr(x, "B")[[i]], i, about)
  }, "")
  write_heading("Screen for ageing", titled(answers, about), about)
  for (i in which(answers != "Not tested.")) {
    claims <- describe_changes(about$changes[about$changes$group == labels[i], ], 0.95, about)
    evidence <- paste(c(count_rejections(groups[[i]], shapes[[i]]), claims), collapse = " ")
    write_paragraph(c(describe_group(about, i), evidence[nzchar(evidence)]))
  }
  table$direction[is.na(table$direction) | table$p.value > 0.1] <- ""
  for (column in c("p.value", "p.adjusted")) {
    figures <- vapply(table[[column]], format, "", digits = digits, scientific = FALSE)
    table[[column]] <- paste0(ifelse(floored, "<", ""), figures)
  }
  settings <- settings_by_test(table, about$settings)
  table <- table[setdiff(names(table), c("replicates", "reported", "form", about$settings))]
  options <- utils::modifyList(list(digits = digits, row.names = FALSE), list(...))
  do.call(print, c(list(table), options))
  writeLines("")
  write_paragraph(describe_cautions(shapes, about))
  writeLines(wrap(c(settings, screen_notes(about, attr(x, "B")))))
  invisible(x)
}

#' @rdname plot.ageing_screen
#' @exportS3Method generics::tidy
tidy.ageing_screen <- function(x, ...) { # nolint: object_name_linter. An S3 method.
  table <- list2DF(c(x))
  if ("group" %in% names(x) && !is.null(attr(x, "shape"))) {
    table$shape <- unname(attr(x, "shape")[match(x$group, names(attr(x, "shape")))])
  }
  table
}

# An omnibus test has no direction, and one tail.
floored_rows <- function(rows, replicates, alternative) {
  sides <- 1 + (identical(alternative, "two.sided") & !is.na(rows$direction))
  at_floor(rows$p.value, replicates, sides)
}

screen_columns <- c("group", "test", "p.value", "p.adjusted", "direction")

is_whole_screen <- function(x) {
  identical(attr(x, "about")$rows, nrow(x)) && all(screen_columns %in% names(x))
}

conclude <- function(rows, shape, replicates, i, about) {
  p <- rows$p.adjusted[!is.na(rows$p.adjusted)]
  if (length(p) == 0) {
    return("Not tested.")
  }
  if (min(p) > 0.05 && !is_named(shape)) {
    # The smallest adjusted p-value that so many replicates allow.
    if (isTRUE(about$floor[i] > 0.05)) {
      return(too_few_replicates(replicates))
    }
    return(paste0(no_evidence(about$alternative, nouns(about)), "."))
  }
  lead <- switch(shape, rises = "Evidence of ageing: ", falls = "Evidence of anti-ageing: ")
  changes <- about$changes[about$changes$group == rows$group[1], ]
  words <- name_shape(shape, i, changes, about)
  paste0(capitalised(paste0(if (!isFALSE(about$overall[i][[1]])) lead, words)), ".")
}

is_named <- function(shape) {
  shape %in% setdiff(names(shape_words), "unresolved")
}

count_rejections <- function(rows, shape) {
  p <- rows$p.adjusted[!is.na(rows$p.adjusted)]
  if (length(p) > 0) {
    paste0(
      sum(p <= 0.05), " of ", counted(length(p), "test"),
      if (sum(p <= 0.05) == 1) " rejects" else " reject",
      " at the 5% level (smallest adjusted ", report_p(min(p), any(rows$floored)), ").",
      if (min(p) > 0.05 && is_named(shape)) " The answer is that of ageing_shape()."
    )
  }
}

no_evidence <- function(alternative, noun) {
  sought <- c(
    greater = "of ageing", less = "of anti-ageing",
    two.sided = paste("against a constant", noun$hazard)
  )
  paste("No evidence", sought[[alternative]], "at the 5% level")
}

screen_notes <- function(about, replicates) {
  replicates <- unique(replicates[!is.na(replicates)])
  sides <- c(
    greater = "One-sided (ageing)", less = "One-sided (anti-ageing)", two.sided = "Two-sided"
  )
  c(
    if (length(replicates) > 0) {
      paste0(
        sides[[about$alternative]], " p-values from B = ",
        paste(whole_number(replicates), collapse = " or "), " replicates, adjusted",
        if (!is.null(about$by)) " within each group", " by step-down minimum-p."
      )
    },
    describe_nulls(about),
    describe_records(about$records, about$titles),
    describe_left_out(about$records),
    about$remark,
    if (about$dropped > 0) paste0(describe_dropped(about$dropped), ".")
  )
}
