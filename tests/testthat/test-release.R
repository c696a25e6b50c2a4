needs("survival")
source(test_path("release", "calls.R"), local = TRUE)
releases <- lapply(paste0(names(released_calls), ".rds"), function(file) {
  readRDS(test_path("release", file))
})
# The newest release's calls include those of the earlier ones.
results <- run_released_calls("77cc428")

test_that("every released argument keeps its name, default and position", {
  for (release in releases) {
    for (name in names(release$formals)) {
      old <- as.list(release$formals[[name]])
      new <- as.list(formals(getExportedValue("ageingtest", name)))
      expect_identical(new[names(old)], old, label = name)
      positional <- seq_len(match("...", names(old)))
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
  for (release in releases) {
    for (name in names(release$results)) {
      old <- release$results[[name]]
      new <- results[[name]]
      expect_identical(utils::tail(class(new), length(class(old))), class(old), label = name)
      expect_fields(new, old, name)
      # Imputed times make D a simulated figure too, and the next test holds its p-value.
      imputed <- name %in% c("adjusted", "adjusted_asymptotic", "fitted", "adjusted_screen")
      fields <- if (name != "null_law") setdiff(intersect(exact, names(old)), "statistic"[imputed])
      if ("changes" %in% fields) {
        new$changes <- new$changes[names(old$changes)]
      }
      expect_equal(as.list(new)[fields], as.list(old)[fields], label = name)
    }
    expect_equal(results$censored_asymptotic$p.value, release$results$censored_asymptotic$p.value)
  }
  expect_identical(names(attr(results$groups, "B")), c("1", "2"))
  expect_true(results$fixed_end$mc.null$fixed.end)
})

test_that("no simulated figure has moved beyond its Monte Carlo error", {
  # The variance of a share of so many replicates, doubled in each tail of a two-sided p-value.
  variance <- function(p, replicates) pmax(p * (2 - p), 1 / replicates) / replicates
  # That release guessed the convention of `rounded_screen`, and its p-values were corrected.
  for (name in setdiff(names(releases[[2]]$results), "rounded_screen")) {
    old <- releases[[2]]$results[[name]]
    new <- results[[name]]
    figure <- intersect(c("p.value", "power", "critical"), names(old))[1]
    if (inherits(old, "ageing_screen")) {
      error <- variance(old$p.value, min(attr(old, "B"))) + variance(new$p.value, attr(new, "B")[1])
      expect_within(new$p.value, old$p.value, z * sqrt(error))
      # The headline with `adjust` was corrected: it came from ages that were mixed.
      if (name != "adjusted_screen") expect_identical(attr(new, "shape"), attr(old, "shape"))
    } else if (!is.null(old[["mc.se"]])) {
      expect_within(new[[figure]], old[[figure]], z * sqrt(old$mc.se^2 + new$mc.se^2))
    }
  }
  old <- releases[[2]]$results
  # A limit is solved for to 1e-7 of itself.
  expect_equal(results$shape$groups[c(1:4, 6:8)], old$shape$groups[-5], tolerance = 2e-7)
  expect_within(results$large$p.value, old$large$p.value, z * sum(results$large$mc.se))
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
      if (any(startsWith(class(result), "ageing_"))) {
        expect_silent(plot(result))
      }
    }
  }
})
