# The cautions of a printed result, in the few words that fit under its plot.

#' The cautions of a table of answers: a forecast, or a replacement age
#' @param x The table.
#' @noRd
answer_cautions <- function(x) {
  about <- attr(x, "about")
  early <- is_before_first_failure(x)
  c(
    if (any(x[["contradicted"]] & x[["model"]] != "none")) "the model does not fit the data",
    if (any(x[["extrapolated"]] & !early)) "extrapolated beyond the data",
    if (any(early)) "extrapolated before the first failure",
    if (anyNA(x[["estimate"]])) "there is no estimate beyond the data",
    if ("not identified" %in% about$model.fits$status) "the data do not identify the model",
    if (assumes_proportional_wrongly(x, about)) "hazards are not proportional across `adjust`"
  )
}

#' The cautions about the data of a shape, a screen or a hazard plot
#' @param about List: what the result keeps for its printer.
#' @param shapes Character vector: the conclusions of the shape test, if the plot shows these.
#' @noRd
data_cautions <- function(about, shapes = NULL) {
  disproportional <- any(lengths(about$drifting) > 0) || "disproportional" %in% about$bases
  c(
    if (disproportional) paste(nouns(about)$hazards, "are not proportional across `adjust`"),
    rounding_caution(about$records),
    if (!is.null(shapes) && "overlapping" %in% about$bases) "only the overall trend is tested",
    if ("none" %in% shapes) no_proof_caution(about),
    if (!is.null(describe_pooling(shapes, about))) pooling_caution(about),
    if (isTRUE(about$dropped > 0)) describe_dropped(about$dropped)
  )
}

#' The caution that the Weibull does not fit some of the groups in a plot, or `NULL`
#' @param shape A result of `ageing_shape()`.
#' @param drawn Integer vector: the numbers of those groups.
#' @noRd
weibull_caution <- function(shape, drawn) {
  groups <- shape$groups[drawn, ]
  misfits <- turns(groups$shape)
  misfits[which(groups[["weibull.fit"]] < 0.05)] <- TRUE
  if (any(misfits)) {
    paste0(
      nouns(attr(shape, "about"))$weibull, " does not fit", if (!all(misfits)) " some groups"
    )
  }
}

#' The cautions of one test
#' @param x An object of class `ageing_test`, after `upgrade_result()`.
#' @noRd
test_cautions <- function(x) {
  if (x$form == "published" || is.null(x$tails)) {
    return(NULL)
  }
  found <- test_findings(x)
  applies <- c(
    found$rejects & isTRUE(x$doubtful), !found$rejects & found$far.out,
    !found$rejects & !found$far.out, found$falling
  )
  phrases <- c(
    "this test's direction cannot be trusted", "the statistic lies far out in the other tail",
    no_proof_caution(x), pooling_caution(x)
  )
  c(phrases[applies], rounding_caution(list(x$record)))
}

#' The caution that a conclusion depends on the rounding assumption, or `NULL`
#' @param records List: how each group's times were recorded.
#' @noRd
rounding_caution <- function(records) {
  unsettled <- unique(unlist(lapply(records, `[[`, "unsettled")))
  if (length(unsettled) > 0) {
    paste0("the rounding is in doubt, so give `", paste(unsettled, collapse = "` and `"), "`")
  }
}

no_proof_caution <- function(about) {
  paste("a constant", nouns(about)$hazard, "is not proved")
}

pooling_caution <- function(about) {
  paste(lower_case(nouns(about)$units), "that differ can fake a trend")
}

#' Cautions as lines of text that fit the width of the figure
#' @param cautions Character vector of short phrases, or `NULL`.
#' @return A list of the `lines`, of which there are at most two, and their character `size`.
#' @noRd
caution_lines <- function(cautions) {
  if (length(cautions) == 0) {
    return(list(lines = character(), size = 1))
  }
  text <- paste0("Caution: ", paste(unique(cautions), collapse = "; "), ".")
  size <- 0.75
  room <- function(lines) 0.96 / max(graphics::strwidth(lines, "figure"))
  if (room(text) < size) {
    # Break at the space that is nearest to the middle.
    spaces <- gregexpr(" ", text, fixed = TRUE)[[1]]
    middle <- spaces[which.min(abs(spaces - nchar(text) / 2))]
    text <- substring(text, c(1, middle + 1), c(middle - 1, nchar(text)))
  }
  list(lines = text, size = min(size, room(text)))
}

#' Writes cautions along the foot of the current figure
#' @param cautions Character vector of short phrases, or `NULL`.
#' @return The height that they take, as a fraction of the figure's.
#' @noRd
draw_cautions <- function(cautions) {
  caution <- caution_lines(cautions)
  count <- length(caution$lines)
  height <- 0.9 * caution$size * graphics::par("cex") * graphics::par("cin")[2] /
    graphics::par("fin")[2]
  if (count > 0) {
    graphics::text(
      graphics::grconvertX(0.5, "nfc"), graphics::grconvertY(height * (count:1 - 0.35), "nfc"),
      caution$lines, cex = caution$size, col = "#A03000", xpd = NA
    )
  }
  count * height
}

#' Graphical parameters that move the label of the x axis up, if cautions are to go under it
#' @param graphical List of the user's graphical parameters, which take precedence.
#' @param cautions Character vector of short phrases, or `NULL`.
#' @noRd
with_room_for <- function(graphical, cautions) {
  if (length(cautions) > 0 && is.null(graphical[["mgp"]])) {
    graphical$mgp <- pmin(graphics::par("mgp"), c(2.5, 0.7, Inf))
  }
  graphical
}
