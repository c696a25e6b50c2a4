caption <- function(table) attr(table, "caption")

test_that("each cell is its row's figure, to the first digit of the error", {
  critical <- seeded(ageing_critical(c(5, 500), c("ebu", "bmrl"), level = c(0.05, 0.9), B = 9999))
  table <- ageing_table(critical)
  expect_named(table, c("test", "n", "5%", "90%"))
  cells <- c(t(table[3:4]))
  digit <- 10^-nchar(sub(".*[.]", "", cells))
  expect_within(as.numeric(cells), critical$critical, digit / 2)
  error <- ave(critical$mc.se, critical$test, critical$n, FUN = max)
  expect_all(digit <= error & error < 10 * digit)
  for (words in c("B = 9,999", "invariant", "10% level in the upper", "lower tail", "t0 = 0")) {
    expect_match(caption(table), words, fixed = TRUE)
  }
})

test_that("any column can go across, and what is shared goes into the caption", {
  power <- seeded(ageing_power(
    c(10, 20), c("ebul", "bmrl"),
    t0 = c(0, 0.5), family = "gamma", theta = 2:3, alpha = 0.1, alternative = "two.sided",
    censored = 0.25, B = 999
  ))
  by_test <- ageing_table(power[rev(seq_len(nrow(power))), ], across = "test")
  expect_named(by_test, c("family", "theta", "n", "bmrl, t0 = 0.5", "bmrl, t0 = 0", "ebul"))
  expect_within(as.numeric(unlist(by_test[4:6])), rev(power$power), 0.005)
  expect_named(ageing_table(power), c("test", "t0", "family", "theta", "n = 10", "n = 20"))
  expect_match(caption(by_test), "10% level, two-sided, with 25% censored.*s = 0.2.*B = 999 ")
  expect_refusal(ageing_table(power, "power"), "argument", "`across` must be one of")
  expect_refusal(ageing_table(rbind(power, power)), "argument", "repeats an earlier one")
  expect_refusal(ageing_table(power[1:5]), "argument", "lacks rows or columns")
  expect_refusal(ageing_table(data.frame()), "argument", "`x` must be a table")
})

test_that("knitr takes it, with its caption", {
  needs("knitr")
  table <- ageing_table(ageing_efficiency(c("ebu", "nbrurp"), family = c("lfr", "makeham")))
  expect_identical(table$lfr, c("0.0000", "0.9129", "1.0000"))
  expect_match(knitr::kable(table)[4], "nbrurp *[|]0.9129 *[|]0.2282")
  expect_match(knitr::knit_print(table), "Table: Pitman efficiencies, in the invariant form")
})

test_that("a p-value at its floor is a bound wherever it is shown", {
  worn <- qweibull(ppoints(60), 4)
  test <- ebul_test(worn, B = 99)
  expect_match(printed(test), "(p < 0.01)", fixed = TRUE)
  for (width in 30:45) {
    withr::local_options(width = width)
    expect_match(printed(test), "p-value < 0.01", fixed = TRUE)
  }
  screen <- ageing_screen(worn, tests = c("nbue", "ks"), B = 99)
  expect_match(printed(screen), "<0.02 .* <0.01")
  shape <- ageing_shape(worn, B = 99)
  expect_match(printed(shape), "(p < 0.01)", fixed = TRUE)
  results <- list(test, ebul_test(worn, alternative = "two.sided", B = 99), screen, shape)
  rows <- do.call(rbind, lapply(results, function(x) as.data.frame(x)[c("replicates", "reported")]))
  expect_identical(rows$reported, paste("p <", c(0.01, 0.02, 0.02, 0.01, 0.01)))
  expect_all(rows$replicates == 99)
  expect_identical(ageing_table(screen)$p, c("< 0.02", "< 0.01"))
  level <- seeded(ebul_test(qexp(ppoints(60)), B = 99))
  table <- ageing_table(list(worn = test, level = level))
  expect_identical(table$p, c("< 0.01", format(level$p.value)))
  expect_identical(table$data, c("worn", "level"))
})
