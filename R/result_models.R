# The Weibull and Gompertz models of a shape, in words.

# group: a row of `groups`. watched: the first and last age of its follow-up.
describe_models <- function(group, watched, about) {
  noun <- nouns(about)
  if (group$failures < 3) {
    return(NULL)
  }
  if (is.na(group$weibull)) {
    return(paste(
      "No", noun$shape, "is given: `adjust` fits so many rates, for these failures, that it would",
      "overstate ageing, as the", noun$hazard, "curve does. The verdict allows for this. For a",
      "shape, merge small strata, or adjust for fewer terms."
    ))
  }
  shape <- unlist(group[c("weibull", "weibull.low", "weibull.high")])
  if (!is.finite(log(shape[1]))) {
    return(paste(
      "No", noun$shape, "is given, as its likelihood has no maximum between 1/200 and 200: the",
      "failures are seen at too few ages, or too close together."
    ))
  }
  estimate <- paste0(
    capitalised(noun$shape), " ", plain_number(shape[1]), " (", 100 * about$level, "% interval ",
    describe_interval(shape[2], shape[3]), ")"
  )
  range <- paste0("at the ages watched, ", ages(watched[1]), " to ", age_in_unit(watched[2], about))
  if (turns(group$shape)) {
    paste0(estimate, ", but ", noun$weibull, " never turns.")
  } else if (unborne(group, about)) {
    paste0(estimate, ".")
  } else if (identical(group$model, "gompertz")) {
    slope <- unlist(group[c("gompertz", "gompertz.low", "gompertz.high")])
    paste0(
      "If ", noun$if.gompertz, ", which fits better, then ", range, ", ",
      describe_doubling(slope, about), ". ", estimate, "."
    )
  } else if (!all(is.finite(log(shape)))) {
    paste0(estimate, ".")
  } else {
    paste0(
      estimate, ": if ", noun$if.weibull, ", then ", range, ", ", describe_factors(shape, noun), "."
    )
  }
}

# lives: what the result keeps of the group's, besides its row. typical: its unit, in words.
describe_lives <- function(group, lives, typical, about) {
  if (is.na(group$life.model)) {
    return(NULL)
  }
  figure <- function(name, least = lives$survived, unit = NULL) {
    figures <- unlist(group[paste0(name, c("", ".low", ".high"))])
    describe_limits(figures, list(level = about$level, unit = unit), format_life, least, Inf, FALSE)
  }
  whose <- describe_whose(lives, typical, about)
  b10 <- paste("the B10 life is", figure("b10", unit = about$unit))
  if (!is.null(lives$outlasting)) {
    return(describe_scant(group, lives, paste0("With no model", whose, ", "), b10, about))
  }
  fit <- c(lives[["fit"]], NA)[1]
  if (group$life.model == "none") {
    return(paste0(
      if (lives$contradicted) paste0(capitalised(describe_misfit(fit, about, lives$tested)), ". "),
      "By the nonparametric estimate", whose, ", ", b10,
      if (!is.na(group$mean.life)) paste(", and the mean life", figure("mean.life")), "."
    ))
  }
  paste0(
    "If ", describe_distribution(group$life.model, about),
    if (!is.null(lives$contradicted)) describe_check(fit), whose, ", ", b10,
    if (!isTRUE(lives$doubtful.mean)) paste(", and the mean life is", figure("mean.life")), ".",
    if (lives$spanned > 1) {
      paste0(
        " These intervals allow for all ", lives$spanned, " distributions that the data support. ",
        "That of the B10 life runs from the \"", lives$b10.ends[1], "\" limit to the \"",
        lives$b10.ends[2], "\" one. To name a distribution, use quantile() with `model`."
      )
    },
    if (group$life.model == "weibull") {
      paste0(" The Weibull scale is ", figure("weibull.scale", 0), ".")
    },
    if (lives$beyond) " What lies outside the ages of the observed failures is extrapolated."
  )
}

describe_whose <- function(lives, typical, about) {
  paste0(
    "", if (!is.null(about$adjust)) ", for a typical unit",
    if (!is.null(typical)) paste0(" (with ", typical, ")"),
    if (lives$survived > 0) paste(", once the age", ages(lives$survived), "is reached")
  )
}

# Whether the better model would claim a change that the verdict does not.
unborne <- function(group, about) {
  if (is.null(about$overall)) {
    return(FALSE)
  }
  slope <- c(log(group$weibull.low), log(group$weibull.high))
  slope <- if (identical(group$model, "gompertz")) c(
    group$gompertz.low, group$gompertz.high
  ) else slope
  claim <- c(rises = slope[1] > 0, falls = slope[2] < 0)
  any(claim) && !group$shape %in% c(names(which(claim)), NA)
}

