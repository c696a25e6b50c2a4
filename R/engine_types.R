# The types that protocol.R is written in. Each can `write` an R value as JSON, and `read` a list of
# values that jsonlite has parsed: a call for each would take long over hundreds of groups. `where`
# names the field, and `fetch(i)` gets the reply's i-th long array.

read_one <- function(type, value, where, fetch = NULL) {
  type$read(list(value), where, fetch)[[1]]
}

protocol_error <- function(where, problem) {
  abort("internal", "`", where, "` ", problem, ", which is a fault in ageingtest.")
}

# `na` has the type of the value in R, which `is_json` accepts as parsed and `encode` writes.
scalar_type <- function(na, is_json, encode) {
  convert <- match.fun(paste0("as.", typeof(na)))
  is_plain <- match.fun(paste0("is.", mode(na)))
  check <- function(value, where) {
    if (length(value) != 1 || !is_json(value)) {
      protocol_error(where, paste("is", describe(value), "and not one", mode(na), "value"))
    }
    value
  }
  list(
    na = na,
    read = function(values, where, fetch) {
      for (value in values) if (!is_plain(value)) check(value, where)
      as.vector(convert(values), "list")
    },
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
a_column <- list(read = function(values, where, fetch) lapply(a_count$read(values, where), fetch))

# NULL, or NA in a table, stands for no value. The field itself must still be there.
optional <- function(type) {
  list(
    na = type$na,
    read = function(values, where, fetch) {
      given <- !vapply(values, is.null, NA)
      if (any(given)) replace(values, given, type$read(values[given], where, fetch)) else values
    },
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

# Reads the members of some lists in one call, and gives each list its own back.
read_members <- function(values, type, where, fetch) {
  for (value in values) check_list(value, where)
  sizes <- lengths(values)
  if (all(sizes == 0)) values else deal(type$read(joined(values), where, fetch), sizes)
}

joined <- function(lists) {
  unlist(lists, recursive = FALSE, use.names = FALSE)
}

# Some members, in runs of these sizes.
deal <- function(members, sizes) {
  if (length(sizes) == 1) {
    return(list(members))
  }
  owners <- seq_along(sizes)
  unname(split(members, structure(rep(owners, sizes), levels = paste(owners), class = "factor")))
}

# A list with exactly these fields.
record <- function(...) {
  types <- list(...)
  fields <- as.character(names(types))
  list(
    read = function(values, where, fetch) {
      for (i in seq_along(values)) {
        if (!identical(names(values[[i]]), fields)) {
          check_fields(values[[i]], fields, where)
          values[[i]] <- values[[i]][fields]
        }
      }
      members <- joined(values)
      before <- length(fields) * (seq_along(values) - 1)
      for (i in seq_along(fields)) {
        own <- before + i
        members[own] <- types[[i]]$read(members[own], paste0(where, "$", fields[i]), fetch)
      }
      names(members) <- rep(fields, length(values))
      deal(members, rep(length(fields), length(values)))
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
    read = function(values, where, fetch) {
      lists <- read_members(values, type, where, fetch)
      if (is.null(type$na)) lists else lapply(lists, as.vector, typeof(type$na))
    },
    write = function(value, where) {
      paste0("[", paste(vapply(value, type$write, "", where), collapse = ","), "]")
    }
  )
}

# A list with any names.
named <- function(type) {
  list(
    read = function(values, where, fetch) {
      Map(stats::setNames, read_members(values, type, where, fetch), lapply(values, names))
    },
    write = function(value, where) json_object(names(value), vapply(value, type$write, "", where))
  )
}

# Records of scalars, read as the columns of a data frame.
table_of <- function(...) {
  types <- list(...)
  one <- record(...)
  missing <- lapply(types, `[[`, "na")
  list(read = function(values, where, fetch) {
    rows <- joined(read_members(values, one, where, fetch))
    columns <- lapply(Map(from_each, list(rows), names(types), missing), deal, lengths(values))
    .mapply(function(...) list2DF(list(...)), stats::setNames(columns, names(types)), NULL)
  })
}
