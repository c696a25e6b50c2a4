# Reads the arguments that ageing_power() and ageing_sample_size() share from their `frame`. Returns
#
# request: the members of a request that hold for every design.
# ends: a data frame with each combination of `censored` and `follow_up`.
# law: the user's own, or NULL.
# unit: that of `scale`, if it has one.
read_design <- function(frame, tests, settings, single = FALSE) {
  check_given(!is_given("family", frame), "family", "the law of the lifetimes, such as \"weibull\"")
  unit <- unit_of(frame$scale)
  request <- c(
    list(
      tests = json_array(tests), settings = settings, alpha = check_number(frame$alpha, "alpha"),
      alternative = check_option(frame$alternative, "alternative"),
      replicates = check_replicates(frame$B), thrifty = !is_given("B", frame)
    ),
    check_family(frame, unit, settings, single)
  )
  check_direction(tests, if (is_given("alternative", frame)) request$alternative)
  if (all(is_omnibus(tests))) {
    request$alternative <- "two.sided"
  }
  ends <- expand.grid(
    follow_up = check_follow_up(in_unit(frame$follow_up, unit, "follow_up"), single),
    censored = check_numbers(frame$censored, "censored", single = single)
  )
  law <- if (is.function(frame$family)) frame$family
  list(request = c(request, seed = draw_seed()), ends = ends, law = law, unit = unit)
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
    return(list())
  }
  families <- check_names(frame$family, "family", unlist(registry()$families), single)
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
    families = json_array(families),
    thetas = json_array(check_numbers(frame$theta, "theta", single = single)),
    scale = check_number(in_unit(frame$scale, unit, "scale"), "scale")
  )
}

# Runs an operation on the i-th of a design's ends.
run_design <- function(design, i, ...) {
  end <- design$ends[i, ]
  ends <- list(censored = end$censored, followUp = if (end$follow_up < Inf) end$follow_up)
  run_study(c(design$request, ends, list(...)), design$law)
}

# For each law, the share of the units that are seen to fail. Warns of times in the wrong unit.
failing_shares <- function(design, i, n) {
  end <- design$ends[i, ]
  t0 <- sum(design$request$settings[["t0"]])
  if (end$censored == 0 && end$follow_up == Inf && t0 == 0) {
    return(1)
  }
  found <- run_design(design, i, operation = "outlook", sizes = json_array(n))
  if (end$follow_up < Inf) {
    warn_outside("follow_up", end$follow_up, pluck(found, "outlasting"), design)
  }
  if (t0 > 0 && i == 1) {
    warn_outside("t0", t0, pluck(found, "aged"), design)
  }
  pluck(found, "failing")
}

# surviving: the share of each law that outlives the time.
warn_outside <- function(name, time, surviving, design) {
  late <- all(surviving < 1e-6)
  if (late || all(surviving > 1 - 1e-6)) {
    warn(
      "range", "`", name, "` = ", format(time), " is far outside the range of the law: hardly any ",
      "unit ", if (late) "lives that long" else "fails by then", ". It must be in the unit of ",
      if (is.null(design$law)) {
        paste0("`scale`, which is ", format(design$request$scale), ".")
      } else {
        "the lifetimes that `family` draws."
      }
    )
  }
}
