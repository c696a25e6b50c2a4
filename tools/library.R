# Fills a folder with links to some of Debian's R packages and to all that they need, and no others.
#   Rscript tools/library.R FOLDER r-cran-rjava r-cran-cli ...
folder <- commandArgs(TRUE)[1]
declared <- sub("^r-cran-", "", grep("^r-cran-", commandArgs(TRUE), value = TRUE))

installed <- installed.packages()
installed <- installed[!duplicated(rownames(installed)), ]
wanted <- rownames(installed)[match(declared, tolower(rownames(installed)))]
stopifnot(!anyNA(wanted))
needed <- tools::package_dependencies(wanted, installed, c("Depends", "Imports"), recursive = TRUE)

# R's own and its recommended packages are always in sight.
linked <- setdiff(c(wanted, unlist(needed)), rownames(installed.packages(.Library)))
stopifnot(file.symlink(file.path(installed[linked, "LibPath"], linked), folder))
