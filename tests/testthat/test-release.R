skip_if_not_installed("survival")
source(test_path("release", "calls.R"), local = TRUE)
release <- readRDS(test_path("release", "e1958d8.rds"))

test_that("every released argument keeps its name, default and position", {
  for (name in names(release$formals)) {
    old <- as.list(release$formals[[name]])
    new <- as.list(formals(getExportedValue("ageingtest", name)))
    expect_identical(new[names(old)], old, label = name)
    positional <- seq_len(match("...", names(old)))
    expect_identical(names(new)[positional], names(old)[positional], label = name)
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
  exact <- c("statistic", "parameter", "data.name", "group", "test", "efficiency", "ttt", "mrl")
  results <- run_released_calls()
  for (name in names(results)) {
    old <- release$results[[name]]
    new <- results[[name]]
    expect_identical(class(new), class(old), label = name)
    expect_fields(new, old, name)
    fields <- if (name != "null_law") intersect(exact, names(old))
    expect_equal(as.list(new)[fields], as.list(old)[fields], label = name)
  }
  expect_identical(names(attr(results$groups, "B")), c("1", "2"))
  expect_equal(results$censored_asymptotic$p.value, release$results$censored_asymptotic$p.value)
  expect_true(results$fixed_end$mc.null$fixed.end)
})

test_that("results saved by the first release print their figures, and plot", {
  withr::local_pdf(NULL)
  figures <- function(lines) unlist(regmatches(lines, gregexpr("[0-9][0-9.,]*[0-9]", lines)))
  for (name in names(release$results)) {
    result <- release$results[[name]]
    lines <- expect_silent(capture.output(print(result)))
    expect_identical(setdiff(figures(release$printed[[name]]), figures(lines)), character())
    if (inherits(result, c("ageing_test", "ageing_power", "ageing_critical"))) {
      expect_silent(plot(result))
    }
  }
})
