#' When to replace
#'
#' Gives the age at which replacing a unit that still works costs least in the long run, what that
#' saves over running it to failure, and the ages that are nearly as good.
#'
#' If a failure costs `ratio` planned replacements, replacing at the age t costs
#' 1 + (`ratio` - 1) F(t) for each unit, over the mean time for which a unit then serves. F is from
#' the one model that [gives the estimates of lives][ageing_lives], unless you name a `model`. The
#' B10 life is not an age to replace at: it takes no account of costs.
#'
#' **The answer is to run to failure**, an `age` of `Inf`, unless the verdict shows that the hazard
#' rises, and no fall follows before that age. The column `reason` says why:
#'
#' | `reason` | meaning |
#' |---|---|
#' | `"pays"` | replacing at `age` pays |
#' | `"cheap"` | a failure costs no more than a planned replacement |
#' | `"unshown"` | no wear-out has been shown; more failures may show some |
#' | `"falls"` | the hazard falls again before replacing would pay, or some units never fail |
#' | `"slight"` | it rises too little for this `ratio` |
#' | `"unreached"` | with no model, the cost is still falling at the last age that was watched |
#' | `"unknown"` | the data say nothing of this unit, and `age` is `NA` |
#'
#' The range of good ages is that of the estimated curve. It is not a confidence interval, and with
#' few failures the true best age may lie outside it. With no model, the saving takes the hazard
#' past the data to stay at its mean since `age`. With late entry, no unit is taken to fail before
#' the first entered. A replacement cures every `cause`, so they are taken together.
#'
#' **For an [event_log()]**, a repair leaves the system as it was just before it failed, and `ratio`
#' is the cost of a repair over that of a new system, which is usually below 1. The cost is then
#' (1 + `ratio` H(t)) / t, for the mean number of repairs H. There is no `saving`, as a system that
#' is never replaced has no long-run cost.
#'
#' @param shape A result of [ageing_shape()].
#' @param ratio Numeric vector, above 0: all that a failure costs, including the new part, over the
#'   cost of a planned replacement.
#' @inheritParams ageing_lives
#' @param x A result of `ageing_replacement()`.
#' @param ... For `plot()`, graphical parameters such as `main` and `xlim`.
#' @param plot Logical: `FALSE` only returns the points.
#' @return A data frame of class `ageing_replacement`, with a row for each `group`, row of `newdata`
#'   and `ratio`. It has the best `age`; the `saving`, as a share of the cost of running to failure;
#'   `age.low` and `age.high`, between which the cost is within 5% of the least; that `cost`, in
#'   planned replacements per unit of time; and the `reason`. `model`, `extrapolated` and
#'   `contradicted` are as in [ageing_lives]. `plot()` returns the `cost` at each `age`, for each
#'   `row`.
#' @references Barlow, R. E. and Proschan, F. (1965). *Mathematical Theory of Reliability*.
#' @examples
#' shape <- ageing_shape(qweibull(ppoints(60), 2.5, 1000))
#' ageing_replacement(shape, 5)
#' plot(ageing_replacement(shape, c(2, 5, 20)))
#' @concept preventive maintenance
#' @concept replacement age
#' @export
ageing_replacement <- function(shape, ratio, newdata = NULL, model = c("auto", "weibull", "none")) {
  check_given(missing(shape), "shape", "a result of ageing_shape()")
  kept_record(shape, "shape")
  check_given(missing(ratio), "ratio", "the cost of a failure, over that of a planned replacement")
  ratios <- check_numbers(ratio, "ratio")
  if (any(ratios <= 0)) {
    abort("argument", "`ratio` must be above 0, not ", describe(ratios[ratios <= 0][1]), ".")
  }
  whole <- all_causes(shape)
  record <- attr(whole, "record")
  options <- check_life_options(record, attr(whole, "about")$level, model)
  check_question_size(whole, ratios, "ratio", newdata)
  units <- units_asked(whole, record, newdata)
  found <- ask_each(whole, function(i) {
    changes <- whole$changes[whole$changes$group == whole$groups$group[i], ]
    ask_group(
      "replacement", record, i,
      options = options_for(whole, i, options), units = units[[i]]$units, ratios = ratios,
      claims = Map(list, rises = changes$direction == "rises", from = changes$from)
    )
  }, which(lengths(lapply(units, `[[`, "rows")) > 0))
  answers <- Map(function(own, i) {
    replacement_rows(own, ratios, units[[i]]$outside, attr(whole, "about")$watched[[i]])
  }, found, as.integer(names(found)))
  table <- answer_table(whole, answers, units, newdata, length(ratios))
  curves <- lapply(unlist(unname(found), recursive = FALSE), `[[`, c("policy", "curve"))
  table <- new_answers(table, "ageing_replacement", whole, options, newdata, found)
  attr(table, "about")[c("causes", "curves", "censored")] <- list(
    !is.null(shape$all.causes), stats::setNames(curves, row_keys(table)),
    record$source != "events" && any(whole$groups$failures < whole$groups$subjects, na.rm = TRUE)
  )
  warn_about_model(table)
}

