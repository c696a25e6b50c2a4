#' ageingtest: do these lifetimes age, and in what sense?
#'
#' | to | use |
#' |---|---|
#' | run one of the five published tests | [ebul_test()], and the four that its help lists |
#' | learn whether and how the hazard changes | [ageing_shape()], [hazard_plot()] |
#' | get a B-life, or the chance of surviving to an age | [quantile() and predict()][ageing_lives] |
#' | get the mean life, or a restricted mean | [mean()][ageing_mean] |
#' | compare distributions, or get their parameters | [ageing_models()], [ageing_parameters] |
#' | decide when to replace, or forecast failures | [ageing_replacement()], [ageing_forecast()] |
#' | give a sheet of dates, or returns by shipment | [service_life()], [warranty_chart()] |
#' | try eleven tests of a constant hazard at once | [ageing_screen()] |
#' | run a test that you chose in advance | [ageing_test()] |
#' | build a test from a kernel of your own | [u_statistic()] |
#' | plan a study | [ageing_sample_size()], [ageing_power()] |
#' | give counts, inspections or covariates | [ageing_data] |
#' | give a log of repairs, or failures by period | [event_log()], [period_counts()] |
#' | see what the acronyms mean, and choose a test | [ageing_classes] |
#' | put a result into a report, or a table into a paper | [ageing_tables], [ageing_table()] |
#' | reproduce the five papers | [ageing_papers] |
#' | act on a warning | [ageing_conditions] |
#' | see how p-values are found, and how well they hold | [ageing_methods] |
#'
#' @section Threads and seeds:
#' Simulations use `getOption("ageingtest.threads")` threads, by default
#' [parallelly::availableCores()]. Their seed comes from R's generator, so
#' `set.seed()` repeats a result on any number of threads. The verdict on the shape has a fixed
#' seed, unless you give `B`. Long runs show a progress bar at the console, and Ctrl-C stops them.
#'
#' Java starts at the first call. A process forked after that, as by
#' `parallel::mclapply()`, cannot use it and gets an error. Use
#' `future::plan("multisession")`.
#'
#' @section Limits:
#' A request past these is refused at once. They are set for a heap of 512 MB, which is what rJava
#' 1.0-6 gives Java. Version 1.0-18 lets Java take up to a quarter of the machine's memory. To
#' choose, set `options(java.parameters = "-Xmx4g")` before anything starts Java.
#'
#' | what | limit |
#' |---|---|
#' | rows of data | 5,000,000 |
#' | rows with `adjust`, per 512 MB | about 2,500,000; with a continuous covariate, 1,500,000 |
#' | the same for the shape and its plots | 1,600,000; with five continuous covariates, 1,000,000 |
#' | the same with late entry, or with rounded times | about a quarter fewer |
#' | columns that `adjust` makes, apart from strata | 200, and 10,000,000 values |
#' | `B` for a test | 1e10 |
#' | `B` for the screen or the shape | 1e6 |
#' | `B` for a table | 1e7 |
#' | `n` in a table | 1e6 |
#' | sample size for a [u_statistic()] of pairs; of triples | 10,000; 465 |
#' | rows of a table | 50,000 |
#' | rows that answer a question to a shape | 1,000,000 |
#' | distinct such answers, times the rows of data | 1e9 |
#' | lifetimes that a table draws from your own distribution | 1e10 |
#'
#' @keywords internal
"_PACKAGE"
