# A name that is not a column: misspelt, or lost when the file was read.

# Forces `value`, which the user wrote as the `expr` of an argument.
naming_columns <- function(value, expr, argument, data, scope) {
  withCallingHandlers(value, error = function(e) {
    refuse_unknown_column(expr, argument, data, scope, function(mended) {
      paste0("Write `", if (argument != "x") paste(argument, "= "), deparse1(mended), "`")
    })
  })
}

# Says nothing unless `expr` has a variable that is neither in `data` nor elsewhere.
refuse_unknown_column <- function(expr, argument, data, scope, advice) {
  exists_as_value <- function(name) exists(name, scope) && !is.function(get(name, scope))
  unknown <- Filter(Negate(exists_as_value), setdiff(all.vars(expr), c(".", names(data))))
  # all.vars() also finds what follows a `$`.
  if (!is.data.frame(data) || length(unknown) == 0 || "$" %in% all.names(expr)) {
    return(invisible())
  }
  meant <- lapply(stats::setNames(nm = unknown), nearest_name, setdiff(names(data), all.vars(expr)))
  reading <- misread_file(unknown[1], data)
  abort(
    "data", "`", unknown[1], "` in `", argument, "` is not a column of `data`, which has ",
    toString(paste0("`", readable(names(data)), "`"), width = 150), ". ",
    if (!is.null(reading)) {
      reading
    } else if (all(lengths(meant) > 0)) {
      paste0(advice(do.call(substitute, list(expr, lapply(meant, as.name)))), ".")
    } else {
      "Use one of these names."
    }
  )
}

misread_file <- function(name, data) {
  cells <- lapply(utils::head(data, 20), function(column) if (is.atomic(column)) as_text(column))
  lines <- c(rownames(utils::head(data, 20)), cells[[1]])
  header <- unlist(lapply(c(cells, list(rownames(utils::head(data, 20)))), match, x = name))
  if (any(!is.na(header))) {
    paste0(
      "It is a cell, in row ", min(header, na.rm = TRUE),
      ", so the file has lines above its header. ",
      "Read it again with `skip = ` the number of those lines."
    )
  } else if (any(grepl(";", lines, fixed = TRUE))) {
    paste(
      "Its cells are parted by semicolons. Read the file again with `read.csv2()`, or with",
      "`sep = \";\"` if its decimal mark is a point."
    )
  } else if (any(grepl("\t", data[[1]], fixed = TRUE, useBytes = TRUE))) {
    "Its cells are parted by tabs. Read the file again with `read.delim()`."
  }
}
