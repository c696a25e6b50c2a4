# Every request to the engine, and every reply. The records in the Java package `bridge` mirror
# these, and each side refuses a message with a field too many or too few.

# Runs an operation on the fields in `...`, and returns its checked reply. The other arguments are
# those of run_job().
ask <- function(operation, ..., .columns = NULL, .threads = 1, .workers = 0, .carry = NULL,
                .waiting = NULL) {
  types <- protocol$operations[[operation]]
  fields <- list(...)
  job <- list(
    operation = operation, write = function() types$request$write(fields, operation),
    read = function(value, fetch) {
      read_one(types$reply, value, paste("the reply to", operation), fetch)
    },
    threads = .threads, workers = .workers
  )
  run_job(job, .columns, .carry, .waiting)
}

protocol <- local({
  test <- record(test = a_string, settings = named(a_number))
  tests <- many(test)
  groups <- record(
    source = a_string, ends = many(a_count), resolution = optional(a_number),
    rounding = optional(a_string), withdrawn = optional(a_string), ages = many(a_number)
  )
  study <- record(
    tests = tests,
    truths = many(record(family = optional(a_string), theta = a_number, scale = a_number)),
    alpha = a_number, alternative = a_string, censored = a_number, followUp = a_number,
    replicates = a_number, replicatesGiven = a_flag, seed = a_count
  )

  failure <- record(kind = a_string, message = a_string)
  by_group <- function(result) many(record(result = optional(result), refusal = optional(failure)))
  plan <- record(
    kind = a_string, size = a_count, replicates = a_number, fixedEnd = a_flag, words = a_string
  )
  counts <- record(
    rows = a_count, failures = a_count, censored = a_count, late = a_count, young = a_count,
    intervals = a_count
  )
  rounding <- record(step = a_number, convention = a_string, detected = a_flag, guessed = a_flag)
  diagnostics <- record(
    corrected = optional(rounding), readings = a_count, watched = optional(a_number), gaps = a_flag,
    unsettled = many(a_string), ages = optional(record(from = a_number, to = a_number)),
    ignored = optional(rounding), efficiency = optional(a_number), inspectedOnce = a_flag,
    thinning = a_number, heaped = a_flag, bursts = a_flag, uneven = a_flag
  )
  p_value <- record(
    value = a_number, tails = record(upper = a_number, lower = a_number), plan = plan,
    nullMean = a_number, nullSd = a_number,
    monteCarlo = optional(record(
      standardError = a_number,
      histogram = record(from = a_number, to = a_number, density = a_column)
    ))
  )
  screened <- table_of(
    test = a_string, n = optional(a_count), statistic = optional(a_number), p = optional(a_number),
    adjusted = optional(a_number), ageing = optional(a_flag), efficiency = optional(a_number),
    skipped = optional(a_string)
  )
  verdict <- optional(record(
    shape = a_string, pValue = a_number, plan = plan, basis = a_string,
    changes = table_of(
      rises = a_flag, from = a_number, to = a_number, begun = a_number, lasts = a_number,
      strength = a_number
    ),
    overall = a_flag, changingAfter = optional(a_number), unsettled = many(a_string),
    drifting = many(a_count)
  ))
  estimate <- record(estimate = a_number, low = a_number, high = a_number)
  at_risk <- optional(record(age = a_column, units = a_column))
  hazard <- record(
    edges = a_column, hazard = a_column, low = a_column, high = a_column, stepped = a_flag,
    constant = a_number, thin = a_number, overfitted = a_flag, atRisk = at_risk
  )
  model_used <- record(
    name = a_string, tested = a_string, contradicted = a_flag, fit = optional(a_number),
    status = optional(a_string), supported = many(a_string)
  )
  answer <- record(
    estimate = a_number, low = a_number, high = a_number, model = model_used, lowModel = a_string,
    highModel = a_string, extrapolation = a_string
  )
  figures <- record(
    from = a_number, to = a_number, typical = many(a_number),
    models = optional(record(
      weibull = estimate, gompertz = estimate, better = optional(a_string), fit = optional(a_number)
    )),
    lives = optional(record(
      scale = optional(estimate), b10 = answer, mean = answer,
      outlasting = optional(record(age = a_number, low = a_number))
    )),
    constant = optional(record(rate = estimate, mtbf = estimate)), present = optional(estimate)
  )
  ratios <- record(
    terms = table_of(estimate = a_number, low = a_number, high = a_number, pValue = a_number),
    fit = optional(a_number)
  )
  options <- record(
    model = a_string, shape = optional(a_number), survived = optional(a_number), level = a_number,
    bound = a_string, trend = a_string
  )
  units <- optional(many(record(covariates = many(a_number), stratum = a_count)))
  curve <- function(...) {
    by_group(record(counts = counts, diagnostics = diagnostics, curve = record(...)))
  }
  power <- list(
    n = a_count, power = a_number, standardError = a_number, opposite = a_number, studies = a_count
  )
  efficiency <- list(
    efficiency = a_number, bound = a_number, standardError = a_number, integrationError = a_number,
    normal = a_flag
  )
  operation <- function(..., reply) list(request = record(...), reply = reply)

  list(
    # What a job may say before, or instead of, its reply.
    error = failure,
    warning = failure,
    progress = record(stage = a_string, fraction = a_number),
    tasks = record(stage = a_string, items = many(
      record(task = a_string, cost = a_number, size = a_count, samples = a_count, seed = a_count)
    )),
    operations = list(
      registry = operation(reply = record(
        tests = named(record(
          names = record(
            label = a_string, words = a_string, dualLabel = a_string, dualWords = a_string
          ),
          settings = named(a_number), omnibus = a_flag
        )),
        families = many(a_string), models = named(a_string), rows = a_count, tableRows = a_count
      )),
      test = operation(
        groups = groups, test = test, form = a_string, alternative = a_string, method = a_string,
        censoring = a_string, replicates = a_number, seed = a_count,
        reply = by_group(record(
          statistic = a_number, equivalent = a_number, p = p_value, counts = counts,
          diagnostics = diagnostics,
          warnings = record(
            contradicted = a_flag, assumedTail = a_number, trueLevel = optional(a_number)
          )
        ))
      ),
      screen = operation(
        groups = groups, tests = tests, alternative = a_string, replicates = optional(a_number),
        seed = a_count,
        reply = by_group(record(
          counts = counts, diagnostics = diagnostics,
          tests = record(rows = screened, plan = plan, replicates = a_number, floor = a_number),
          headline = record(shape = a_string, verdict = verdict)
        ))
      ),
      shape = operation(
        groups = groups, level = a_number, replicates = optional(a_number),
        seed = optional(a_count),
        reply = record(
          groups = by_group(
            record(
              counts = counts, diagnostics = diagnostics, verdict = verdict,
              ends = optional(record(ratio = a_number, early = a_number, late = a_number)),
              figures = figures, ratios = optional(ratios)
            )
          ),
          comparison = optional(record(statistic = a_number, groups = a_count, pValue = a_number))
        )
      ),
      lives = operation(
        groups = groups, options = options, units = units, quantity = a_string,
        at = many(a_number), reply = by_group(many(answer))
      ),
      figures = operation(
        groups = groups, trend = a_string, level = a_number, reply = by_group(figures)
      ),
      curves = operation(groups = groups, level = a_number, reply = by_group(hazard)),
      points = operation(
        groups = groups, options = options,
        reply = by_group(record(age = a_column, failed = a_column))
      ),
      replacement = operation(
        groups = groups, options = options, units = units, ratios = many(a_number),
        claims = many(record(rises = a_flag, from = a_number)),
        reply = by_group(many(record(
          policy = record(
            age = a_number, low = a_number, high = a_number, saving = a_number, cost = a_number,
            reason = a_string, curve = record(age = a_column, cost = a_column, never = a_number)
          ),
          model = model_used, extrapolation = a_string
        )))
      ),
      forecast = operation(
        groups = groups, model = a_string, trends = many(a_string), level = a_number,
        bound = a_string, ahead = many(a_number), until = a_number, starting = many(a_number),
        reply = by_group(many(record(count = answer, running = a_number)))
      ),
      models = operation(
        groups = groups,
        reply = by_group(table_of(
          model = a_string, df = a_count, logLikelihood = a_number, aic = a_number,
          fit = optional(a_number), supported = a_flag, status = a_string
        ))
      ),
      parameters = operation(
        groups = groups, model = a_string, level = optional(a_number),
        reply = by_group(record(
          termNames = many(a_string),
          estimates = table_of(estimate = a_number, low = a_number, high = a_number),
          covariance = a_column, logLikelihood = a_number, df = a_count, status = a_string
        ))
      ),
      fitted = operation(
        groups = groups, options = many(options), ages = many(a_number),
        reply = by_group(many(a_column))
      ),
      ratios = operation(
        groups = groups, strata = a_string, level = a_number, reply = by_group(ratios)
      ),
      quotients = operation(
        tops = many(estimate), bottoms = many(estimate),
        reply = table_of(estimate = a_number, low = a_number, high = a_number)
      ),
      cumulative = operation(
        level = a_number,
        reply = record(age = a_column, events = a_column, low = a_column, high = a_column)
      ),
      hazard = operation(
        groups = groups, level = a_number, reply = curve(hazard = hazard, verdict = verdict)
      ),
      ttt = operation(
        groups = groups, level = a_number,
        reply = curve(
          fraction = a_column, ttt = a_column, expected = a_column, band = a_number, plan = plan
        )
      ),
      mrl = operation(
        groups = groups,
        reply = curve(
          time = a_column, mrl = a_column, restricted = a_column, expected = a_column,
          atRisk = a_column, exponential = a_number, ticks = at_risk
        )
      ),
      critical = operation(
        study = study, form = a_string, route = a_string, sizes = many(a_number),
        levels = many(a_number), reply = table_of(critical = a_number, standardError = a_number)
      ),
      power = operation(
        study = study, form = a_string, route = a_string, sizes = many(a_number),
        reply = do.call(table_of, power)
      ),
      sample_size = operation(study = study, power = a_number, reply = do.call(record, power)),
      expected_failures = operation(
        study = study, size = a_number, age = a_number,
        reply = table_of(
          rate = a_number, failing = a_number, outlasting = a_number, aged = a_number
        )
      ),
      efficiency = operation(
        tests = tests, reference = optional(test), form = a_string, families = many(a_string),
        size = a_number, replicates = a_number, seed = a_count,
        reply = do.call(table_of, c(
          efficiency, list(relative = optional(a_number), relativeError = optional(a_number))
        ))
      ),
      kernel = operation(
        `function` = a_count, degree = a_count, families = many(a_string),
        reply = record(
          moments = record(
            mean = a_number, variance = a_number, remainderVariance = a_number, symmetric = a_flag
          ),
          meanError = a_number, varianceError = a_number,
          efficiencies = do.call(table_of, efficiency)
        )
      ),
      task = operation(task = a_string, reply = a_column)
    )
  )
})
