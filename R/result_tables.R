#' Results as data frames
#'
#' `as.data.frame()` and `broom::tidy()` turn any result into a plain table for a report.
#' Of a shape, `coef()` gives the estimates, `confint()` their intervals, and `glance()` one row:
#' the counts, the verdict and the check of fit if there is one group, and the p-value of the
#' `comparison`. `confint()` has a row for each group and estimate, such as `"weibull"` and `"b10"`.
#'
#' | result | a row for each |
#' |---|---|
#' | a test | test; `tidy()` has only the columns of any `htest` |
#' | [ageing_shape()] | group, as in `$groups` |
#' | [quantile() and predict()][ageing_lives] | group and question |
#' | [ageing_replacement()], [ageing_forecast()], `$life.ratios` | row of the table |
#' | [ageing_models()] | group and model |
#' | [ageing_screen()] | group and test, with the group's `shape` from `tidy()` |
#' | [ageing_sample_size()] | test and design |
#' | [ageing_power()], [ageing_critical()], [ageing_efficiency()] | row of the table |
#'
#' A simulated p-value cannot be below 1 / (`replicates` + 1), or twice that if it is two-sided. At
#' that floor it is only a bound, so the column `reported` has it as text, such as `"p < 0.00025"`.
#' [ageing_table()] makes the tables of a paper.
#'
#' For the points of a curve, give `plot = FALSE` to [hazard_plot()], [ttt_plot()] or [mrl_plot()].
#'
#' @param x A result of this package. For `glance()`, a shape.
#' @param row.names,optional,... Not used.
#' @return A data frame.
#' @seealso [ageing_parameters] for the arguments of `coef()`, `confint()` and `tidy()` of a shape,
#'   and for the parameters of one distribution.
#' @name ageing_tables
#' @examples
#' shape <- ageing_shape(blood_cancer$time)
#' as.data.frame(shape)[c("shape", "p.value", "b10", "b10.low", "b10.high")]
#' confint(shape)
NULL

# nolint start: object_name_linter. S3 methods, and the arguments of their generics.

#' @rdname ageing_tables
#' @export
as.data.frame.ageing_shape <- function(x, row.names = NULL, optional = FALSE, ...) {
  x$groups
}

#' @rdname ageing_tables
#' @export
as.data.frame.ageing_test <- function(x, row.names = NULL, optional = FALSE, ...) {
  data.frame(
    test = x$test, n = x$parameter[[1]], statistic = x$statistic[[1]], p.value = x$p.value,
    mc.se = c(x$mc.se, NA_real_)[1], alternative = x$alternative, method = x$method,
    replicates = c(x$mc.replicates, NA_real_)[1], reported = report_p(x$p.value, is_floored(x)),
    form = x$form, setting_columns(list(x$settings)), check.names = FALSE
  )
}

#' @export
as.data.frame.ageing_comparison <- function(x, row.names = NULL, optional = FALSE, ...) {
  data.frame(
    statistic = x$statistic[[1]], df = x$parameter[[1]], p.value = x$p.value, method = x$method
  )
}

#' @export
as.data.frame.ageing_sample_size <- function(x, row.names = NULL, optional = FALSE, ...) {
  list2DF(c(unclass(x)[names(x) != "note"], attr(x, "about")))
}

#' @rdname ageing_tables
#' @exportS3Method generics::glance
glance.ageing_shape <- function(x, ...) {
  groups <- all_causes(x)$groups
  own <- groups[if (nrow(groups) == 1) 1 else NA_integer_, ]
  data.frame(
    groups = nrow(x$groups), subjects = sum(groups$subjects, na.rm = TRUE),
    failures = sum(groups$failures, na.rm = TRUE), shape = own$shape, p.value = own$p.value,
    weibull.fit = c(own[["weibull.fit"]], NA_real_)[1],
    comparison = c(x$comparison$p.value, NA_real_)[1], level = attr(x, "about")$level
  )
}

