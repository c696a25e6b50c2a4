# How many times as long one kind of unit lasts as another: `$life.ratios` of a shape.

# found: the engine's answer for each group of the shape.
life_ratios <- function(shape, found) {
  record <- attr(shape, "record")
  about <- attr(shape, "about")
  groups <- about$titles[-1]
  ratios <- if (length(groups) == 0) found[[1]]$ratios else joint_ratios(record, about$level)
  if (is.null(ratios)) {
    return(NULL)
  }
  terms <- as.character(record$design$titles)
  table <- data.frame(
    term = c(terms, groups), lapply(as_limits(ratios$terms), as_missing),
    p.value = as_missing(ratios$terms$pValue)
  )[c(length(terms) + seq_along(groups), seq_along(terms)), ]
  # What the lives of each row are compared with.
  table$against <- c(rep(about$titles[1], length(groups)), describe_baselines(record$design))
  differ <- isTRUE(shape$comparison$p.value <= 1 - about$level)
  if (differ) {
    table <- rbind(quotients_of_lives(shape, found), table[-seq_along(groups), ])
  }
  rownames(table) <- NULL
  table$conf.level <- rep(about$level, nrow(table))
  structure(table, class = c("ageing_ratios", "ageing_answers", "data.frame"), about = list(
    level = about$level, response = about$response, fit = c(ratios$fit, NA)[1], differ = differ,
    common = !differ || length(terms) > 0, contents = row_contents(table)
  ))
}

# One fit to all the groups, which are strata unless `adjust` has those. NULL if there is none.
joint_ratios <- function(record, level) {
  columns <- record$columns
  group <- rep(seq_along(record$ends), diff(c(0, record$ends)))
  own <- sum(startsWith(names(columns), "covariate"))
  if (is.null(columns$stratum)) {
    columns$stratum <- as.double(group)
  } else if (own + max(group) <= 200 && (own + max(group)) * length(group) <= 1e7) {
    others <- seq(2, max(group))
    columns[paste0("covariate", own + others - 1)] <- lapply(others, function(g) 1 * (group == g))
  } else {
    return(NULL)
  }
  pooled <- replace(record, c("columns", "ends"), list(columns, length(group)))
  strata <- if (is.null(record$columns$stratum)) "groups" else "nuisance"
  ask_group("ratios", pooled, 1, strata = strata, level = level)$result
}

# For each covariate: the first level of its factor, or that it is one unit more.
describe_baselines <- function(design) {
  vapply(as.character(design$owners), function(label) {
    column <- design$frame[[label]]
    if (is.logical(column)) {
      paste0(label, "FALSE")
    } else if (is_level(column) && is.null(attr(column, "contrasts"))) {
      paste0(label, levels(factor(column, exclude = NULL))[1])
    } else {
      "1 less"
    }
  }, "", USE.NAMES = FALSE)
}

# Groups whose shapes differ have no one ratio. So these are of the B10 life and the median, each
# from its group's own fit, for units with the first group's typical covariates.
quotients_of_lives <- function(shape, found) {
  record <- attr(shape, "record")
  about <- attr(shape, "about")
  latest_entry <- max(unlist(lapply(about$watched, `[`, 1)))
  options <- check_life_options(record, about$level, survived = latest_entry)
  unit <- list(list(covariates = found[[1]]$figures$typical, stratum = 0))
  unknown <- list(estimate = NaN, low = NaN, high = NaN)
  lives <- lapply(seq_along(found), function(i) {
    known <- !is.null(found[[1]]) && !is.null(found[[i]]) && is.null(record$columns$stratum)
    own <- if (known) {
      ask_group(
        "lives", record, i,
        options = options_for(shape, i, options), units = unit, quantity = "quantile",
        at = c(0.1, 0.5)
      )$result
    }
    if (is.null(own)) list(unknown, unknown) else lapply(own, `[`, names(unknown))
  })
  others <- length(lives) - 1
  ratios <- ask(
    "quotients", tops = unlist(lives[-1], recursive = FALSE), bottoms = rep(lives[[1]], others)
  )
  data.frame(
    term = paste0(rep(about$titles[-1], each = 2), c(": B10", ": median")),
    lapply(as_limits(ratios), as_missing), p.value = NA_real_, against = about$titles[1]
  )
}

#' @export
print.ageing_ratios <- function(x, ...) {
  columns <- c("term", "estimate", "conf.low", "conf.high", "p.value", "against")
  intact <- !is.null(attr(x, "about")) && nrow(x) > 0 && all(columns %in% names(x))
  if (!intact || has_foreign_rows(x)) {
    print(as.data.frame(x), ...)
  } else {
    write_paragraph(describe_ratios(x, nrow(x)))
  }
  invisible(x)
}

# A sentence for each of the first few, and what they assume.
describe_ratios <- function(x, most = 6) {
  about <- attr(x, "about")
  noun <- nouns(about)
  sentences <- vapply(seq_len(min(nrow(x), most)), function(i) describe_ratio(x[i, ], about), "")
  c(
    sentences, if (nrow(x) > most) paste0("`$life.ratios` has ", nrow(x) - most, " more."),
    if (about$differ) paste0("As the ", noun$shape, "s differ, no one ratio holds for the groups."),
    if (about$common) {
      paste0(
        if (about$differ) "The other ratios assume" else "This assumes", " one ", noun$shape,
        " for all ", lower_case(noun$units),
        if (isTRUE(about$fit < 0.05)) {
          paste0(
            ", which does not fit (", describe_p(about$fit), "), so it is only a rough average"
          )
        }, "."
      )
    }
  )
}

# A ratio for one small unit of a covariate needs more digits to show how far it is from 1.
ratio_digits <- function(figures) {
  min(10, max(3, 2 - floor(log10(max(abs(log(figures)))))))
}

describe_ratio <- function(row, about) {
  if (is.na(row$estimate)) {
    return(
      paste0("How ", row$term, " compares with ", row$against, " is not known from these data.")
    )
  }
  figures <- c(row$estimate, row$conf.low, row$conf.high)
  digits <- ratio_digits(figures)
  shown <- plain_number(figures[1], digits)
  limits <- paste0(
    " (", 100 * about$level, "% interval ", describe_interval(figures[2], figures[3], digits),
    if (!is.na(row$p.value)) paste(";", describe_p(row$p.value)), ")."
  )
  if (is.na(row$p.value)) {
    parts <- regmatches(row$term, regexec("^(.*): (.*)$", row$term))[[1]]
    paste0(
      "The ", parts[3], " life of ", parts[2], " is ", shown, " times that of ", row$against, limits
    )
  } else if (row$against == "1 less") {
    paste0("Each 1 more in ", row$term, " multiplies ", nouns(about)$life, " by ", shown, limits)
  } else {
    paste0(
      nouns(about)$units, " with ", row$term, " ", nouns(about)$last, " ", shown,
      " times as long as with ", row$against, limits
    )
  }
}
