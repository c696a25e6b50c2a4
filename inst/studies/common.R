# What the studies share. Each is run as
#
#   Rscript <study>.R [output.csv] [scale]
#
# where a scale below 1 runs that share of the samples. The package ships each result in extdata.
library(ageingtest)

arguments <- commandArgs(trailingOnly = TRUE)
scale <- if (length(arguments) >= 2) as.numeric(arguments[2]) else 1

censor <- function(life, end) data.frame(time = pmin(life, end), status = life <= end)

# So many samples of `draw()`, in one data frame whose column `sample` numbers them.
stack_samples <- function(draw, count) {
  samples <- replicate(count, draw(), simplify = FALSE)
  columns <- lapply(names(samples[[1]]), function(name) {
    unlist(lapply(samples, `[[`, name), use.names = FALSE)
  })
  names(columns) <- names(samples[[1]])
  list2DF(c(columns, list(sample = rep(seq_len(count), lengths(lapply(samples, `[[`, 1))))))
}

# Runs `analyse(data)` on batches of samples. It returns a logical matrix with a row for each
# sample, in which NA means not analysed. This gives each column's rate, and its standard error
# from the spread between batches, as the samples of a batch may share their null replicates.
rates <- function(draw, analyse, samples, batch = 25) {
  batches <- lapply(seq_len(max(2, ceiling(samples * scale / batch))), function(i) {
    suppressWarnings(analyse(stack_samples(draw, batch)), classes = "ageingtest_warning")
  })
  hits <- do.call(rbind, lapply(batches, colSums, na.rm = TRUE))
  used <- do.call(rbind, lapply(batches, function(found) colSums(!is.na(found))))
  rate <- colSums(hits) / colSums(used)
  error <- sqrt(colSums((hits - sweep(used, 2, rate, "*"))^2)) / colSums(used)
  data.frame(samples = colSums(used), rate = round(rate, 4), se = round(error, 4))
}

# Which one-sided tests reject at 5%, from a two-sided screen of groups: a matrix with a row
# for each group, and columns such as "ebul greater".
tails <- function(screen) {
  tests <- unique(screen$test)
  side <- function(direction, name) {
    rejected <- screen$p.value <= 0.1 & screen$direction == direction
    matrix(rejected, ncol = length(tests), byrow = TRUE, dimnames = list(NULL, paste(tests, name)))
  }
  cbind(side("ageing", "greater"), side("anti-ageing", "less"))
}

# One row for each test, from the rates of its two tails.
by_test <- function(found) {
  upper <- grep(" greater$", rownames(found), value = TRUE)
  lower <- sub("greater$", "less", upper)
  data.frame(
    test = sub(" .*", "", upper), samples = found[upper, "samples"],
    greater = found[upper, "rate"], less = found[lower, "rate"],
    se = pmax(found[upper, "se"], found[lower, "se"], na.rm = TRUE)
  )
}

# Runs `cell` on each row of a table, each with a seed of its own, and writes the results.
run <- function(name, cells, cell) {
  output <- if (length(arguments) >= 1) arguments[1] else paste0(name, ".csv")
  table <- NULL
  for (i in seq_len(nrow(cells))) {
    set.seed(i)
    settings <- cells[i, , drop = FALSE]
    table <- rbind(table, data.frame(settings, do.call(cell, settings), row.names = NULL))
    write.csv(table, output, row.names = FALSE, quote = FALSE)
  }
}

grid <- function(...) rev(do.call(expand.grid, c(rev(list(...)), stringsAsFactors = FALSE)))
