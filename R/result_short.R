# What print() says of a shape: at most 12 lines for one group, and a table for more.

write_short <- function(shape) {
  about <- attr(shape, "about")
  single <- is.null(about$titles)
  data <- c(
    paste0("data:  ", about$name, if (!single) paste(", by", toString(about$by))),
    if (!is.null(about$adjust)) paste("adjusted for:", toString(about$adjust))
  )
  writeLines(c("", paste("\tShape of the", nouns(about)$hazard), ""))
  if (single) {
    top <- wrap(describe_finding(1, shape))
    data <- c(fitted_line(data), describe_group(about, 1))
    write_within(top, data, c(short_figures(shape), short_cautions(shape)), short_extras(shape), 12)
  } else {
    table <- c(fitted_line(data), group_table(shape))
    write_within(
      NULL, table, c(group_notes(shape), short_cautions(shape)), short_extras(shape),
      8 + length(table)
    )
  }
}

# Each line cut to the console's width.
fitted_line <- function(lines) {
  long <- nchar(lines, "width") > getOption("width")
  replace(lines, long, paste(strtrim(lines[long], getOption("width") - 4), "..."))
}

# Writes the `needed` sentences, and as many `extras` as keep it all within so many lines. Each
# extra is some ways to say one thing, the fullest first.
write_within <- function(top, data, needed, extras, most) {
  lines <- wrap(needed)
  for (extra in extras) {
    fits <- function(way) 2 + length(c(top, data, lines, wrap(way))) <= most
    lines <- c(lines, wrap(Find(fits, extra)))
  }
  room <- 1 + length(c(top, data, lines)) < most
  writeLines(c(top, if (!is.null(top)) "", data, lines, if (room) "summary() says more.", ""))
}

short_figures <- function(shape) {
  about <- attr(shape, "about")
  group <- shape$groups
  noun <- nouns(about)
  if (group$failures < 3) {
    return(describe_lives(group, about$lives[[1]], NULL, about))
  }
  c(
    if (turns(group$shape)) short_turns(shape$changes, about),
    if (is.finite(log(group$weibull))) {
      paste0(
        capitalised(noun$shape), " ", plain_number(group$weibull), " (", 100 * about$level,
        "% interval ", describe_interval(group$weibull.low, group$weibull.high), ")",
        if (turns(group$shape) || isTRUE(group$weibull.fit < 0.05)) {
          paste(", but", sub("^a Weibull hazard", "it", noun$weibull), "does not fit")
        }, "."
      )
    } else {
      paste("No", noun$shape, "can be fitted.")
    },
    describe_discord(group, about), short_life(group, about),
    if (isTRUE(group$mtbf.now > 0)) {
      paste0("The MTBF now is ", with_interval(group, "mtbf.now", about$unit), ".")
    }
  )
}

short_turns <- function(changes, about) {
  shown <- changes[sort(utils::head(order(-changes$strength), 3)), ]
  stretches <- paste(shown$direction, "within", ages(shown$from), "to", ages(shown$to))
  paste0(
    "It ", paste(stretches, collapse = ", and "), if (!is.null(about$unit)) " ", about$unit, "."
  )
}

short_life <- function(group, about) {
  if (is.na(group$life.model)) {
    return(NULL)
  }
  lives <- about$lives[[1]]
  survived <- lives$survived
  figures <- unlist(group[c("b10", "b10.low", "b10.high")])
  paste0(
    "The B10 life is ", describe_limits(figures, about, format_life, survived, Inf, level = FALSE),
    if (group$life.model == "none") {
      ", by the nonparametric estimate"
    } else {
      paste0(
        if (lives$spanned > 1) {
          paste0(
            ", by the ", model_label(group$life.model), " model, with limits that span ",
            lives$spanned, " models"
          )
        } else {
          paste(", if", describe_distribution(group$life.model, about))
        },
        if (is.na(c(lives[["fit"]], NA)[1])) describe_check(NA),
        if (lives$b10.extrapolation != "none") ", as an extrapolation"
      )
    },
    if (survived > 0) paste(", once the age", ages(survived), "is reached"),
    if (!is.null(about$adjust)) paste(", for a unit with", shortened(about[["typical"]])), "."
  )
}

