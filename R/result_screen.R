#' @rdname plot.ageing_screen
#' @export
print.ageing_screen <- function(x, digits = 3, ...) {
  about <- attr(x, "about")
  table <- as.data.frame(x)
  needed <- c("group", "test", "p.value", "p.adjusted", "direction")
  # The conclusion would not hold for a part of the table, or for several joined.
  if (!identical(about$rows, nrow(x)) || !all(needed %in% names(x))) {
    print(table, digits = digits, ...)
    return(invisible(x))
  }
  labels <- names(attr(x, "B"))
  groups <- split(table, factor(table$group, labels))
  shapes <- attr(x, "shape")
  if (is.null(shapes)) {
    shapes <- vapply(groups, shape_from_signs, "")
  }
  each <- seq_along(groups)
  answers <- vapply(each, function(i) {
    conclude(groups[[i]], shapes[[i]], about$alternative, attr(x, "B")[[i]], about$floor[i])
  }, "")
  write_heading("Screen for ageing", titled(answers, about, labels, each), about)
  for (i in which(answers != "Not tested.")) {
    claims <- describe_changes(about$changes[about$changes$group == labels[i], ], 0.95, about)
    evidence <- paste(c(count_rejections(groups[[i]], shapes[[i]]), claims), collapse = " ")
    write_paragraph(
      c(
        describe_group(about, labels[i], i), in_terms_of(about$response, evidence[nzchar(evidence)])
      )
    )
  }
  table$direction[is.na(table$direction) | table$p.value > 0.1] <- ""
  for (column in c("p.value", "p.adjusted")) {
    table[[column]] <- vapply(table[[column]], format, "", digits = digits, scientific = FALSE)
  }
  options <- utils::modifyList(list(digits = digits, row.names = FALSE), list(...))
  do.call(print, c(list(table), options))
  cautions <- lapply(each, function(i) {
    c(
      if (shapes[[i]] %in% "none") no_proof else describe_basis(about$bases[i]),
      describe_unsettled(about$records[[i]])
    )
  })
  writeLines("")
  write_paragraph(
    c(
      in_terms_of(about$response, for_which_groups(cautions, about, labels)),
      describe_pooling(shapes, about)
    )
  )
  writeLines(wrap(screen_notes(about, attr(x, "B"))))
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

# A screen from the first release holds no shape, so only the tests whose sign is safe can speak.
shape_from_signs <- function(rows) {
  rows <- rows[which(rows$p.adjusted <= 0.05), ]
  if (nrow(rows) == 0) {
    return("none")
  }
  signs <- unique(rows$direction[!rows$test %in% c("ebu", "ebul", "hnrbue", "nbrurp")])
  if (length(signs) != 1) "unresolved" else if (signs == "ageing") "rises" else "falls"
}

# floor: the smallest adjusted p-value that so many replicates allow.
conclude <- function(rows, shape, alternative, replicates, floor) {
  p <- rows$p.adjusted[!is.na(rows$p.adjusted)]
  if (length(p) == 0) {
    return("Not tested.")
  }
  if (min(p) > 0.05 && !is_named(shape)) {
    if (isTRUE(floor > 0.05)) {
      return(too_few_replicates(replicates))
    }
    return(paste0("No evidence ", sought[[alternative]], " at the 5% level."))
  }
  lead <- switch(shape, rises = "Evidence of ageing: ", falls = "Evidence of anti-ageing: ")
  paste0(capitalised(paste0(lead, shape_words[[shape]])), ".")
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
      " at the 5% level (smallest adjusted p = ", format(min(p), digits = 2, scientific = FALSE),
      ").",
      if (min(p) > 0.05 && is_named(shape)) " The answer is that of ageing_shape()."
    )
  }
}

sought <- c(greater = "of ageing", less = "of anti-ageing", two.sided = "against a constant hazard")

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
    # Only the first release did this.
    if (length(about$proxied) > 0) {
      paste0("Above n = 500, the null of ", toString(about$proxied), " was approximated.")
    },
    if (about$dropped > 0) paste0(describe_dropped(about$dropped), ".")
  )
}
