# First attempts that cannot work, each refused with the call that was meant.

# With `data`, an `x` that cannot be evaluated has most likely lost its `~ 1`.
x_beside_data <- function(frame, input) {
  tryCatch(frame$x, error = function(e) {
    if (!any(all.vars(input$x_expr) %in% names(frame$data))) {
      stop(e)
    }
    refuse_missing_tilde(c(list(data = frame$data), input))
  })
}

refuse_missing_tilde <- function(input) {
  if (!is.list(input$data) && !is.environment(input$data)) {
    abort(
      "argument", "`data` is ", describe(input$data), ", but `x` is not a formula. ",
      "If that was a setting, name it."
    )
  }
  abort(
    "argument", "`x` is not a formula, so it is not looked up in `data`. Write `",
    shorten(input$x_expr), " ~ 1, data = ", shorten(input$data_expr), "`."
  )
}

# The argument after `x` may be a status, or a formula whose data were piped in.
check_second_argument <- function(input, value, expr) {
  if (inherits(value, "formula") && is.data.frame(input$x)) {
    abort(
      "argument", "The formula comes first, and the data after it: `", shorten(expr),
      ", data = ", shorten(input$x_expr), "`. In a pipe, write `data = _`."
    )
  }
  beside <- is.atomic(value) && length(value) > 1 && length(value) == length(input$x)
  if (beside && !inherits(input$x, "formula") && !all(value %in% names(registry()$tests))) {
    abort(
      "argument", "`", shorten(expr), "` follows `x` without a name. If it is a status, write `",
      "Surv(", shorten(input$x_expr), ", ", shorten(expr), ")`. If it counts units, write ",
      "`weights = ", shorten(expr), "`."
    )
  }
}

# dplyr's groups mean nothing to a formula.
warn_grouped_table <- function(data, used) {
  keys <- if (inherits(data, "grouped_df")) attr(data, "groups")
  pooled <- setdiff(names(keys), c(".rows", used))
  if (length(pooled) > 0 && nrow(keys) > 1) {
    warn(
      "grouped", "`data` is grouped by ", toString(pooled), ", but its groups are pooled here. To ",
      "keep them apart, write `~ ", paste(pooled, collapse = " + "), "` in the formula of ",
      "ageing_screen(), or name them in `adjust`."
    )
  }
}

# What an argument that does not exist was probably meant to do.
meant_argument <- function(given, arguments) {
  kin <- list(
    "Write `Surv(time, status)` as `x`." = c("status", "event", "censor", "cens", "censored"),
    "Did you mean `weights`?" = c("w", "wt", "n", "freq", "count", "counts"),
    "Did you mean `adjust`?" = c("strata", "covariates"),
    "Groups go on the right of a formula, in ageing_screen()." = c("by", "group", "groups")
  )
  found <- names(kin)[vapply(kin, function(words) given %in% words, NA)]
  if ("weights" %in% arguments && length(found) > 0) {
    return(found)
  }
  of_family <- c(shape = "theta", beta = "theta", eta = "scale", mean = "scale")
  if ("theta" %in% arguments && given %in% names(of_family)) {
    return(paste0("Did you mean the family's `", of_family[[given]], "`?"))
  }
  meant <- nearest_name(given, setdiff(arguments, c("...", "x")))
  if (!is.null(meant)) paste0("Did you mean `", meant, "`?")
}

# The one of some `names` that is probably meant by `name`, or NULL.
nearest_name <- function(name, names) {
  bare <- function(text) gsub("[^a-z0-9]", "", lower_case(readable(text)), useBytes = TRUE)
  distance <- drop(utils::adist(bare(name), bare(names)))
  # As with "Hours (h)", what a byte-order mark leaves, or two letters that changed places.
  within <- nchar(bare(name)) > 2 & (
    startsWith(bare(names), bare(name)) | endsWith(bare(names), bare(name))
  )
  within <- within & nchar(bare(names)) <= nchar(name) + 10
  letters_of <- function(text) {
    vapply(strsplit(bare(text), ""), function(one) toString(sort(one)), "")
  }
  within <- within | letters_of(names) == letters_of(name)
  distance[within] <- pmin(distance[within], 1)
  slips <- min(2, max(1, nchar(name) / 3), nchar(name) - 1)
  near <- which(distance == min(distance, Inf) & distance <= slips)
  if (length(near) == 1) names[near]
}