shortened <- function(words) {
  if (nchar(words) <= 50) words else "the mean of each covariate"
}

# Only those that these data call for.
short_cautions <- function(shape) {
  about <- attr(shape, "about")
  each <- lapply(seq_len(nrow(shape$groups)), function(i) {
    unsettled <- about$records[[i]]$unsettled
    c(
      if (length(about$drifting[[i]]) > 0) describe_basis(i, about),
      if (!is.null(unsettled)) {
        paste0(
          "Less is claimed, as the times can be read in several ways: give `",
          paste(unsettled, collapse = "` and `"), "`."
        )
      }
    )
  })
  c(
    for_which_groups(each, about),
    if (about$dropped > 0) paste0(describe_dropped(about$dropped), ".")
  )
}

# What is printed if there is room, the most useful first.
short_extras <- function(shape) {
  about <- attr(shape, "about")
  group <- shape$groups
  read <- unique(unlist(lapply(about$records, function(record) {
    if (!is.null(record$rounding)) paste0("Times are", describe_rounding(record), ".")
  })))
  list(
    if (!is.null(shape$life.ratios)) short_ratios(shape$life.ratios),
    if (length(read) == 1) read,
    if (is.null(about$titles)) short_rate(group, about),
    if (is.null(about$adjust) && any(group$shape %in% "falls")) {
      paste(nouns(about)$units, "that differ can fake a fall: if yours do, see `adjust`.")
    }
  )
}

short_rate <- function(group, about) {
  if (isTRUE(group$rate > 0) && !isTRUE(group$weibull.fit < 0.05)) {
    paste0(
      "If the ", nouns(about)$hazard, " is constant, which is not proved, the MTBF is ",
      with_interval(group, "mtbf", c(nouns(about)$exposure, about$unit)[1]),
      if (!is.null(about$adjust)) " for a typical unit", "."
    )
  }
}

# A figure of a table, which may be 0 or infinite.
cell_numbers <- function(figures, digits = 3) {
  vapply(figures, function(x) if (is.finite(log(x))) plain_number(x, digits) else paste(x), "")
}

short_ratios <- function(ratios) {
  about <- attr(ratios, "about")
  known <- utils::head(ratios[!is.na(ratios$estimate), ], 12)
  each <- vapply(seq_len(nrow(known)), function(i) {
    figures <- unlist(known[i, c("estimate", "conf.low", "conf.high")])
    shown <- cell_numbers(figures, ratio_digits(figures))
    paste0(known$term[i], " ", shown[1], " (", shown[2], "-", shown[3], ")")
  }, "")
  c(
    if (nrow(ratios) <= 2) paste(describe_ratios(ratios), collapse = " "),
    if (nrow(known) == nrow(ratios)) {
      paste0(
        "Times as long a life", if (isTRUE(about$fit < 0.05)) ", roughly", ": ",
        paste(each, collapse = "; "), "."
      )
    },
    "`$life.ratios` says which units last longer."
  )
}