describe_scant <- function(group, lives, opening, b10, about) {
  known <- c(
    if (lives$outlasting$low > 0) {
      paste(
        "the chance of surviving to", age_in_unit(lives$outlasting$age, about), "is",
        describe_limits(c(NA, lives$outlasting$low, 1), about, chance, 0, 1)
      )
    },
    if (group$b10.low > lives$survived) b10
  )
  paste0(
    if (!is.null(known)) paste0(opening, paste(known, collapse = ", and "), ". "),
    "If you know the Weibull shape, give it to quantile() or predict() as `weibull`."
  )
}

describe_rate <- function(group, about) {
  if (isTRUE(group[["rate"]] > 0) && !isTRUE(group[["weibull.fit"]] < 0.05)) {
    unit <- c(nouns(about)$exposure, about$unit)[1]
    paste0(
      "If the ", nouns(about)$hazard, " is constant, it is ", with_interval(group, "rate"),
      if (!is.null(about$adjust)) " for a typical unit",
      ", and the MTBF is ", with_interval(group, "mtbf", unit), "."
    )
  }
}

describe_present <- function(group, about) {
  if (isTRUE(group[["mtbf.now"]] > 0)) {
    paste0(
      "By that power law, the MTBF now, at the systems' present ages, is ",
      with_interval(group, "mtbf.now", about$unit), "."
    )
  } else if (about$response == "events" && isTRUE(group[["weibull.fit"]] < 0.05)) {
    paste0(
      capitalised(describe_misfit(group$weibull.fit, about)),
      ", so for the rate now, read the end of the plot."
    )
  }
}

with_interval <- function(group, name, unit = NULL) {
  limits <- describe_interval(group[[paste0(name, ".low")]], group[[paste0(name, ".high")]])
  paste(c(plain_number(group[[name]]), unit, paste0("(", limits, ")")), collapse = " ")
}

describe_interval <- function(low, high, digits = 3) {
  switch(1 + (low > 0) + 2 * is.finite(high),
    "unbounded",
    paste(plain_number(low, digits), "or more"),
    paste("up to", plain_number(high, digits)),
    paste(plain_number(low, digits), "to", plain_number(high, digits))
  )
}

# Where the hazard is steep, few units live to twice any age at which others fail.
describe_factors <- function(shape, noun) {
  steep <- shape[1] > 5 || shape[3] > 10
  factors <- plain_number((if (steep) 1.1 else 2)^(shape - 1))
  step <- if (steep) "each 10% more age" else "each doubling of age"
  effect <- paste(step, "multiplies the", noun$hazard, "by")
  if (shape[2] <= 1 && shape[3] >= 1) {
    paste0(
      "the data cannot exclude that ", effect, " as little as ", factors[2], ", or as much as ",
      factors[3]
    )
  } else {
    paste0(effect, " ", factors[1], " (", factors[2], " to ", factors[3], ")")
  }
}

describe_doubling <- function(slope, about) {
  times <- log(2) / abs(slope)
  every <- function(i) {
    paste(
      if (slope[i] > 0) "doubles" else "halves",
      if (times[i] > 0) {
        paste("every", plain_number(times[i]), c(about$unit, "units of age")[1])
      } else {
        "at any pace"
      }
    )
  }
  hazard <- paste("the", nouns(about)$hazard)
  if (slope[2] <= 0 && slope[3] >= 0) {
    paste0("the data cannot exclude that ", hazard, " ", every(2), ", or ", every(3))
  } else {
    paste0(hazard, " ", every(1), " (", describe_interval(min(times[-1]), max(times[-1])), ")")
  }
}

# The `htest` of one Weibull shape for all groups, or NULL.
new_comparison <- function(comparison, lifetimes) {
  if (!is.null(comparison)) {
    structure(list(
      statistic = c("chi-squared" = comparison$statistic),
      parameter = c(df = comparison$groups - 1),
      p.value = comparison$pValue,
      method = "Likelihood-ratio test of one Weibull shape for all groups",
      data.name = paste0(lifetimes$name, ", by ", toString(lifetimes$by))
    ), class = c("ageing_comparison", "htest"))
  }
}

describe_comparison <- function(comparison, groups, about) {
  if (!is.null(comparison)) {
    compared <- comparison$parameter + 1
    paste0(
      "The groups' ", nouns(about)$shape, "s",
      if (compared < groups) paste(" of the", whole_number(compared), "that have one"),
      if (comparison$p.value <= 1 - about$level) " differ (" else " are not shown to differ (",
      describe_p(comparison$p.value), "). That compares how they age, and not how long they last."
    )
  }
}
