# What this R process knows about its JVM.
the <- new.env(parent = emptyenv())

# The JVM starts at the first call, not at load, so that a parent that only
# loads the package can still fork.
start_jvm <- function() {
  if (identical(the$pid, Sys.getpid())) {
    return(invisible())
  }
  if (inherited_jvm()) {
    abort(
      "fork", "This R process was forked from one that had started Java, and would hang. ",
      "Use future::plan(\"multisession\") or parallel::makeCluster() in place of ",
      "mclapply() or \"multicore\"."
    )
  }
  version <- tryCatch(java_version(), error = function(e) {
    abort(
      "java", "Java could not be started: ", conditionMessage(e), "\nInstall Java 17 ",
      "or later, run `R CMD javareconf`, and restart R."
    )
  })
  check_java_version(version)
  # .jpackage() would miss the jar under pkgload, where java/ shadows inst/java/.
  jar <- system.file("java", "ageingtest.jar", package = "ageingtest")
  rJava::.jaddClassPath(jar)
  the$pid <- Sys.getpid()
}

inherited_jvm <- function() {
  started_elsewhere <- function() {
    isNamespaceLoaded("rJava") && isTRUE(rJava::.jniInitialized) && parallelly::isForkedChild()
  }
  !is.null(the$pid) || started_elsewhere()
}

java_version <- function() {
  # The JVM adopts the environment's locale for the whole process, and R needs a decimal point.
  numeric <- Sys.getlocale("LC_NUMERIC")
  on.exit(set_numeric_locale(numeric))
  if (!isTRUE(rJava::.jniInitialized)) {
    rJava::.jinit()
  }
  rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
}

check_java_version <- function(version) {
  # Java 8 calls itself 1.8.
  major <- as.integer(sub("^1[.]", "", version))
  if (major < 17) {
    abort(
      "java", "ageingtest needs Java 17 or later, and R is using Java ", major,
      ". Install a newer one, run `R CMD javareconf`, and restart R."
    )
  }
}

set_numeric_locale <- function(locale) {
  if (Sys.getlocale("LC_NUMERIC") != locale) {
    suppressWarnings(Sys.setlocale("LC_NUMERIC", locale))
  }
}

thread_count <- function() {
  threads <- getOption("ageingtest.threads")
  if (is.null(threads)) {
    return(available_cores())
  }
  name <- "options(ageingtest.threads)"
  if (check_number(threads, name, whole = TRUE) < 1 || threads > 4096) {
    abort("argument", "`", name, "` must be between 1 and 4,096, not ", describe(threads), ".")
  }
  threads
}

# availableCores() runs shell commands, and takes longer than a typical test.
# So its answer is kept until a setting that changes within a session does.
available_cores <- function() {
  key <- list(
    Sys.getpid(), getOption("mc.cores"), Sys.getenv("_R_CHECK_LIMIT_CORES_"),
    getOption("parallelly.availableCores.custom"), getOption("parallelly.availableCores.methods")
  )
  if (!identical(key, the$cores_key)) {
    the$cores <- unname(parallelly::availableCores())
    the$cores_key <- key
  }
  the$cores
}
