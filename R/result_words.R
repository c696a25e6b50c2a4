# The phrases that the printed results share.

# What a result keeps of its data. `results` are the engine's, for each group.
about_data <- function(lifetimes, results) {
  list(
    name = lifetimes$name, by = lifetimes$by, titles = lifetimes$titles, adjust = lifetimes$adjust,
    response = lifetimes$source, unit = lifetimes$unit$name, dropped = lifetimes$dropped,
    uneven = from_each(results, c("precision", "uneven"), FALSE),
    counts = lapply(results, function(one) unlist(one$counts)),
    records = lapply(results, function(one) {
      if (!is.null(one)) new_record(one$precision, one$counts, lifetimes, one$tests$rows)
    })
  )
}

# The title, each group's answer, and the data.
write_heading <- function(title, answers, about) {
  writeLines(c("", paste0("\t", in_terms_of(about$response, title)), ""))
  write_paragraph(in_terms_of(about$response, answers))
  writeLines(c(
    paste0("data:  ", about$name, if (!is.null(about$by)) paste(", by", toString(about$by))),
    if (!is.null(about$adjust)) wrap(paste("adjusted for:", toString(about$adjust)))
  ))
}

write_paragraph <- function(lines) {
  if (length(lines) > 0) {
    writeLines(c(wrap(lines), ""))
  }
}

# A sentence about the i-th group, under its title if there are groups.
titled <- function(sentences, about, labels, i) {
  title <- if (is.null(about$titles)) group_titles(about, labels[i]) else about$titles[i]
  if (is.null(about$by)) sentences else paste0(title, ": ", sentences, recycle0 = TRUE)
}

# Each sentence once, with the groups that it applies to if these are not all.
for_which_groups <- function(sentences, about, labels) {
  vapply(unique(unlist(sentences)), function(sentence) {
    own <- vapply(sentences, function(some) sentence %in% some, NA)
    if (all(own)) {
      sentence
    } else {
      paste0(toString(group_titles(about, labels[own], labels), width = 120), ": ", sentence)
    }
  }, "", USE.NAMES = FALSE)
}

wrap <- function(lines) {
  strwrap(lines, width = getOption("width"), exdent = 2)
}

# Results of the first release have no titles.
group_titles <- function(about, labels, all = labels) {
  if (!is.null(about$titles)) {
    return(about$titles[match(labels, all)])
  }
  if (length(about$by) == 1) paste0(about$by, "=", labels) else labels
}

# The line that opens a group's conclusion.
describe_group <- function(about, label, i) {
  counts <- about$counts[[i]]
  title <- if (is.null(about$titles)) group_titles(about, label) else about$titles[i]
  parts <- c(
    if (!is.null(about$by)) title,
    if (!is.null(counts)) describe_units(as.list(counts), about$response)
  )
  if (length(parts) > 0) paste(parts, collapse = ": ")
}

# A saved result may not say what its response was.
describe_units <- function(n, response) {
  # Rows that start late may be pieces of one subject's follow-up.
  nouns <- switch(c(response, "lifetimes")[1],
    lifetimes = c(if (n$late > 0) "row" else "subject", "failure"),
    events = c("system", "event"),
    periods = c("period", "failure")
  )
  paste0(counted(n$rows, nouns[1]), ", ", counted(n$failures, nouns[2]))
}

# Systems have a rate of events where units have a hazard, and a power law for a Weibull shape.
in_terms_of <- function(response, lines) {
  words <- c(
    "a Weibull hazard" = "a power law", "Weibull shape" = "Power-law (Crow-AMSAA) shape",
    "if lifetimes are Weibull" = "if it follows a power law",
    "lifetimes are Gompertz" = "the rate is log-linear in age", "hazards" = "rates of events",
    "hazard" = "rate of events",
    "groups' Power-law" = "groups' power-law", "No Power" = "No power",
    "Units that differ" = "Systems that differ", "with early failures" = "in reliability growth"
  )
  for (old in if (identical(response, "events")) names(words)) {
    lines <- gsub(old, words[[old]], lines, fixed = TRUE)
  }
  lines
}

describe_dropped <- function(dropped) {
  paste(counted(dropped, "row"), "dropped as missing (NA)")
}

ages <- function(x) {
  mark <- if (getOption("OutDec") == ",") " " else ","
  vapply(x, format, "", digits = 3, big.mark = mark, scientific = 6)
}

capitalised <- function(text) {
  paste0(toupper(substring(text, 1, 1)), substring(text, 2))
}

# A sentence for each of the first few groups that have one.
for_each_group <- function(sentences, titles) {
  shown <- which(lengths(sentences) > 0)
  lines <- vapply(utils::head(shown, 4), function(i) {
    paste0(if (!is.null(titles)) paste0(titles[i], ": "), sentences[[i]], ".")
  }, "")
  rest <- length(shown) - 4
  c(lines, if (rest > 0) paste0("Likewise in ", counted(rest, "more group"), "."))
}

too_few_replicates <- function(replicates) {
  paste("No conclusion: B =", whole_number(replicates), "is too small to reject at the 5% level.")
}
