test_that("an old Java is refused", {
  expect_refusal(check_java_version("1.8"), "java", "R is using Java 8")
  expect_refusal(check_java_version("11"), "java", "needs Java 17 or later")
  expect_null(check_java_version("25"))
})

test_that("the version of a Java is known before it is started", {
  home <- withr::local_tempdir()
  expect_null(version_in(home))
  for (version in c("1.8.0_472", "11.0.2", "25")) {
    writeLines(c("OS=Linux", sprintf("JAVA_VERSION=\"%s\"", version)), file.path(home, "release"))
    expect_identical(version_in(home), sub("[.]0.*", "", version))
  }
  skip_if_not(file.exists("/proc/self/maps"))
  running <- java_version()
  expect_identical(version_in(java_home()), running)
})

test_that("a Java that cannot start gives a classed error", {
  # A library whose rJava fails to load, as it does when the JVM is missing.
  library <- withr::local_tempdir()
  dir.create(file.path(library, "rJava"))
  writeLines(c("Package: rJava", "Version: 1.0"), file.path(library, "rJava", "DESCRIPTION"))
  error <- in_fresh_r(
    function() tryCatch(ageingtest::ebul_test(1:5), error = identity),
    libpath = c(library, .libPaths())
  )
  expect_refusal(stop(error), "java", "R CMD javareconf")
})

test_that("a forked child works only if its parent had no JVM, in RStudio too", {
  skip_on_os("windows")
  found <- in_fresh_r(env = c(callr::rcmd_safe_env(), RSTUDIO = "1"), function() {
    library(ageingtest)
    fork <- function() {
      parallel::mclapply(1:2, function(i) tryCatch(ebul_test(1:5), error = identity), mc.cores = 2)
    }
    before <- fork()
    rJava::.jinit()
    others <- fork()
    list(before[[1]], others[[1]], ebul_test(1:5), fork()[[1]])
  })
  expect_s3_class(found[[1]], "htest")
  expect_refusal(stop(found[[2]]), "fork", "multisession")
  # This call used a JVM that something else had started.
  expect_identical(found[[3]]$statistic, found[[1]]$statistic)
  expect_refusal(stop(found[[4]]), "fork", "multisession")
})

test_that("Ctrl-C stops a run, which shows progress, and the next call works", {
  skip_unless_installed()
  skip_on_os("windows")
  log <- withr::local_tempfile()
  child <- callr::r_bg(function() {
    options(cli.dynamic = TRUE, cli.progress_show_after = 0)
    stopped <- tryCatch(
      ageingtest::ebul_test(1:50, method = "monte-carlo", B = 1e10),
      interrupt = function(e) TRUE
    )
    list(stopped, ageingtest::ebul_test(1:50))
  }, stderr = log)
  withr::defer(child$kill())
  shown <- function() any(grepl("Simulating the null", readLines(log, warn = FALSE)))
  for (i in 1:600) if (!shown()) Sys.sleep(0.1)
  expect_true(shown())
  child$interrupt()
  child$wait(60000)
  expect_true(child$get_result()[[1]])
  expect_s3_class(child$get_result()[[2]], "htest")
})

test_that("running out of memory leaves the next call working", {
  log <- withr::local_tempfile()
  found <- in_fresh_r(function() {
    options(java.parameters = "-Xmx48m")
    library(ageingtest)
    list(
      tryCatch(ageing_critical(3, B = 1e7), error = identity),
      tryCatch(ebul_test(seq_len(5e6)), error = identity),
      ebul_test(1:5),
      tryCatch(ebul_test(seq_len(3e5), adjust = ~ runif(3e5)), error = identity)
    )
  }, stderr = log)
  expect_refusal(stop(found[[1]]), "memory", "java.parameters")
  expect_refusal(stop(found[[2]]), "memory", "java.parameters")
  expect_s3_class(found[[3]], "htest")
  expect_refusal(stop(found[[4]]), "limit", "Java's heap is 48 MB")
  expect_length(readLines(log), 0)
})

test_that("thousands of calls leak no threads or memory", {
  found <- in_fresh_r(function() {
    options(ageingtest.threads = 2)
    runtime <- function(what) {
      instance <- rJava::.jcall("java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime")
      rJava::.jcall(instance, "J", what)
    }
    threads <- function() rJava::.jcall("java/lang/Thread", "I", "activeCount")
    after <- function(calls) {
      # Every tenth call is long enough to need a second thread.
      for (i in seq_len(calls)) ageingtest::ebul_test(1:50, B = if (i %% 10 == 0) 999 else 9)
      r <- 56 * gc()[1, 1] + 8 * gc()[2, 1]
      rJava::.jcall("java/lang/System", "V", "gc")
      java <- runtime("totalMemory") - runtime("freeMemory")
      c(r = r, java = java)
    }
    before <- after(500)
    growth <- after(3000) - before
    # Idle threads end after five seconds, and leave R's own.
    for (i in 1:300) if (threads() > 1) Sys.sleep(0.1)
    c(growth, threads = threads())
  })
  expect_equal(found[["threads"]], 1)
  # Keeping even a call's data would take 400 bytes each time.
  expect_lt(max(found[c("r", "java")]) / 3000, 100)
})