replacement_rows <- function(found, ratios, outside, watched) {
  number <- function(name) as_missing(from_each(found, c("policy", name), NA_real_))
  reason <- from_each(found, c("policy", "reason"), "")
  data.frame(
    ratio = ratios, age = replace(number("age"), reason == "unknown", NA),
    saving = replace(number("saving"), reason == "unknown", NA), age.low = number("low"),
    age.high = number("high"), cost = number("cost"), reason = reason, survived = watched[1],
    basis_columns(found, rep(outside, each = length(ratios)))
  )
}

# What finds a row's curve again, however the table is cut or sorted.
row_keys <- function(x) {
  paste0(describe_rows(x, attr(x, "about")), "ratio ", x$ratio)
}

#' @rdname ageing_replacement
#' @export
print.ageing_replacement <- function(x, ...) {
  hidden <- c("cost", "survived", "extrapolated", "contradicted")
  needed <- c(hidden, "ratio", "age", "saving", "age.low", "age.high", "reason", "model")
  if (print_if_altered(x, needed, ...)) {
    return(invisible(x))
  }
  about <- attr(x, "about")
  write_answers(x, "When to replace", function(row) describe_replacement(row, about), hidden)
  used <- rows_that_use_the_model(x)
  write_paragraph(c(
    if (nrow(used) > 0) describe_assumptions(used, about),
    if (about$censored && any(x$reason == "pays")) {
      "The saving assumes that the hazard does not fall after the ages that were watched."
    },
    if (about$causes) "It is for all causes together, as a replacement cures them all."
  ))
  invisible(x)
}

#' The rows of a table of replacement ages whose advice depends on the lifetime distribution
#' @param x A result of `ageing_replacement()`.
#' @noRd
rows_that_use_the_model <- function(x) {
  x[!x$reason %in% c("cheap", "unshown", "unknown"), ]
}

describe_replacement <- function(row, about) {
  log <- about$response == "events"
  opening <- if (log) {
    paste("If a repair costs", ages(row$ratio), "of a new system, ")
  } else {
    paste("If a failure costs", ages(row$ratio), "times a planned replacement, ")
  }
  hazard <- paste("the", nouns(about)$hazard)
  why <- c(
    cheap = "replacing early gains nothing, even with wear-out",
    unshown = paste(hazard, "has not been shown to rise with age"),
    falls = paste(hazard, "falls again before replacing would pay"),
    slight = paste(hazard, "rises too little for replacing to pay"),
    unreached = "no age that was watched pays, though a later one may"
  )
  if (row$reason == "unknown") {
    return("These data say nothing of such a unit.")
  }
  if (row$reason != "pays") {
    return(
      paste0(
        opening, if (log) "go on repairing" else "run to failure", ": ", why[[row$reason]], "."
      )
    )
  }
  paste0(
    opening, "replace at ", paste(c(plain_number(row$age), about$unit), collapse = " "), ". ",
    if (!log) paste("That saves", percent(row$saving), "of the cost of running to failure. "),
    "Any age from ", plain_number(row$age.low),
    if (is.finite(row$age.high)) paste(" to", plain_number(row$age.high)) else " on",
    " costs at most 5% more."
  )
}
