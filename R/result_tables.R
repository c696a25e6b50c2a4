#' Results as data frames
#'
#' `as.data.frame()` and `broom::tidy()` turn any result into a plain table for a report.
#' `confint()` gives the estimates' intervals of [ageing_shape()].
#'
#' | result | a row for each |
#' |---|---|
#' | a test | test; `tidy()` has the columns of any `htest` |
#' | [ageing_shape()] | group, as in `$groups` |
#' | [quantile() and predict()][ageing_lives] | group and question |
#' | [ageing_replacement()], [ageing_forecast()], `$life.ratios` | row of the table |
#' | [ageing_screen()] | group and test, with the group's `shape` from `tidy()` |
#' | [ageing_sample_size()] | call |
#' | [ageing_power()], [ageing_critical()], [ageing_efficiency()] | row of the table |
#'
#' For the points of a curve, give `plot = FALSE` to [hazard_plot()], [ttt_plot()] or [mrl_plot()].
#'
#' @param x,object A result of this package. For `confint()`, one of [ageing_shape()].
#' @param row.names,optional,... Not used.
#' @param parm Character vector of estimates, such as `"weibull"` and `"b10"`, or their numbers. By
#'   default, all that some group has.
#' @param level Number from 0.5 to 0.999: the confidence. By default it is that of `object`.
#' @return A data frame; from `confint()`, a matrix with a row for each group and estimate.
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
    mc.se = c(x$mc.se, NA_real_)[1], alternative = x$alternative, method = x$method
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
  list2DF(unclass(x)[names(x) != "note"])
}

#' @exportS3Method generics::tidy
tidy.ageing_sample_size <- function(x, ...) as.data.frame(x)

#' @exportS3Method generics::tidy
tidy.ageing_power <- function(x, ...) as.data.frame(x)

#' @exportS3Method generics::tidy
tidy.ageing_critical <- function(x, ...) as.data.frame(x)

#' @exportS3Method generics::tidy
tidy.ageing_efficiency <- function(x, ...) as.data.frame(x)

# nolint end

#' @rdname ageing_tables
#' @importFrom stats confint
#' @export
confint.ageing_shape <- function(object, parm, level = attr(object, "about")$level, ...) {
  level <- check_number(level, "level")
  groups <- object$groups
  if (abs(level - attr(object, "about")$level) > 1e-9) {
    record <- kept_record(object, "object")
    figures <- ask_each(object, function(i) {
      ask_group("figures", record, i, course = course_of(object, i), level = level)
    })
    columns <- estimate_columns(figures)
    groups[as.integer(names(figures)), names(columns)] <- columns
  }
  known <- sub("[.]low$", "", grep("[.]low$", names(groups), value = TRUE))
  held <- Filter(function(name) !all(is.na(groups[[paste0(name, ".low")]])), known)
  parm <- if (missing(parm)) {
    held
  } else {
    check_names(if (is.numeric(parm)) held[parm] else parm, "parm", known)
  }
  side <- function(suffix) as.double(t(groups[paste0(parm, suffix, recycle0 = TRUE)]))
  labels <- if (nrow(groups) > 1) {
    outer(parm, groups$group, function(a, b) paste0(b, ": ", a, recycle0 = TRUE))
  } else {
    parm
  }
  limits <- paste(format(100 * (1 + c(-1, 1) * level) / 2, trim = TRUE, digits = 3), "%")
  matrix(c(side(".low"), side(".high")), ncol = 2, dimnames = list(c(labels), limits))
}
