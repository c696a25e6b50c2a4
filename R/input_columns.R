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
  meant <- lapply(
    stats::setNames(nm = unknown), nearest_column, setdiff(names(data), all.vars(expr))
  )
  reading <- misread_file(unknown[1], data)
  abort(
    "data", "`", unknown[1], "` in `", argument, "` is not a column of `data`, which has ",
    toString(paste0("`", readable(names(data)), "`"), width = 150), ". ",
    if (!is.null(reading)) {
      reading
    } else if (all(lengths(meant) > 0)) {
      paste0(advice(do.call(substitute, list(expr, meant))), ".")
    } else {
      "Use one of these names."
    }
  )
}

nearest_column <- function(name, columns) {
  bare <- function(text) gsub("[^a-z0-9]", "", lower_case(readable(text)), useBytes = TRUE)
  distance <- drop(utils::adist(bare(name), bare(columns)))
  # As with "Hours (h)", what a byte-order mark leaves, or two letters that changed places.
  within <- nchar(bare(name)) > 2 & (
    startsWith(bare(columns), bare(name)) | endsWith(bare(columns), bare(name))
  )
  within <- within & nchar(bare(columns)) <= nchar(name) + 10
  letters_of <- function(text) {
    vapply(strsplit(bare(text), ""), function(one) toString(sort(one)), "")
  }
  within <- within | letters_of(columns) == letters_of(name)
  distance[within] <- pmin(distance[within], 1)
  near <- which(distance == min(distance, Inf) & distance <= min(2, max(1, nchar(name) / 3)))
  if (length(near) == 1) as.name(columns[near])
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
