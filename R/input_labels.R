# Labels of groups and strata, which come as people typed and saved them.

is_strata <- function(heads) {
  heads %in% c("strata", "strat")
}

# Text that every function can read. Bytes that are not valid in its encoding show as <xx>.
readable <- function(text) {
  invalid <- !validEnc(text) | Encoding(text) == "bytes"
  text[invalid] <- iconv(text[invalid], "UTF-8", "UTF-8", sub = "byte")
  text
}

# What a model frame's labels were made from. strata() pads them, and can so merge two.
label_sources <- function(frame, data) {
  terms <- attr(frame, "terms")
  calls <- as.list(attr(terms, "variables"))[-1]
  stratifying <- is_strata(variable_heads(terms))
  inner <- as.list(unlist(lapply(calls[stratifying], function(call) as.list(call)[-1])))
  names(inner) <- vapply(inner, shorten, "")
  c(as.list(frame)[!stratifying], lapply(inner, eval, data, environment(terms)))
}

warn_twin_labels <- function(variables) {
  for (name in names(Filter(function(x) is.character(x) || is.factor(x), variables))) {
    labels <- readable(as.character(unique(variables[[name]])))
    bare <- trimws(labels, whitespace = "[\\h\\v]")
    if (anyDuplicated(bare)) {
      twins <- labels[bare %in% bare[anyDuplicated(bare)]]
      warn(
        "labels", "`", name, "` has the values ", quoted(twins), ", which differ only in their ",
        "spaces. If they mean the same, apply trimws() to it. If not, rename one."
      )
    }
  }
}
