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
  groups <- split(table, factor(table$group, unique(table$group)))
  conclusions <- vapply(groups, conclude, "", about$alternative)
  if (!is.null(about$by)) {
    prefix <- if (length(about$by) == 1) paste0(about$by, "=")
    titles <- if (is.null(about$titles)) paste0(prefix, names(groups)) else about$titles
    conclusions <- paste0(titles, ": ", conclusions)
  }
  name <- paste0(about$name, if (!is.null(about$by)) paste(", by", toString(about$by)))
  writeLines(c(
    "", "\tScreen for ageing", "", paste("data: ", name),
    if (!is.null(about$adjust)) strwrap(paste("adjusted for:", toString(about$adjust)), exdent = 2),
    "", strwrap(conclusions, exdent = 2),
    if (any(grepl("Evidence of anti", conclusions))) strwrap(pooling_note(about$adjust)), ""
  ))
  for (column in c("p.value", "p.adjusted")) {
    table[[column]] <- vapply(table[[column]], format, "", digits = digits, scientific = FALSE)
  }
  options <- utils::modifyList(list(digits = digits, row.names = FALSE), list(...))
  do.call(print, c(list(table), options))
  writeLines(c("", strwrap(screen_notes(about, attr(x, "B")))))
  invisible(x)
}

conclude <- function(rows, alternative) {
  rows <- rows[!is.na(rows$p.adjusted), ]
  if (nrow(rows) == 0) {
    return("Not tested.")
  }
  rows <- rows[order(rows$p.adjusted, rows$p.value), ]
  smallest <- format(rows$p.adjusted[1], digits = 2, scientific = FALSE)
  smallest <- paste0("smallest adjusted p = ", smallest, ").")
  rejected <- rows[rows$p.adjusted <= 0.05, ]
  if (nrow(rejected) == 0) {
    sought <- c(
      greater = "of ageing", less = "of anti-ageing", two.sided = "against a constant hazard"
    )
    return(paste0("No evidence ", sought[[alternative]], " at the 5% level (", smallest))
  }
  found <- if (length(unique(rejected$direction)) > 1) {
    "a hazard that changes in both directions"
  } else if (rejected$direction[1] == "ageing") {
    "ageing"
  } else {
    "anti-ageing, as from a falling hazard or a mixture"
  }
  paste0(
    "Evidence of ", found, " (", nrow(rejected), " of ", counted(nrow(rows), "test"),
    " at the 5% level; ", smallest
  )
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
    if (length(about$proxied) > 0) {
      paste0(
        "Above n = 500, the null law of the quadratic test ", toString(about$proxied),
        " is simulated through its linear approximation."
      )
    },
    if (about$dropped > 0) paste0(describe_dropped(about$dropped), ".")
  )
}
