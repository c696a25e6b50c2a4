# The covariates of `adjust`, or NULL if it has none.
read_adjust <- function(input) {
  adjust <- input$values$adjust
  if (is.null(adjust)) {
    return(NULL)
  }
  if (!inherits(adjust, "formula") || length(adjust) != 2) {
    abort(
      "argument", "`adjust` must be a one-sided formula, such as `~ age + strata(site)`, not ",
      if (is.language(adjust)) paste0("`", shorten(adjust), "`") else describe(adjust), "."
    )
  }
  check_data(input$data)
  # With the response on its left, a `.` stands for the other columns.
  left <- if (inherits(input$x, "formula") && "." %in% all.vars(adjust)) input$x[[2]]
  formula <- stats::as.formula(
    as.call(c(quote(`~`), left, adjust[[2]])), with_survival(environment(adjust), all.names(adjust))
  )
  as_covariates(right_side(formula, input$data, "adjust"))
}

# A model `frame` with its `terms`, their `labels`, and its `rows`, which are NA if incomplete.
as_covariates <- function(frame, terms = attr(frame, "terms")) {
  labels <- attr(terms, "term.labels")
  if (length(labels) > 0) {
    large <- vapply(frame, inherits, NA, "integer64")
    frame[large] <- lapply(frame[large], as.double)
    missing <- Reduce(`|`, lapply(frame, function(x) rowSums(as.matrix(is.na(x))) > 0))
    rows <- replace(seq_len(nrow(frame)), missing, NA)
    list(frame = frame, terms = terms, labels = labels, rows = rows)
  }
}

# The engine's columns for some rows: `stratum`, `covariate1`, `covariate2` and so on. The
# covariates' own `titles`, and the `labels` of their terms, are attributes.
covariate_columns <- function(covariates, rows) {
  if (length(rows) == 0) {
    return(NULL)
  }
  frame <- covariates$frame[rows, , drop = FALSE]
  factors <- attr(covariates$terms, "factors")
  stratifying <- is_strata(variable_heads(covariates$terms))
  # A stratum's rate has a closed form, so its main effect needs no columns.
  alone <- colSums(factors[!stratifying, , drop = FALSE]) == 0
  strata <- frame[rowSums(factors[, alone, drop = FALSE]) > 0]
  columns <- list()
  if (!all(alone)) {
    columns <- model_columns(factors[, !alone, drop = FALSE] > 0, frame)
  }
  if (length(strata) > 0) {
    columns$stratum <- Reduce(cross_codes, lapply(rev(strata), as.double))
  }
  columns
}

# A code for each pair of codes. interaction() would also make a label for each, which is slow.
cross_codes <- function(outer, inner) {
  pairs <- outer * max(1, inner, na.rm = TRUE) + inner
  as.double(match(pairs, sort(unique(pairs))))
}

# uses: whether each term has each variable of the frame. The terms are built anew from the
# variables' names, as their labels may not parse to what was written.
model_columns <- function(uses, frame) {
  frame <- frame[rowSums(uses) > 0]
  uses <- uses[rowSums(uses) > 0, , drop = FALSE]
  frame[] <- lapply(frame, as_predictor)
  join <- function(parts, sign) Reduce(function(a, b) call(sign, a, b), parts)
  products <- apply(
    uses, 2, function(own) join(lapply(names(frame)[own], as.name), ":"), simplify = FALSE
  )
  terms <- stats::terms(
    stats::as.formula(call("~", join(products, "+")), baseenv()), keep.order = TRUE
  )
  attr(frame, "terms") <- terms
  first <- frame[1, , drop = FALSE]
  width <- evaluate(ncol(stats::model.matrix(terms, first)), terms[[2]], "adjust")
  check_width(width - 1, nrow(frame))
  matrix <- stats::model.matrix(terms, frame)
  dimnames(matrix) <- list(NULL, gsub("`", "", colnames(matrix), fixed = TRUE))
  columns <- lapply(seq_len(width)[-1], function(j) matrix[, j])
  infinite <- !vapply(columns, function(column) all(is.finite(column)), NA)
  if (any(infinite)) {
    abort(
      "data", "`", colnames(matrix)[-1][infinite][1], "` in `adjust` has a value that is not ",
      "finite, as the logarithm of 0 is. Transform it in another way."
    )
  }
  structure(
    stats::setNames(columns, paste0("covariate", seq_along(columns))),
    titles = colnames(matrix)[-1], labels = colnames(uses)[attr(matrix, "assign")]
  )
}

# Any coding of a factor gives the same fit, so the plainest serves. One level is a constant.
as_predictor <- function(x) {
  if (!is.character(x) && !(is.factor(x) && is.null(attr(x, "contrasts")))) {
    return(x)
  }
  x <- factor(x, exclude = NULL)
  check_width(nlevels(x) - 1, 1)
  x <- structure(as.integer(x), levels = make.unique(readable(paste(levels(x)))), class = "factor")
  if (nlevels(x) > 1) `attr<-`(x, "contrasts", "contr.treatment") else rep(1, length(x))
}

check_width <- function(columns, rows) {
  if (columns > 200 || columns * rows > 1e7) {
    abort(
      "limit", "`adjust` makes ", counted(columns, "column"), ", and the limit is 200, or ",
      "10,000,000 values in all. Put a factor with many levels in strata(), which has no limit."
    )
  }
}
