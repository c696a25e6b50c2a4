needs("survival")
source(test_path("release", "calls.R"), local = TRUE)
releases <- sapply(names(released_calls), simplify = FALSE, function(commit) {
  readRDS(test_path("release", paste0(commit, ".rds")))
})
# The newest release's calls include those of the earlier ones.
results <- run_released_calls(utils::tail(names(releases), 1))

# Results that a later release corrected, and to which they are held instead. The first release's
# power ignored the bias of a fixed end. The second guessed the rounding, and took its shapes from
# the multiscale test alone, on ages that were mixed. The third had no trend that feels early
# events.
wrong <- list(
  e1958d8 = "power", `77cc428` = c("rounded_screen", "adjusted_screen", "shape"),
  d421561 = "repairs"
)

# Columns of a shape that were corrected. Other tests hold each to an independent value. Both
# models' limits are those of the modified root, and a last step's watched share is estimated.
corrected <- function(name) {
  fitted <- c("weibull", "gompertz", "weibull.scale", "b10", "mean.life")
  c(
    outer(fitted, c(".low", ".high"), paste0),
    # One group's corrected limits leave out a constant hazard, so it no longer has an MTBF.
    if (name == "compared") outer(c("rate", "mtbf"), c("", ".low", ".high"), paste0),
    if (name == "repairs") "shape",
    if (name == "cut_short") names(results$cut_short$groups)[-(1:4)],
    # The default estimates may now come from any distribution.
    if (!all(results[[name]]$groups$life.model %in% c("weibull", NA))) {
      c("b10", "mean.life", "life.model")
    }
  )
}

# A search for a confidence limit stops within 0.02 standard errors of it, and then extrapolates, so
# two searches agree to about a thousandth of the interval.
limit_tolerance <- 2e-3

test_that("every released argument keeps its name, default and position", {
  for (release in releases) {
    for (name in names(release$formals)) {
      old <- as.list(release$formals[[name]])
      new <- as.list(formals(getExportedValue("ageingtest", name)))
      expect_identical(new[names(old)], old, label = name)
      positional <- seq_len(match("...", names(old), nomatch = length(old)))
      expect_identical(names(new)[positional], names(old)[positional], label = name)
    }
  }
})

test_that("every released field keeps its name and type, and its value unless simulated", {
  expect_fields <- function(new, old, path) {
    expect_identical(mode(new), mode(old), label = path)
    expect_true(all(names(old) %in% names(new)), label = path)
    for (field in if (is.list(old)) names(old)) {
      expect_fields(new[[field]], old[[field]], paste0(path, "$", field))
    }
  }
  exact <- c(
    "statistic", "parameter", "data.name", "group", "test", "efficiency", "ttt", "mrl", "counts",
    "hazard", "low", "high", "changes"
  )
  added_classes <- list(size = "ageing_sample_size", efficiency = "ageing_efficiency")
  for (release in releases) {
    for (name in names(release$results)) {
      old <- release$results[[name]]
      new <- results[[name]]
      expect_identical(class(new), union(added_classes[[name]], class(old)), label = name)
      expect_fields(new, old, name)
      # Imputed times make D a simulated figure too, and the next test holds its p-value.
      imputed <- name %in% c("adjusted", "adjusted_asymptotic", "fitted", "adjusted_screen")
      fields <- if (name != "null_law") setdiff(intersect(exact, names(old)), "statistic"[imputed])
      fields <- setdiff(fields, if (name == "repairs") "changes")
      if ("changes" %in% fields) {
        # Which stretches are claimed depends on a simulated critical value.
        new$changes <- new$changes["direction"]
        old$changes <- old$changes["direction"]
      }
      tolerance <- if (name == "weibull_points") limit_tolerance else testthat_tolerance()
      expect_equal(as.list(new)[fields], as.list(old)[fields], tolerance = tolerance, label = name)
    }
    expect_equal(results$censored_asymptotic$p.value, release$results$censored_asymptotic$p.value)
  }
  expect_identical(names(attr(results$groups, "B")), c("1", "2"))
  expect_true(results$fixed_end$mc.null$fixed.end)
})

test_that("every released estimate and limit of a shape stands, unless it was corrected", {
  for (release in releases) {
    for (name in names(Filter(function(one) inherits(one, "ageing_shape"), release$results))) {
      old <- release$results[[name]]$groups
      for (column in setdiff(names(old), c("p.value", "changing.after", corrected(name)))) {
        # Each release finds an estimate to 2e-7 on its working scale. The last ratio takes a step's
        # time at risk from its failures.
        tolerance <- c(
          if (column == "end.ratio") 0.5 / min(old$failures),
          if (grepl("^mtbf.now[.]", column)) limit_tolerance
        )
        expect_equal(
          results[[name]]$groups[[column]], old[[column]],
          tolerance = max(4e-7, tolerance), label = paste(name, column)
        )
      }
    }
  }
})

