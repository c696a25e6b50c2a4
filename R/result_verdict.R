# The verdict on a hazard's shape, which the shape, the screen and the hazard plot share.

# The `changes` of each group's verdict, as one table.
change_rows <- function(verdicts) {
  changes <- lapply(verdicts, `[[`, "changes")
  column <- function(name) as.double(unlist(lapply(changes, .subset2, name)))
  data.frame(
    group = rep(names(verdicts), vapply(changes, NROW, 0L)),
    direction = c("falls", "rises")[1 + column("rises")], from = column("from"), to = column("to"),
    begun = column("begun"), lasts = column("lasts"), strength = column("strength")
  )
}

# The terms of `adjust` whose hazard ratios change with age, in each group.
drifting_terms <- function(verdicts, lifetimes) {
  strata <- setdiff(lifetimes$adjust, lifetimes$covariates$owners)
  lapply(verdicts, function(one) {
    unique(c(lifetimes$covariates$owners[one$drifting], if (0 %in% one$drifting) strata))
  })
}

warn_disproportional <- function(verdicts, lifetimes) {
  drifting <- drifting_terms(verdicts, lifetimes)
  failed <- lengths(drifting) > 0
  if (any(failed)) {
    terms <- unique(unlist(drifting))
    groups <- vapply(sub("^(survival::)?strata?[(](.*)[)]$", "\\2", terms), function(term) {
      values <- lifetimes$covariates$frame[[term]]
      many <- is.numeric(values) && length(unique(c(values))) > 10
      variable <- if (is.matrix(values)) all.vars(str2lang(term))[1] else term
      if (many) paste0("cut(", variable, ", 3)") else gsub(", ", " + ", term, fixed = TRUE)
    }, "")
    warn(
      "proportional", "The ", nouns(list(response = lifetimes$source))$hazards, " are clearly not ",
      "proportional in ", toString(paste0("`", terms, "`")), in_groups(lifetimes$titles[failed]),
      ", so the units share no one shape. The verdict and the curve are of their average, ",
      "which can ",
      "turn where no unit's does. To see each kind's shape, move it from `adjust` to the ",
      "groups, as ",
      "in `~ ", groups[1], "`."
    )
  }
}

shape_words <- c(
  rises = "rises", falls = "falls", bathtub = "is a bathtub: it falls, then rises",
  hump = "is a hump: it rises, then falls", irregular = "turns more than once",
  unresolved = "is not constant, but its shape is unresolved"
)

# The i-th group's shape. One change that no trend bears out is named with its ages.
name_shape <- function(shape, i, changes, about) {
  basis <- c(about$bases[i], NA)[1]
  average <- basis %in% "disproportional" && !is.null(about$overall)
  hazard <- paste0("the ", if (average) "average ", nouns(about)$hazard)
  if (shape == "none") {
    return(paste("no rise or fall of", hazard, "was found"))
  }
  partial <- shape %in% c("rises", "falls") && isFALSE(about$overall[i][[1]])
  paste0(
    if (!average && basis %in% c("overlapping", "disproportional")) "on the whole ",
    hazard, " ", shape_words[[shape]],
    if (partial) {
      paste(
        " somewhere between the ages", ages(changes$from), "and", age_in_unit(changes$to, about)
      )
    }
  )
}

# What to bear in mind about the groups' `shapes`.
describe_cautions <- function(shapes, about) {
  noun <- nouns(about)
  cautions <- lapply(seq_along(shapes), function(i) {
    c(
      if (shapes[[i]] %in% "none") {
        paste0("That none was found is no proof of a constant ", noun$hazard, ".")
      },
      describe_basis(i, about), describe_unsettled(about$records[[i]])
    )
  })
  c(for_which_groups(cautions, about), describe_pooling(shapes, about))
}

describe_basis <- function(i, about) {
  hazards <- paste("the", nouns(about)$hazards, "are not proportional")
  if (length(about$drifting[[i]]) > 0) {
    return(paste0("It is an average, as ", hazards, " in ", toString(about$drifting[[i]]), "."))
  }
  why <- c(
    overlapping = "the intervals overlap, so the order of the failures is unknown",
    disproportional = paste(hazards, "across `adjust`")
  )
  if (isTRUE(about$bases[i] %in% names(why))) {
    paste0(
      "Only the overall trend is tested, and no turn can be named: ", why[[about$bases[i]]], "."
    )
  }
}

# What the shape, the screen and the hazard plot keep of each group's verdict.
about_verdicts <- function(verdicts, lifetimes) {
  list(
    bases = from_each(verdicts, "basis", NA_character_),
    overall = from_each(verdicts, "overall", NA),
    drifting = drifting_terms(verdicts, lifetimes)
  )
}

describe_ends <- function(ends, about) {
  if (!is.null(ends)) {
    paste0(
      "From age ", age_in_unit(ends$late, about), " on, the ", nouns(about)$hazard,
      " averages about ", plain_number(ends$ratio, 2), " times what it does up to ",
      ages(ends$early), "."
    )
  }
}

describe_changes <- function(changes, level, about) {
  if (NROW(changes) == 0) {
    return(NULL)
  }
  hidden <- max(0, nrow(changes) - 3)
  changes <- changes[sort(utils::head(order(-changes$strength), 3)), ]
  ends <- ages(changes$to)
  ends[length(ends)] <- age_in_unit(changes$to[length(ends)], about)
  claims <- paste0(
    changes$direction, " somewhere between ", ages(changes$from), " and ", ends,
    describe_spans(changes)
  )
  if (length(claims) > 1) {
    claims[length(claims)] <- paste("and", claims[length(claims)])
  }
  paste0(
    "With ", 100 * level, "% confidence", if (length(claims) > 1) " for all claims together",
    ", the ", nouns(about)$hazard, " ", toString(claims),
    if (isTRUE(about$typical.ages)) ", in ages of a typical unit", ".",
    if (hidden > 0) paste0(" That leaves out ", counted(hidden, "weaker claim"), ".")
  )
}

# What is known of each run besides its two ends.
describe_spans <- function(changes) {
  vapply(seq_along(changes$begun), function(i) {
    known <- c(
      if (ages(changes$begun[i]) != ages(changes$to[i])) {
        paste("has begun by", ages(changes$begun[i]))
      },
      if (ages(changes$lasts[i]) != ages(changes$from[i])) {
        paste("lasts past", ages(changes$lasts[i]))
      }
    )
    if (is.null(known)) "" else paste0(" (this ", paste(known, collapse = ", and "), ")")
  }, "")
}

describe_tail <- function(after, start) {
  if (isTRUE(after > start)) {
    paste0("So a constant tail, if there is one, starts after age ", ages(after), ".")
  }
}

age_in_unit <- function(age, about) {
  paste(c(ages(age), about$unit), collapse = " ")
}

pooling_note <- function(about, seem = "to fall") {
  noun <- nouns(about)
  paste0(
    noun$units, " that differ, when pooled, can make a constant ", noun$hazard, " seem ", seem,
    ". If yours differ in ", if (is.null(about$adjust)) "known" else "further",
    " ways, name these in `adjust`."
  )
}

# Pooling fakes a rise only if the kinds of unit are watched at different ages.
describe_pooling <- function(shapes, about) {
  seem <- c(
    if (any(c("falls", "hump") %in% shapes)) "to fall",
    if (any(shapes == "rises" & about$uneven, na.rm = TRUE)) {
      "to rise, if the weaker ones entered later or were watched for longer"
    }
  )
  if (!is.null(seem)) {
    pooling_note(about, paste(seem, collapse = ", or "))
  }
}
