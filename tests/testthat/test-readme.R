needs("survival")
withr::local_pdf(NULL)

test_that("the README's example runs, and prints what it shows", {
  readme <- test_path("..", "..", "README.md")
  skip_if_not(file.exists(readme), "The README is not part of the built package.")
  lines <- readLines(readme)
  code <- unlist(lapply(which(lines == "```r"), function(first) {
    lines[seq(first + 1, first + match("```", lines[-seq_len(first)]) - 1)]
  }))
  output <- expect_silent(capture.output(
    source(textConnection(code), local = new.env(), print.eval = TRUE)
  ))
  shown <- sub("^#> ?", "", grep("^#>", code, value = TRUE))
  expect_identical(output[nzchar(output)], shown[nzchar(shown)])
})

test_that("the help is found by the words that people use", {
  words <- c(
    "constant hazard", "bathtub", "burn-in", "wear-out", "test of exponentiality", "trend test"
  )
  for (word in words) {
    found <- utils::help.search(word, package = "ageingtest", agrep = FALSE)$matches$Topic
    expect_true(any(c("ageing_shape", "ageing_test") %in% found), label = word)
  }
})
