# The types that protocol.R is written in. Each can `write` an R value as JSON, and `read` one that
# jsonlite has parsed. `where` names the field, and `fetch(i)` gets the reply's i-th long array.

protocol_error <- function(where, problem) {
  abort("internal", "`", where, "` ", problem, ", which is a fault in ageingtest.")
}

# `na` has the type of the value in R, which `is_json` accepts as parsed and `encode` writes.
scalar_type <- function(na, is_json, encode) {
  convert <- match.fun(paste0("as.", typeof(na)))
  check <- function(value, where) {
    if (length(value) != 1 || !is_json(value)) {
      protocol_error(where, paste("is", describe(value), "and not one", mode(na), "value"))
    }
    value
  }
  list(
    na = na,
    read = function(value, where, fetch) convert(check(value, where)),
    write = function(value, where) encode(check(value, where))
  )
}

# jsonlite::toJSON() loses digits, and takes longer than an asymptotic test.
a_number <- scalar_type(
  NA_real_, function(x) is.numeric(x) || x %in% c("Inf", "-Inf", "NaN"),
  function(x) sprintf(if (is.finite(x)) "%.17g" else "\"%g\"", as.double(x))
)

a_count <- scalar_type(NA_integer_, is.numeric, function(x) sprintf("%.0f", as.double(x)))

a_flag <- scalar_type(NA, is.logical, function(x) if (x) "true" else "false")

# Strings are checked names, or the engine's own JSON, which has no backslashes.
a_string <- scalar_type(NA_character_, is.character, function(x) {
  paste0("\"", gsub("\"", "\\\"", x, fixed = TRUE), "\"")
})

# A long array of a reply.
a_column <- list(read = function(value, where, fetch) fetch(a_count$read(value, where)))

# NULL, or NA in a table, stands for no value. The field itself must still be there.
optional <- function(type) {
  list(
    na = type$na, nullable = TRUE,
    read = function(value, where, fetch) if (!is.null(value)) type$read(value, where, fetch),
    write = function(value, where) if (is.null(value)) "null" else type$write(value, where)
  )
}

check_list <- function(value, where) {
  if (!is.list(value)) {
    protocol_error(where, paste("is", describe(value), "and not a list"))
  }
  value
}

check_fields <- function(value, fields, where) {
  if (!identical(names(check_list(value, where)), fields)) {
    for (field in setdiff(fields, names(value))) protocol_error(where, paste("lacks", field))
    for (field in setdiff(names(value), fields)) protocol_error(where, paste("has no", field))
  }
}

json_object <- function(names, members) {
  paste0("{", paste(sprintf("\"%s\":%s", names, members), collapse = ","), "}")
}

# A list with exactly these fields.
record <- function(...) {
  types <- list(...)
  fields <- as.character(names(types))
  reads <- lapply(types, `[[`, "read")
  plain <- vapply(types, function(type) if (is.null(type$na)) "" else typeof(type$na), "")
  absent <- ifelse(vapply(types, function(type) isTRUE(type$nullable), NA), "NULL", "")
  list(
    read = function(value, where, fetch) {
      if (!identical(names(value), fields)) {
        check_fields(value, fields, where)
        value <- value[fields]
      }
      # Most fields come as they are wanted. Hundreds of groups would spend long on a call for each.
      found <- vapply(value, typeof, "", USE.NAMES = FALSE)
      for (i in which(found != plain & found != absent)) {
        value[i] <- list(reads[[i]](value[[i]], paste0(where, "$", fields[i]), fetch))
      }
      value
    },
    write = function(value, where) {
      check_fields(value, fields, where)
      json_object(fields, vapply(fields, function(field) {
        types[[field]]$write(value[[field]], paste0(where, "$", field))
      }, ""))
    }
  )
}

# A list of any length; of scalars, a vector.
many <- function(type) {
  list(
    read = function(value, where, fetch) {
      values <- lapply(check_list(value, where), type$read, where, fetch)
      if (is.null(type$na)) values else c(type$na[0], unlist(values))
    },
    write = function(value, where) {
      paste0("[", paste(vapply(value, type$write, "", where), collapse = ","), "]")
    }
  )
}

# A list with any names.
named <- function(type) {
  list(
    read = function(value, where, fetch) lapply(check_list(value, where), type$read, where, fetch),
    write = function(value, where) json_object(names(value), vapply(value, type$write, "", where))
  )
}

# Records of scalars, read as the columns of a data frame.
table_of <- function(...) {
  types <- list(...)
  one <- record(...)
  missing <- lapply(types, `[[`, "na")
  empty <- lapply(missing, `[`, 0)
  list(read = function(value, where, fetch) {
    rows <- lapply(check_list(value, where), one$read, where, fetch)
    columns <- if (length(rows) == 0) empty else Map(from_each, list(rows), names(types), missing)
    row_names <- .set_row_names(length(rows))
    structure(columns, names = names(types), class = "data.frame", row.names = row_names)
  })
}