# A line for each of the first groups, and for all causes together.
group_table <- function(shape, most = 20) {
  about <- attr(shape, "about")
  rows <- group_cells(shape, about$titles)
  together <- shape$all.causes
  if (!is.null(together)) {
    titles <- attr(together, "about")$titles
    rows <- rbind(
      rows, group_cells(together, paste0(titles, if (!is.null(titles)) ", ", "all causes"))
    )
  }
  for (name in about$by) {
    rows[, 1] <- sub(paste0(name, "="), "", rows[, 1], fixed = TRUE)
  }
  noun <- nouns(about)
  heads <- c(
    toString(about$by), paste0(noun$failure, "s"), sub(" .*", "", noun$hazard), "p",
    if (about$response == "events") c("shape", "MTBF now") else c("Weibull shape", "B10 life")
  )
  cells <- rbind(heads, utils::head(rows, most))
  cells <- cells[, colSums(cells[-1, , drop = FALSE] != "") > 0, drop = FALSE]
  cells[] <- apply(cells, 2, format)
  c(
    trimws(apply(cells, 1, paste, collapse = "  "), "right"),
    if (nrow(rows) > most) paste0("`$groups` has ", whole_number(nrow(rows) - most), " more.")
  )
}

#' A positive estimate with its limits, or whichever limits there are, for a cell of a table
#' @param figures Numeric vector: the estimate, and the lower and upper limits.
#' @noRd
interval_cell <- function(figures) {
  shown <- cell_numbers(figures)
  known <- is.finite(log(figures))
  range <- paste0("(", shown[2], "-", shown[3], ")")
  if (!is.na(figures[1])) {
    return(if (known[1] && any(known[2:3])) paste(shown[1], range) else "")
  }
  if (isTRUE(figures[2] == Inf)) {
    return("not reached")
  }
  c("", paste(">", shown[2]), paste("<", shown[3]), range)[1 + sum(known[2:3] * 1:2)]
}

group_cells <- function(shape, titles) {
  about <- attr(shape, "about")
  groups <- shape$groups
  interval <- function(name) {
    vapply(seq_len(nrow(groups)), function(i) {
      interval_cell(unlist(groups[i, paste0(name, c("", ".low", ".high"))]))
    }, "")
  }
  verdicts <- ifelse(
    is.na(groups$shape), ifelse(groups$failures %in% 0:2, "too few", ""), groups$shape
  )
  partial <- groups$shape %in% c("rises", "falls") & about$overall %in% FALSE
  life <- interval(if (about$response == "events") "mtbf.now" else "b10")
  cbind(
    titles, ifelse(is.na(groups$failures), "refused", paste0(
      whole_number(groups$failures),
      if (about$response == "lifetimes") paste0("/", whole_number(groups$subjects))
    )),
    paste0(
      sub("none", "no change", verdicts),
      ifelse(partial, " in part", "")
    ),
    mapply(function(p, floored) {
      if (is.na(p)) "" else gsub("p|=| ", "", describe_p(p, floored))
    }, groups$p.value, floored_verdicts(shape)),
    interval("weibull"), paste0(life, ifelse(life != "" & groups$life.model %in% "none", "*", ""))
  )
}

group_notes <- function(shape) {
  about <- attr(shape, "about")
  models <- c(shape$groups$life.model, shape$all.causes$groups$life.model)
  lives <- c(about$lives, attr(shape$all.causes, "about")$lives)
  weibull_alone <- all(models %in% c("weibull", "none", NA)) &&
    all(unlist(lapply(lives, `[[`, "spanned")) < 2)
  late <- any(unlist(lapply(about$lives, `[[`, "survived")) > 0)
  c(
    paste0(
      if (!is.null(about$coding)) "Status 2 is a failure. ", "Intervals are ", 100 * about$level,
      "%.",
      if (any(!is.na(models))) {
        paste0(
          if (weibull_alone) " Lives assume a Weibull" else " Lives span the supported models",
          if (any(models %in% "none")) ", or with * no model",
          if (!is.null(about$adjust)) ", and are of each group's typical unit",
          if (late) ", from the earliest entry",
          if (!is.null(shape$all.causes)) ", and each cause's assumes independent causes", "."
        )
      }
    ),
    describe_comparison(shape$comparison, nrow(shape$groups), about),
    unique(unlist(lapply(seq_len(nrow(shape$groups)), function(i) {
      sub(
        "^That interval leaves", "An interval can leave", describe_discord(shape$groups[i, ], about)
      )
    })))
  )
}
