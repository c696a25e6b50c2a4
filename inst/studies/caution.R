# The power that is lost by allowing for every reading of rounded times, against that of the same
# samples once `rounding` and `withdrawn` say what was done. It takes a few minutes.
study <- new.env()
sys.source(system.file("studies", "common.R", package = "ageingtest"), study)
sys.source(system.file("studies", "records.R", package = "ageingtest"), study)

# Survivors are withdrawn at the "end" of whole steps, or "within" them; or there are "none".
cell <- function(rounding, withdrawn, steps, shape, n = 150) {
  rejects <- t(replicate(300 * study$scale, {
    life <- steps * rweibull(n, shape)
    end <- switch(withdrawn,
      none = Inf, end = sample(3 * steps, n, replace = TRUE), within = runif(n, 0, 3 * steps)
    )
    # An end at a whole step closes the step that is written for the moment before it.
    x <- survival::Surv(study$rounded(pmin(life, end - 1e-9), rounding), life <= end)
    p <- function(...) {
      side <- if (shape > 1) "greater" else "less"
      suppressWarnings(ebul_test(x, alternative = side, B = 399, resolution = 1, ...)$p.value)
    }
    c(p(), p(rounding = rounding, withdrawn = sub("none", "auto", withdrawn))) <= 0.05
  }))
  lost <- rejects[, 2] - rejects[, 1]
  data.frame(
    samples = nrow(rejects), cautious = mean(rejects[, 1]), told = mean(rejects[, 2]),
    lost = mean(lost), se = sd(lost) / sqrt(length(lost))
  )
}

study$run("caution", cell = function(...) round(cell(...), 4), study$grid(
  rounding = c("up", "down"), withdrawn = c("none", "end", "within"), steps = c(4, 20),
  shape = c(0.8, 1.25)
))
