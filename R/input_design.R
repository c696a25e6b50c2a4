# What ageing_critical(), ageing_power() and ageing_sample_size() share: a planned study.

# Reads their arguments from their `frame`. Returns
#
# tests, truths, replicates, replicates_given, seed: as given, or as read_truths() returns them.
# cells: a data frame with each combination of `follow_up`, `censored` and `alpha`.
# scale, unit: the distributions' scale, and its unit if it has one.
read_design <- function(frame, tests, truths, alpha, alternative) {
  unit <- unit_of(frame$scale)
  cells <- crossed(
    follow_up = check_follow_up(in_unit(frame$follow_up, unit, "follow_up")),
    censored = check_numbers(frame$censored, "censored"), alpha = check_numbers(alpha, "alpha")
  )
  list(
    tests = tests, truths = truths, alternative = alternative, cells = cells,
    replicates = check_replicates(frame$B), replicates_given = is_given("B", frame), unit = unit,
    scale = check_number(in_unit(frame$scale, unit, "scale"), "scale"), seed = draw_seed()
  )
}

check_follow_up <- function(value) {
  if (!is.numeric(value) || !any(value %in% Inf)) {
    return(check_numbers(value, "follow_up"))
  }
  check_numbers(replace(value, value %in% Inf, 1), "follow_up")
  unique(as.double(value))
}

# The `form` and the route of `censoring` of a table.
read_route <- function(frame, tests) {
  route <- lapply(c(form = "form", censoring = "censoring"), function(name) {
    check_option(frame[[name]], name)
  })
  refuse_routes(tests, route)
  route
}

# Rows of a table: the columns that say which test and design each is of.
# index: each row's `test` and `cell`.
design_columns <- function(design, index, route) {
  tests <- design$tests
  data.frame(
    test = tests$labels[index$test], setting_columns(tests$settings)[index$test, ],
    form = route$form, censoring = if (route$form == "published") "published" else route$censoring,
    design$cells[index$cell, c("censored", "follow_up")], scale = design$scale,
    row.names = NULL, check.names = FALSE
  )
}

# The same for a study of power, whose `index` also has the `truth`.
# found: each row's `n`, `power`, `standardError` and `studies`.
# failing: what failing_shares() returns.
power_rows <- function(design, index, found, failing, route) {
  failing <- failing[cbind(index$truth, index$cell)]
  about <- design_columns(design, index, route)
  omnibus <- is_omnibus(design$tests$names)[index$test]
  data.frame(
    about[1], family = design$truths$labels[index$truth], theta = design$truths$theta[index$truth],
    n = found$n, power = found$power, mc.se = found$standardError, about[-1],
    alpha = design$cells$alpha[index$cell],
    alternative = ifelse(omnibus, "two.sided", design$alternative), failures = found$n * failing,
    share.censored = 1 - failing, replicates = found$studies, row.names = NULL, check.names = FALSE
  )
}

# Runs an operation on the i-th cell of a design, for some of its tests and of its distributions.
# The verdict goes alone, and so does each distribution of the user's own.
ask_design <- function(operation, design, i, tests, truths, ...) {
  draw <- design$truths$draws[[truths[1]]]
  study <- list(
    tests = design$tests$specs[tests][design$tests$names[tests] != "shape"],
    truths = lapply(truths, function(k) {
      if (is.null(draw)) {
        list(family = design$truths$names[k], theta = design$truths$theta[k], scale = design$scale)
      } else {
        list(family = NULL, theta = 0, scale = 1)
      }
    }),
    alpha = design$cells$alpha[i], alternative = design$alternative,
    censored = design$cells$censored[i], followUp = design$cells$follow_up[i],
    replicates = design$replicates, replicatesGiven = design$replicates_given, seed = design$seed
  )
  ask_table(operation, study = study, ..., family = draw)
}

# The numbers of the distributions that can share a request. One that comes twice goes apart.
truth_blocks <- function(truths) {
  alone <- truths$names == "custom" | duplicated(data.frame(truths[c("names", "theta")]))
  unname(split(seq_along(alone), cumsum(alone) * alone))
}

# For each distribution and cell, the share of the units that are seen to fail. Warns of times in
# the wrong unit.
failing_shares <- function(design, n) {
  t0 <- max(0, if ("bmrl" %in% design$tests$names) design$tests$given[["t0"]])
  blocks <- truth_blocks(design$truths)
  ends <- do.call(paste, design$cells[c("follow_up", "censored")])
  shares <- lapply(which(!duplicated(ends)), function(i) {
    end <- design$cells[i, ]
    if (end$censored == 0 && end$follow_up == Inf && t0 == 0) {
      return(rep(1, length(design$truths$names)))
    }
    found <- do.call(rbind, lapply(blocks, function(truths) {
      ask_design("expected_failures", design, i, integer(), truths, size = n, age = t0)
    }))
    if (end$follow_up < Inf) {
      warn_outside("follow_up", end$follow_up, found$outlasting, design)
    }
    if (t0 > 0 && i == 1) {
      warn_outside("t0", t0, found$aged, design)
    }
    found$failing[order(unlist(blocks))]
  })
  do.call(cbind, shares[match(ends, unique(ends))])
}

# surviving: the share of each distribution that outlives the time.
warn_outside <- function(name, time, surviving, design) {
  late <- all(surviving < 1e-6)
  if (late || all(surviving > 1 - 1e-6)) {
    warn(
      "range", "`", name, "` = ", format(time), " is far outside the range of the lifetimes: ",
      "hardly any unit ", if (late) "lives that long" else "fails by then",
      ". It must be in the unit of ",
      if (all(design$truths$names == "custom")) {
        "the lifetimes that `family` draws."
      } else {
        paste0("`scale`, which is ", format(design$scale), ".")
      }
    )
  }
}

# The rows of a table, in which the first of `...` changes fastest.
crossed <- function(...) {
  check_table_size(prod(lengths(list(...))))
  expand.grid(..., KEEP.OUT.ATTRS = FALSE)
}