# broom has the method of any `htest`, and this serves without it.
#' @exportS3Method generics::tidy
tidy.ageing_test <- function(x, ...) {
  if (isNamespaceLoaded("broom")) {
    return(NextMethod())
  }
  fields <- intersect(c("statistic", "p.value", "parameter", "method", "alternative"), names(x))
  list2DF(lapply(unclass(x)[fields], unname))
}

#' @exportS3Method generics::tidy
tidy.ageing_comparison <- tidy.ageing_test

#' @exportS3Method generics::tidy
tidy.ageing_sample_size <- function(x, ...) as.data.frame(x)

#' @exportS3Method generics::tidy
tidy.ageing_sample_sizes <- function(x, ...) as.data.frame(x)

#' @exportS3Method generics::tidy
tidy.ageing_power <- function(x, ...) as.data.frame(x)

#' @exportS3Method generics::tidy
tidy.ageing_critical <- function(x, ...) as.data.frame(x)

#' @exportS3Method generics::tidy
tidy.ageing_efficiency <- function(x, ...) as.data.frame(x)

# nolint end

#' The confidence limits of the estimates that a shape prints, as `confint()` returns them
#' @param shape A result of `ageing_shape()`.
#' @param parm,level The user's arguments. `parm` is `NULL` if it was not given.
#' @noRd
shape_limits <- function(shape, parm, level) {
  groups <- groups_at(shape, level, "level", "object")
  known <- estimate_names(groups)
  held <- estimate_names(groups, held = TRUE)
  parm <- if (is.null(parm)) {
    held
  } else {
    check_names(if (is.numeric(parm)) held[parm] else parm, "parm", known)
  }
  side <- function(suffix) as.double(t(groups[paste0(parm, suffix, recycle0 = TRUE)]))
  labels <- estimate_labels(parm, groups)
  matrix(c(side(".low"), side(".high")), ncol = 2, dimnames = list(c(labels), limit_names(level)))
}

#' The estimates that a shape prints, as `coef()` returns them
#' @param shape A result of `ageing_shape()`.
#' @noRd
shape_estimates <- function(shape) {
  held <- estimate_names(shape$groups, held = TRUE)
  stats::setNames(as.double(t(shape$groups[held])), estimate_labels(held, shape$groups))
}

#' The names that `confint()` gives its two columns
#' @param level Number: the confidence level.
#' @noRd
limit_names <- function(level) {
  paste(format(100 * (1 + c(-1, 1) * level) / 2, trim = TRUE, digits = 3), "%")
}

#' Checks a confidence level, and returns it
#' @param level The user's argument.
#' @param name String: its name.
#' @noRd
check_level <- function(level, name) {
  if (check_number(level, name) < 0.5 || level > 0.999) {
    abort("argument", "`", name, "` must be between 0.5 and 0.999, not ", level, ".")
  }
  as.double(level)
}

# The table of groups, with the limits of another level.
groups_at <- function(shape, level, name, argument) {
  groups <- shape$groups
  if (abs(check_number(level, name) - attr(shape, "about")$level) > 1e-9) {
    record <- kept_record(shape, argument)
    check_level(level, name)
    figures <- ask_each(shape, function(i) {
      ask_group("figures", record, i, trend = trend_of(shape, i), level = level)
    })
    columns <- estimate_columns(figures)
    groups[as.integer(names(figures)), names(columns)] <- columns
  }
  groups
}

# The estimates that have limits; or those of them that some group holds.
estimate_names <- function(groups, held = FALSE) {
  lows <- grep("[.]low$", names(groups), value = TRUE)
  sub("[.]low$", "", Filter(function(low) !held || !all(is.na(groups[[low]])), lows))
}

estimate_labels <- function(names, groups) {
  if (nrow(groups) == 1) {
    return(names)
  }
  c(outer(names, groups$group, function(a, b) paste0(b, ": ", a, recycle0 = TRUE)))
}
