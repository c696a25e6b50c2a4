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
  check_java_version(java_version())
  # .jpackage() would miss the jar under pkgload, where java/ shadows inst/java/.
  jar <- system.file("java", "ageingtest.jar", package = "ageingtest")
  rJava::.jaddClassPath(jar)
  the$pid <- Sys.getpid()
}

inherited_jvm <- function() {
  started <- isNamespaceLoaded("rJava") && isTRUE(rJava::.jniInitialized)
  !is.null(the$pid) || (started && is_forked() && !has_jvm_threads())
}

# parallelly::isForkedChild() says no wherever it would not itself fork, as in RStudio.
is_forked <- function() {
  is_child <- if (isNamespaceLoaded("parallel")) asNamespace("parallel")$isChild
  !is.null(is_child) && is_child()
}

# A fork copies no threads. Where they cannot be listed, the JVM is taken to be the parent's.
has_jvm_threads <- function() {
  name_of <- function(file) tryCatch(readLines(file), condition = function(e) "")
  "VM Thread" %in% unlist(lapply(Sys.glob("/proc/self/task/*/comm"), name_of))
}

java_version <- function() {
  # The JVM adopts the environment's locale for the whole process, and R needs a decimal point.
  numeric <- Sys.getlocale("LC_NUMERIC")
  on.exit(set_numeric_locale(numeric))
  tryCatch(loadNamespace("rJava"), error = function(e) {
    abort("java", "Java could not be started: ", conditionMessage(e), "\n", install_hint())
  })
  if (!isTRUE(rJava::.jniInitialized)) {
    home <- java_home()
    lapply(version_in(home), check_java_version)
    check_parameters(getOption("java.parameters"), home)
    tryCatch(rJava::.jinit(parameters = jvm_parameters()), error = function(e) {
      refuse_parameters(conditionMessage(e))
    })
  }
  rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
}

# The JVM sizes its collector's and compiler's threads by the cores, of which checks allow two.
jvm_parameters <- function() {
  limit <- !lower_case(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  checking <- limit || nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_"))
  c(getOption("java.parameters"), if (checking) "-XX:ActiveProcessorCount=2")
}

# Parameters that the JVM rejects can hang or end R, so the user's own are first tried outside it.
check_parameters <- function(parameters, home) {
  java <- java_program(home)
  if (length(java) > 0 && !all(parameters == "-Xmx512m")) {
    arguments <- shQuote(c(parameters, "-version"))
    said <- suppressWarnings(system2(java, arguments, stdout = TRUE, stderr = TRUE))
    if (!is.null(attr(said, "status"))) {
      refuse_parameters(paste(utils::head(said, 2), collapse = " "))
    }
  }
}

refuse_parameters <- function(reason) {
  abort(
    "java", "Java is installed, but could not be started: ", reason, "\nCheck ",
    "`options(java.parameters)`, which is ", describe(getOption("java.parameters")), "."
  )
}

install_hint <- function(system = .Platform$OS.type) {
  step <- if (system == "windows") "set JAVA_HOME to its folder" else "run `R CMD javareconf`"
  paste0("Install Java 17 or later, ", step, ", and restart R.")
}

check_java_version <- function(version) {
  # Java 8 calls itself 1.8.
  major <- as.integer(sub("^1[.]", "", version))
  if (major < 17) {
    abort(
      "java", "ageingtest needs Java 17 or later, and R is using Java ", major, ". ",
      install_hint()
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
  settings <- .Options[startsWith(names(.Options), "parallelly.availableCores")]
  key <- list(Sys.getpid(), getOption("mc.cores"), Sys.getenv("_R_CHECK_LIMIT_CORES_"), settings)
  if (!identical(key, the$cores_key)) {
    the$cores <- unname(parallelly::availableCores())
    the$cores_key <- key
  }
  the$cores
}
