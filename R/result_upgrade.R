# All that the package knows of the results that earlier releases made. The printers and plots call
# upgrade_result() first, and then see only today's form.

upgrade_result <- function(x) {
  if (inherits(x, "ageing_test")) {
    upgrade_test(x)
  } else if (inherits(x, "ageing_screen")) {
    upgrade_screen(x)
  } else {
    upgrade_shape(x)
  }
}

upgrade_test <- function(x) {
  x$response <- c(x$response, "lifetimes")[1]
  x$equivalent <- c(x$equivalent, x$statistic)[[1]]
  x$record <- upgrade_record(x$record)
  if (is.null(x$null.plan)) {
    x$null.plan <- list(words = saved_null(x))
  }
  x
}

upgrade_screen <- function(x) {
  labels <- names(attr(x, "B"))
  about <- upgrade_about(attr(x, "about"), labels, attr(x, "about")$changes)
  about$changes <- upgrade_changes(about$changes)
  if (is.null(about$nulls) && any(about$pilot > 0)) {
    about$nulls <- list(list(words = describe_pilot(max(about$pilot))))
  }
  if (length(about$proxied) > 0) {
    proxied <- toString(about$proxied)
    about$remark <- paste0("Above n = 500, the null of ", proxied, " was approximated.")
  }
  if (is.null(attr(x, "shape")) && is_whole_screen(x)) {
    groups <- split(as.data.frame(x), factor(x$group, labels))
    attr(x, "shape") <- vapply(groups, shape_from_signs, "")
  }
  attr(x, "about") <- about
  x
}

upgrade_shape <- function(x) {
  about <- upgrade_about(attr(x, "about"), x$groups$group, x$changes)
  if (is.null(about$watched)) {
    about$watched <- lapply(attr(x, "curves"), function(one) if (!is.null(one)) range(one$edges))
  }
  x$changes <- upgrade_changes(x$changes)
  if (!is.null(attr(x, "papers"))) {
    x <- structure(x, probability.plots = attr(x, "papers"), papers = NULL)
  }
  attr(x, "about") <- about
  x
}

upgrade_about <- function(about, labels, changes) {
  about$response <- c(about$response, "lifetimes")[1]
  about$records <- if (!is.null(about$records)) lapply(about$records, upgrade_record)
  if (is.null(about$titles) && !is.null(about$by)) {
    about$titles <- if (length(about$by) == 1) paste0(about$by, "=", labels) else labels
  }
  # Until claims said when they had begun, adjusted ages were those of a typical unit.
  about$typical.ages <- !is.null(about$adjust) && is.null(changes$begun)
  about
}

upgrade_record <- function(record) {
  if (isTRUE(record$last.left.out)) {
    record$remark <- "; the last step, which may be incomplete, is left out"
  }
  record
}

# A claim may hold only its direction and its two ages.
upgrade_changes <- function(changes) {
  if (!is.null(changes) && is.null(changes$begun)) {
    changes[c("begun", "lasts", "strength")] <- list(changes$to, changes$from, 0 * changes$to)
  }
  changes
}

# Without a verdict, only the tests whose sign is safe can speak.
shape_from_signs <- function(rows) {
  rows <- rows[which(rows$p.adjusted <= 0.05), ]
  if (nrow(rows) == 0) {
    return("none")
  }
  signs <- unique(rows$direction[!rows$test %in% c("ebu", "ebul", "hnrbue", "nbrurp")])
  if (length(signs) != 1) "unresolved" else if (signs == "ageing") "rises" else "falls"
}

# The words for the null of a test that holds no plan.
saved_null <- function(test) {
  if (is.null(test$mc.replicates)) {
    return(if (sum(test$null.replays) > 0) describe_pilot(test$null.replays) else "normal")
  }
  paste0(
    counted(test$mc.replicates, "replicate"),
    if (isTRUE(test$replayed) || test$mc.null$fixed.end) " of this study",
    if (test$mc.null$fixed.end) " with its fixed end"
  )
}

describe_pilot <- function(replicates) {
  paste("normal, with the mean and spread of", counted(replicates, "replicate"), "of this study")
}
