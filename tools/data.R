# Writes data/ from the listing that the Java and R tests also read.
listing <- read.csv("tests/testthat/reference/data.csv")
for (name in unique(listing$data)) {
  rows <- listing[listing$data == name, ]
  assign(name, data.frame(time = rows$time, status = rows$status))
  save(list = name, file = file.path("data", paste0(name, ".rda")), compress = "xz")
}

# The README's warranty chart is simulated, from a Weibull with a shape of 1.6 and a scale of 60
# months.
set.seed(1)
shipped <- c(800, 950, 1000, 0, 1100, 1250, 1200, 1150, 1300)
returns <- t(vapply(seq_along(shipped), function(i) {
  month <- i - 1 + ceiling(rweibull(shipped[i], 1.6, 60))
  replace(tabulate(month, 9), seq_len(9) < i | shipped[i] == 0, NA)
}, numeric(9)))
colnames(returns) <- month.abb[1:9]
write.csv(
  data.frame(month = month.abb[1:9], shipped, returns), "inst/extdata/returns.csv",
  row.names = FALSE, quote = FALSE, na = ""
)
