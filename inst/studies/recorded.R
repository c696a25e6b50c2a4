# How often each test, in each tail, and the screen reject constant hazards at the 5% level when
# times are rounded or seen at inspections. It takes about 80 minutes; common.R says how to run it.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)
sys.source(system.file("studies", "records.R", package = "ageingtest"), study)

conventions <- c("up", "down", "nearest", "dates")

# `told` is what the user gives: the step and the "convention", only the "step", or "nothing".
cell <- function(record, n, steps, censored, covariate, told, samples) {
  draw <- study$recorded(record, n, steps, censored, covariate)
  rounded <- record %in% conventions
  formula <- Surv(lower, upper, type = "interval2") ~ sample
  if (rounded) {
    formula <- Surv(time, status) ~ sample
  }
  kept <- NULL
  found <- study$rates(draw, samples = samples, function(data) {
    run <- function(data, ...) {
      ageing_screen(formula, data, ...,
        adjust = if (covariate) ~x, B = 999, resolution = if (rounded && told != "nothing") 1,
        rounding = if (rounded && told == "convention") record else "auto"
      )
    }
    screen <- run(data)
    shares <- lapply(attr(screen, "about")$records, function(one) one$kept)
    kept <<- rbind(kept, do.call(rbind, shares))
    smallest <- tapply(screen$p.adjusted, factor(screen$group, unique(screen$group)), function(p) {
      if (all(is.na(p))) NA else min(p, na.rm = TRUE)
    })
    # A test that the screen leaves out may still be run alone.
    for (test in unique(screen$test[is.na(screen$p.value)])) {
      rows <- screen$test == test & is.na(screen$p.value)
      alone <- run(data[data$sample %in% screen$group[rows], ], tests = test)
      screen[rows, c("p.value", "direction")] <- alone[c("p.value", "direction")]
    }
    cbind(study$tails(screen), "screen greater" = smallest <= 0.05, "screen less" = NA)
  })
  table <- study$by_test(found)
  names(table)[names(table) == "samples"] <- "tested"
  table$kept <- if (is.null(kept)) NA else round(colMeans(kept, na.rm = TRUE)[table$test], 2)
  table
}

cells <- function(record, n, steps, censored = FALSE, covariate = FALSE, told = "convention",
                  samples = 2000) {
  study$grid(
    record = record, n = n, steps = steps, censored = censored, covariate = covariate, told = told,
    samples = samples
  )
}
both <- c(FALSE, TRUE)
guesses <- c("convention", "step")

study$run("recorded", cell = cell, rbind(
  cells("inspections", c(40, 150), 2),
  cells("inspections", 60, 2, covariate = TRUE, samples = 1000),
  cells("read-outs", 231, 30, samples = 1000),
  cells("own visits", 60, 2, covariate = both, samples = 1000),
  cells("one inspection", 100, 1, covariate = both, samples = 400),
  cells(conventions, 30, c(3, 100), both, told = guesses),
  cells(conventions, 30, 10, told = "nothing"),
  cells(conventions, 60, 5, TRUE, covariate = TRUE, samples = 1000),
  cells(conventions, 300, c(3, 30), told = "nothing"),
  cells(conventions, 200, 3, TRUE, samples = 1000),
  cells(conventions, 10000, c(3, 100), told = "nothing", samples = 400),
  cells(conventions, 10000, 10, TRUE, samples = 400),
  cells("dates", 10000, 3, samples = 1000)
))