test_that("results open in a fresh process, without Java", {
  results <- list(
    ebul_test(goldfish$time), ageing_screen(goldfish$time, B = 99), ageing_critical(5, B = 999),
    ageing_power(5, family = "lfr", theta = 1), ageing_sample_size(family = "gamma", theta = 9),
    ageing_shape(goldfish$time)
  )
  file <- withr::local_tempfile()
  saveRDS(results, file)
  found <- in_fresh_r(function(file) {
    library(ageingtest)
    results <- readRDS(file)
    pdf(NULL)
    lapply(results[1:4], plot)
    opened <- list(results, capture.output(results), isNamespaceLoaded("rJava"))
    # A shape's curves are computed when they are drawn.
    c(opened, list(plot(results[[6]])))
  }, args = list(file))
  expect_identical(found[[1]], results)
  expect_match(found[[2]], "tested against", all = FALSE)
  expect_false(found[[3]])
  expect_identical(found[[4]], hazard_plot(goldfish$time, plot = FALSE))
})

test_that("every installed Java from 17 on gives the same results", {
  releases <- unique(normalizePath(Sys.glob("/usr/lib/jvm/*/release")))
  major <- vapply(releases, function(file) {
    as.integer(sub("\\D*(\\d+).*", "\\1", grep("^JAVA_VERSION=", readLines(file), value = TRUE)))
  }, 0L)
  skip_if(sum(major >= 17) < 2, "only one Java")
  java_version()
  skip_if_not(java_home() %in% dirname(releases), "this R brings its own Java")
  calls <- function() {
    set.seed(1)
    list(
      ageingtest::ageing_screen(ageingtest::insulation$time, B = 9999),
      ageingtest::ageing_power(20, family = "gamma", theta = 2, censored = 0.2),
      rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
    )
  }
  expected <- calls()
  for (i in which(major >= 17)) {
    home <- dirname(releases[i])
    java <- c(JAVA_HOME = home, R_JAVA_LD_LIBRARY_PATH = file.path(home, "lib", "server"))
    found <- in_fresh_r(calls, env = c(callr::rcmd_safe_env(), java))
    expect_identical(found, c(expected[1:2], as.character(major[i])))
  }
})

test_that("a locale with a decimal comma changes nothing", {
  skip_on_os("windows")
  skip_unless_installed()
  skip_if_not(file.exists("/usr/share/i18n/locales/de_DE"), "no German locale to compile")
  locales <- withr::local_tempdir()
  system2("localedef", c("-i", "de_DE", "-f", "ISO-8859-1", file.path(locales, "de_DE")))
  calls <- function(comma) {
    if (comma) {
      suppressWarnings(Sys.setlocale("LC_NUMERIC", "de_DE"))
      options(OutDec = ",")
    }
    set.seed(1)
    x <- c(0.5, 1.25, 3.5, 4)
    list(
      ageingtest::ebul_test(x, s = 0.25),
      ageingtest::ageing_power(9, family = function(n) runif(n), censored = 0.25, B = 99),
      tryCatch(ageingtest::ebul_test(c(1, 2, -0.5)), error = conditionMessage),
      Sys.getlocale("LC_NUMERIC") == if (comma) "de_DE" else "C"
    )
  }
  german <- c(callr::rcmd_safe_env(), LC_ALL = "de_DE", LOCPATH = locales)
  expected <- calls(FALSE)
  expect_identical(in_fresh_r(calls, args = list(FALSE), env = german), expected)
  expect_identical(in_fresh_r(calls, args = list(TRUE), env = german), expected)
})

test_that("bad parameters are not a missing Java, and Windows gets its own advice", {
  error <- in_fresh_r(function() {
    options(java.parameters = "-Xmx2gb")
    tryCatch(ageingtest::ebul_test(1:5), error = identity)
  })
  expect_refusal(stop(error), "java", "`options(java.parameters)`, which is \"-Xmx2gb\"")
  expect_no_match(conditionMessage(error), "Install")
  expect_match(install_hint("windows"), "JAVA_HOME")
})

test_that("a forked child may start a JVM of its own", {
  skip_if_not(dir.exists("/proc/self/task"))
  found <- in_fresh_r(function() {
    parallel::mclapply(1:2, mc.cores = 2, function(i) {
      rJava::.jinit()
      ageingtest::ebul_test(1:5)
    })
  })
  expect_s3_class(found[[2]], "htest")
})

test_that("the cores follow parallelly's options, and a check's limit", {
  available_cores()
  withr::local_options(parallelly.availableCores.omit = 1000L)
  expect_equal(available_cores(), 1)
  withr::local_envvar("_R_CHECK_LIMIT_CORES_" = "TRUE")
  expect_true("-XX:ActiveProcessorCount=2" %in% jvm_parameters())
})

test_that("a knitted report gets no progress bar", {
  # Only the call may see the option, as testthat would then ask for knitr.
  shown <- function(knitting) {
    withr::with_options(list(cli.dynamic = TRUE, knitr.in.progress = knitting), at_console())
  }
  expect_true(shown(NULL))
  expect_false(shown(TRUE))
})
