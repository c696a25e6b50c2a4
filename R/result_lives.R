# How B-lives, probabilities of survival and mean lives are printed.

#' @export
print.ageing_lives <- function(x, ...) {
  flags <- c("survived", "extrapolated", "contradicted")
  titles <- c(
    prob = "The age by which a proportion have failed", time = "The probability of survival",
    until = "The mean life"
  )
  # A covariate may have one of these names, but comes before the question.
  asked <- utils::tail(c("prob", intersect(names(x), names(titles))), 1)
  if (print_if_altered(x, c(asked, flags, "estimate", "conf.low", "conf.high", "model"), ...)) {
    return(invisible(x))
  }
  about <- attr(x, "about")
  describe_row <- switch(asked,
    prob = describe_quantile, time = describe_survival, until = describe_mean
  )
  write_answers(x, titles[[asked]], function(row) describe_row(row, about), flags)
  write_paragraph(c(
    describe_assumptions(x, about), nouns(about)$life.remark, if (about$causes) causes_note,
    if (any(is.na(x$estimate) & x$conf.low < Inf) && bound_of(about) == "both") {
      paste0(
        "For a one-sided limit at ", 100 * about$level, "%, ",
        "give `bound = \"lower\"` or `\"upper\"`."
      )
    }
  ))
  invisible(x)
}

#' The sentences for one row of `quantile()`, of `predict()` and of `mean()`
#' @param row One row of the result.
#' @param about List: what the result keeps for its printer.
#' @noRd
describe_quantile <- function(row, about) {
  name <- if (row$prob == 0.5) "median" else paste0("B", format(100 * row$prob, scientific = FALSE))
  paste0(
    "The ", name, " life is ",
    describe_limits(figures_of(row), about, format_life, row$survived, Inf), "."
  )
}

describe_survival <- function(row, about) {
  paste0(
    "The chance of ", nouns(about)$surviving, " to ", age_in_unit(row$time, about), " is ",
    describe_limits(figures_of(row), about, chance, 0, 1), "."
  )
}

describe_mean <- function(row, about) {
  paste0(
    "The mean life",
    if (is.finite(row$until)) paste0(", counted up to the age ", ages(row$until), ","), " is ",
    describe_limits(figures_of(row), about, format_life, row$survived, row$until), ".",
    if (row$survived > 0 && !is.na(row$estimate)) {
      paste0(
        " That is ", format_life(row$estimate - row$survived, about$unit), " more than the ",
        ages(row$survived), " already reached."
      )
    }
  )
}

#' The estimate and the two limits of one answer
#' @param row One row of a table of answers.
#' @noRd
figures_of <- function(row) {
  c(row$estimate, row$conf.low, row$conf.high)
}

#' An age, to three digits
#' @param x Number.
#' @param unit String: the unit of time, or `NULL`.
#' @noRd
format_life <- function(x, unit = NULL) {
  paste(c(plain_number(x), unit), collapse = " ")
}

#' An estimate with its confidence limits, or whichever limit there is
#' @param figures Numeric vector: the estimate, which may be `NA`, and the lower and upper limits.
#' @param about List with the confidence `level`, and optionally the `bound` and the `unit`.
#' @param show Function of a figure and its unit, which returns a string.
#' @param least,most Numbers: the range of the quantity. A limit at its end says nothing.
#' @param level Logical: whether to state the level of a two-sided interval.
#' @noRd
describe_limits <- function(figures, about, show, least, most, level = TRUE) {
  known <- c(figures[2] > least, figures[3] < most)
  bound <- bound_of(about)
  if (figures[2] == Inf) {
    return("infinite under the model, in which too few units ever fail")
  }
  if (is.na(figures[1]) || all(figures[1] == most, known[1], figures[2] < most)) {
    return(describe_limits_alone(figures, known, about, show))
  }
  estimate <- show(figures[1], about$unit)
  if (bound != "both") {
    limit <- figures[match(bound, c("lower", "upper")) + 1]
    shown <- if (is.finite(limit)) show(limit) else "unbounded"
    return(paste0(estimate, " (one-sided ", 100 * about$level, "% ", bound, " limit ", shown, ")"))
  }
  if (all(figures[2] == figures[3], !all(known))) {
    return(estimate)
  }
  interval <- switch(1 + sum(known * 1:2),
    "unbounded",
    paste(show(figures[2]), "or more"),
    paste("up to", show(figures[3])),
    paste(show(figures[2]), "to", show(figures[3]))
  )
  paste0(estimate, " (", if (level) paste0(100 * about$level, "% interval "), interval, ")")
}

#' The confidence limits of a quantity that has no useful estimate
#' @inheritParams describe_limits
#' @param known Logical vector: whether the lower limit, and the upper, say anything.
#' @noRd
describe_limits_alone <- function(figures, known, about, show) {
  one_sided <- if (bound_of(about) == "both") (1 + about$level) / 2 else about$level
  confidence <- paste0(", with ", 100 * one_sided, "% confidence")
  switch(1 + sum(known * 1:2),
    "not known from these data",
    paste0("at least ", show(figures[2], about$unit), confidence),
    paste0("at most ", show(figures[3], about$unit), confidence),
    paste("between", show(figures[2]), "and", show(figures[3], about$unit))
  )
}

#' A probability in per cent, with two digits of its distance from either end
#' @param probability Number.
#' @param unit Not used. `describe_limits()` passes the unit of time.
#' @noRd
chance <- function(probability, unit = NULL) {
  near <- min(probability, 1 - probability)
  decimals <- min(10, max(1, -floor(log10(near)) - 1))
  paste0(format(round(100 * probability, decimals), digits = 12), "%")
}
