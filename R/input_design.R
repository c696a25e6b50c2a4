# Reads the arguments that ageing_power() and ageing_sample_size() share from their `frame`. Returns
#
# tests, settings, alpha, alternative, replicates, replicates_given, seed: as given.
# families: their `names`, `thetas` and `scale`; or NULL.
# ends: a data frame with each combination of `censored` and `follow_up`.
# own: the user's function that draws a sample, or NULL.
# unit: that of `scale`, if it has one.
read_design <- function(frame, tests, settings, single = FALSE) {
  check_given(!is_given("family", frame), "family", "a distribution, such as \"weibull\"")
  unit <- unit_of(frame$scale)
  design <- list(
    tests = tests, settings = settings, alpha = check_number(frame$alpha, "alpha"),
    alternative = read_alternative(frame, tests),
    replicates = check_replicates(frame$B), replicates_given = is_given("B", frame),
    families = check_family(frame, unit, settings, single)
  )
  ends <- expand.grid(
    follow_up = check_follow_up(in_unit(frame$follow_up, unit, "follow_up"), single),
    censored = check_numbers(frame$censored, "censored", single = single)
  )
  own <- if (is.function(frame$family)) frame$family
  c(design, list(seed = draw_seed(), ends = ends, own = own, unit = unit))
}

check_follow_up <- function(value, single) {
  if (!is.numeric(value) || !any(value %in% Inf)) {
    return(check_numbers(value, "follow_up", single = single))
  }
  check_numbers(replace(value, value %in% Inf, 1), "follow_up", single = single)
  unique(as.double(value))
}

check_family <- function(frame, unit, settings, single) {
  if (is.function(frame$family)) {
    for (name in Filter(function(name) is_given(name, frame), c("theta", "scale"))) {
      abort("argument", "`", name, "` does not apply when `family` is a function. Put it in there.")
    }
    return(NULL)
  }
  families <- check_names(frame$family, "family", registry()$families, single)
  # Engineers call the Weibull shape beta. One who means EBUL's rates is likely to give both.
  mistaken <- "weibull" %in% families && !is.null(settings[["beta"]]) && is.null(settings[["s"]])
  note <- "`beta` is a rate of the EBUL test. The Weibull shape is `theta`"
  check_given(
    !is_given("theta", frame), "theta",
    paste0("the parameter of the family, as in ?ageing_power", if (mistaken) paste0(". ", note))
  )
  if (mistaken) {
    warn("beta", note, ". If you did mean the rate, give `s` too, which is 0.2 by default.")
  }
  list(
    names = families,
    thetas = check_numbers(frame$theta, "theta", single = single),
    scale = check_number(in_unit(frame$scale, unit, "scale"), "scale")
  )
}

# Runs an operation on the i-th of a design's ends.
ask_design <- function(operation, design, i, ...) {
  study <- list(
    tests = test_choice(design$tests, design$settings), families = design$families,
    alpha = design$alpha, alternative = design$alternative, censored = design$ends$censored[i],
    followUp = design$ends$follow_up[i], replicates = design$replicates,
    replicatesGiven = design$replicates_given, seed = design$seed
  )
  ask_table(operation, study = study, ..., family = design$own)
}

# For each distribution, the share of the units that are seen to fail. Warns of times in the wrong
# unit.
failing_shares <- function(design, i, n) {
  end <- design$ends[i, ]
  t0 <- sum(design$settings[["t0"]])
  if (end$censored == 0 && end$follow_up == Inf && t0 == 0) {
    return(1)
  }
  found <- ask_design("expected_failures", design, i, size = n)
  if (end$follow_up < Inf) {
    warn_outside("follow_up", end$follow_up, found$outlasting, design)
  }
  if (t0 > 0 && i == 1) {
    warn_outside("t0", t0, found$aged, design)
  }
  found$failing
}

# surviving: the share of each distribution that outlives the time.
warn_outside <- function(name, time, surviving, design) {
  late <- all(surviving < 1e-6)
  if (late || all(surviving > 1 - 1e-6)) {
    warn(
      "range", "`", name, "` = ", format(time), " is far outside the range of the lifetimes: ",
      "hardly any unit ", if (late) "lives that long" else "fails by then",
      ". It must be in the unit of ",
      if (is.null(design$own)) {
        paste0("`scale`, which is ", format(design$families$scale), ".")
      } else {
        "the lifetimes that `family` draws."
      }
    )
  }
}