# Estimates are found to 1e-5 or better. Where the observed fraction of the last interval is fitted,
# as in `cut_short`, a limit takes two searches, and 7e3c082 combined the two in another way.
expect_same_answers <- function(new, old, label) {
  new <- as.data.frame(new)
  old <- as.data.frame(old)
  testthat::expect_identical(names(new)[seq_along(old)], names(old), label = label)
  searches <- if (startsWith(label, "cut_short")) 2 else 1
  for (column in names(old)) {
    is_limit <- grepl("^conf|%$", column)
    testthat::expect_equal(
      new[[column]], old[[column]],
      tolerance = if (is_limit) limit_tolerance * searches else 1e-4, label = paste(label, column)
    )
  }
}

# The defaults were corrected to allow for the choice of distribution. So each released row is held
# to the model that it names, which `ask(model)` requests.
expect_same_by_model <- function(ask, old, label) {
  for (model in unique(old$model)) {
    rows <- old$model == model
    new <- suppressWarnings(ask(model))
    # An answer before the first failure is now marked, and a rejected model is not tried by name.
    flags <- c("extrapolated", if (model == "none") "contradicted")
    testthat::expect_true(all(new$extrapolated[rows] >= old$extrapolated[rows]), label = label)
    new[flags] <- old[flags]
    expect_same_answers(new[rows, ], old[rows, ], label)
  }
}

test_that("every released life, forecast and replacement age stands, under its model", {
  for (commit in names(releases)) {
    saved <- releases[[commit]]$results
    tables <- Filter(function(result) inherits(result, "ageing_answers"), saved)
    for (name in names(tables)) {
      ask <- function(model) {
        call <- released_calls[[commit]][[name]]
        call$model <- model
        seeded(eval(call, asNamespace("ageingtest")))
      }
      expect_same_by_model(ask, tables[[name]], name)
    }
  }
})

test_that("a saved shape that holds its data answers as it did, under the same model", {
  release <- releases$`7e3c082`
  expect_gt(length(release$answers), 10)
  for (name in names(release$answers)) {
    shape <- release$results[[name]]
    old <- Filter(length, release$answers[[name]])
    if (name == "periods") {
      # Both quantiles lie within the first period, where the curve was only an interpolation.
      old$quantile$estimate <- NA_real_
    }
    asks <- list(
      quantile = function(model) quantile(shape, c(0.1, 0.5), model = model),
      replacement = function(model) ageing_replacement(shape, 10, model = model),
      forecast = function(model) ageing_forecast(shape, 1, model = model)
    )
    for (question in intersect(names(asks), names(old))) {
      expect_same_by_model(asks[[question]], old[[question]], paste(name, question))
    }
    new <- released_questions(shape)
    expect_identical(lapply(Filter(length, new), nrow), lapply(old, nrow), label = name)
    kept <- !grepl("b10|mean.life", rownames(old$confint))
    expect_same_answers(
      new$confint[kept, , drop = FALSE], old$confint[kept, , drop = FALSE], paste(name, "confint")
    )
  }
})

test_that("no simulated figure has moved beyond its Monte Carlo error", {
  expect_within_error <- function(new, old) {
    # The variance of a share of so many replicates, doubled in each tail of a two-sided p-value.
    variance <- function(p, result) {
      replicates <- min(attr(result, "B"))
      pmax(p * (2 - p), 1 / replicates) / replicates
    }
    if (inherits(old, c("ageing_screen", "ageing_shape"))) {
      p <- lapply(list(old, new), function(one) as.data.frame(one)$p.value)
      expect_within(p[[2]], p[[1]], z * sqrt(variance(p[[1]], old) + variance(p[[2]], new)))
    } else if (is.list(old) && any(old[["mc.se"]] > 0, na.rm = TRUE)) {
      figure <- intersect(c("p.value", "power", "critical"), names(old))[1]
      expect_within(new[[figure]], old[[figure]], z * sqrt(old$mc.se^2 + new$mc.se^2))
    }
  }
  for (commit in names(releases)) {
    for (name in setdiff(names(releases[[commit]]$results), wrong[[commit]])) {
      old <- releases[[commit]]$results[[name]]
      expect_within_error(results[[name]], old)
      if (!is.null(attr(old, "shape"))) {
        expect_identical(attr(results[[name]], "shape"), attr(old, "shape"))
      }
    }
  }
  old <- releases$`77cc428`$results$large
  expect_within(results$large$p.value, old$p.value, z * results$large$mc.se)
})

test_that("saved results print their figures, and plot", {
  withr::local_pdf(NULL)
  figures <- function(lines) unlist(regmatches(lines, gregexpr("[0-9][0-9.,]*[0-9]", lines)))
  for (release in releases) {
    for (name in names(release$results)) {
      result <- release$results[[name]]
      lines <- expect_silent(capture.output(print(result)))
      # The share of the information that was kept is now printed as the share lost.
      old <- paste(release$printed[[name]], collapse = " ")
      old <- gsub(";\\s+\\d+%(\\s+to\\s+\\d+%)?", "", old)
      expect_identical(setdiff(figures(old), figures(lines)), character(), label = name)
      if (!is.null(utils::getS3method("plot", class(result)[1], optional = TRUE))) {
        expect_silent(plot(result))
      }
    }
  }
})
