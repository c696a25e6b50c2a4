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
  if (is.null(x$groups$life.model)) {
    lives <- x$groups[intersect(c("weibull.scale", "b10", "mean.life"), names(x$groups))]
    given <- ncol(lives) > 0 & is.finite(rowSums(lives)) & !turns(x$groups$shape)
    x$groups$life.model <- ifelse(given, "weibull", NA)
    about$lives <- Map(function(i, watched) {
      list(
        survived = 0, beyond = given[i] && any(lives[i, ] > watched[2] | lives[i, ] < watched[1])
      )
    }, seq_along(given), about$watched)
    plots <- c(attr(x, "papers"), attr(x, "probability.plots"))
    attr(x, "probability.plots") <- lapply(plots, upgrade_probability_plot)
  }
  about$lives <- Map(
    upgrade_lives, about$lives, seq_along(about$lives), list(x$groups), list(about)
  )
  attr(x, "about") <- about
  x
}

#' Completes what a shape keeps of one group's lives, if those allowed for the Weibull alone
#' @param lives List: an element of the shape's `about$lives`.
#' @param i Integer: the number of the group.
#' @param groups Data frame: the shape's `groups`.
#' @param about List: what the shape keeps for its printer.
#' @noRd
upgrade_lives <- function(lives, i, groups, about) {
  if (is.null(lives[["spanned"]])) {
    beyond <- isTRUE(groups[["b10"]][i] > about$watched[[i]][2])
    lives[c("tested", "spanned", "b10.extrapolation")] <- list(
      "weibull", 1, if (beyond) "beyond_data" else "none"
    )
    lives$fit <- groups[["weibull.fit"]][i]
    # The Weibull's mean rests on the tail, where a Gompertz that fits better says otherwise.
    lives$doubtful.mean <- !is.null(about$overall) && identical(groups$model[i], "gompertz")
  }
  lives
}

# A saved line holds the limits of each share's age.
upgrade_probability_plot <- function(saved) {
  if (!is.null(saved)) {
    line <- saved$line
    share_at <- function(ages) {
      paper <- probability_papers$weibull
      heights <- stats::approx(log(ages), paper$height(line$share), log(line$age), ties = mean)$y
      paper$proportion(heights)
    }
    saved$line <- data.frame(
      time = line$age, fitted = line$share, low = share_at(line$high), high = share_at(line$low)
    )
    saved
  }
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
