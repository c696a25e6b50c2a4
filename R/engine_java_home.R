# The Java that rJava is about to start, as its folder tells. One that is older than rJava's own
# classes hangs as it starts, so its version must be known before.

# Linux lists the library that was loaded. Elsewhere rJava follows JAVA_HOME.
java_home <- function() {
  maps <- if (file.exists("/proc/self/maps")) readLines("/proc/self/maps")
  loaded <- grep("/libjvm[.]so$", maps, value = TRUE)
  if (length(loaded) == 0) {
    return(Sys.getenv("JAVA_HOME"))
  }
  sub("(/jre)?/lib/([^/]+/){1,2}libjvm[.]so$", "", sub("^[^/]*", "", loaded[1]))
}

java_program <- function(home) {
  found <- Sys.which(file.path(home, "bin", "java"))
  if (nzchar(home) && nzchar(found)) unname(found)
}

# Such as "1.8" or "17"; or NULL if the folder does not say.
version_in <- function(home) {
  release <- file.path(home, "release")
  said <- if (nzchar(home) && file.exists(release)) {
    readLines(release, warn = FALSE)
  } else if (!is.null(java_program(home))) {
    suppressWarnings(system2(java_program(home), "-version", stdout = TRUE, stderr = TRUE))
  }
  pattern <- "^(JAVA_VERSION=|.* version )\"((1[.])?[0-9]+).*"
  found <- grep(pattern, said, value = TRUE)
  if (length(found) > 0) sub(pattern, "\\2", found[1])
}
