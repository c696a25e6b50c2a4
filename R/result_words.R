# The phrases that the printed results share.

# What a result keeps of its data. `results` are the engine's, for each group.
about_data <- function(lifetimes, results) {
  list(
    name = lifetimes$name, by = lifetimes$by, titles = lifetimes$titles, adjust = lifetimes$adjust,
    response = lifetimes$source, unit = lifetimes$unit$name, dropped = lifetimes$dropped,
    coding = lifetimes$coding,
    uneven = from_each(results, c("diagnostics", "uneven"), FALSE),
    counts = lapply(results, function(one) unlist(one$counts)),
    records = lapply(results, function(one) {
      if (!is.null(one)) new_record(one$diagnostics, one$counts, lifetimes, one$tests$rows)
    })
  )
}

# The title, each group's answer, and the data.
write_heading <- function(title, answers, about) {
  writeLines(c("", paste0("\t", title), ""))
  write_paragraph(answers)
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

# A sentence for each group, under its title if there are groups.
titled <- function(sentences, about) {
  if (is.null(about$titles)) sentences else paste0(about$titles, ": ", sentences)
}

# Each sentence once, with the groups that it applies to if these are not all.
for_which_groups <- function(sentences, about) {
  vapply(unique(unlist(sentences)), function(sentence) {
    own <- vapply(sentences, function(some) sentence %in% some, NA)
    if (all(own)) sentence else paste0(toString(about$titles[own], width = 120), ": ", sentence)
  }, "", USE.NAMES = FALSE)
}

wrap <- function(lines) {
  strwrap(lines, width = getOption("width"), exdent = 2)
}

# The line that opens the i-th group's conclusion.
describe_group <- function(about, i) {
  counts <- about$counts[[i]]
  parts <- c(
    about$titles[i],
    if (!is.null(counts)) describe_units(as.list(counts), nouns(about), about$coding)
  )
  if (length(parts) > 0) paste(parts, collapse = ": ")
}

# coding: which status was taken for a failure, if that is in doubt.
describe_units <- function(n, noun, coding) {
  row <- if (n$late > 0) noun$late.row else noun$row
  paste0(counted(n$rows, row), ", ", counted(n$failures, noun$failure), coding)
}

describe_dropped <- function(dropped) {
  paste(counted(dropped, "row"), "dropped as missing (NA)")
}

ages <- function(x) {
  vapply(x, format, "", digits = 3, big.mark = thousands_mark(), scientific = 6)
}

# With trailing zeros, and never in powers of ten unless it is tiny or huge.
plain_number <- function(x, digits = 3) {
  vapply(signif(x, digits), function(one) {
    format <- if (one > 1e-6 && one < 1e12) "fg" else "g"
    text <- formatC(one, digits = digits, format = format, flag = "#", big.mark = thousands_mark())
    sub("[.,]$", "", trimws(text))
  }, "")
}

thousands_mark <- function() {
  if (getOption("OutDec") == ",") " " else ","
}

# The groups that a warning is about, in brackets; NULL if there are no groups.
in_groups <- function(titles) {
  if (!is.null(titles)) paste0(" (", toString(titles, width = 100), ")")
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

# As in "s = 0.2, beta = 0.5".
name_values <- function(values) {
  paste(names(values), "=", vapply(values, setting_text, ""), collapse = ", ")
}

setting_text <- function(value) {
  if (is.numeric(value)) sub(",", ".", sprintf("%.7g", value), fixed = TRUE) else paste(value)
}
