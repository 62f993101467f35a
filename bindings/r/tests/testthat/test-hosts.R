expected <- ggm_fit(swiss, seed = 1)$precision

test_that("forked children fit, before and after the parent's first fit", {
  skip_on_os(c("windows", "mac"))
  results <- in_new_process(function() {
    fit <- function(i) ggmnative::ggm_fit(datasets::swiss, seed = 1)$precision
    loadNamespace("ggmnative")
    forked <- function() parallel::mclapply(1:2, fit, mc.cores = 2)
    c(forked(), list(fit()), forked(), list(fit()))
  })
  expect_identical(results, rep(list(expected), 6))
})

test_that("the package can be unloaded and loaded again", {
  results <- in_new_process(function() {
    lapply(1:3, function(i) {
      fit <- ggmnative::ggm_fit(datasets::swiss, seed = 1)
      unloadNamespace("ggmnative")
      stopifnot(!"ggmnative" %in% names(getLoadedDLLs()))
      gc()
      fit$precision
    })
  })
  expect_identical(results, rep(list(expected), 3))
})

test_that("a tiny fit and an error survive gctorture", {
  inputs <- encode_inputs(c(table_inputs(swiss[1:2]), iter = 8, seed = 1))
  results <- in_new_process(function(inputs) {
    run <- get("run_job", asNamespace("ggmnative"))
    attempt <- function() {
      list(run("fit", inputs, FALSE), tryCatch(run("x", NULL), error = class))
    }
    calm <- attempt()
    compiler::enableJIT(0)
    gctorture(TRUE)
    tortured <- attempt()
    gctorture(FALSE)
    list(calm, tortured)
  }, inputs)
  expect_identical(results[[2]], results[[1]])
  expect_true("edge_prob" %in% names(results[[2]][[1]]))
})

test_that("the library's path may have spaces and accents", {
  # Only Linux has the locale C.UTF-8. The others use UTF-8 already.
  on_linux <- Sys.info()[["sysname"]] == "Linux"
  name <- if (on_linux) "mes biblioth\xc3\xa8ques" else "mes biblioth\u00e8ques"
  folder <- file.path(withr::local_tempdir(), name)
  dir.create(folder)
  file.copy(system.file(package = "ggmnative"), folder, recursive = TRUE)
  result <- in_new_process(function(folder) {
    loadNamespace("ggmnative", lib.loc = folder)
    stopifnot(grepl("mes bib", system.file(package = "ggmnative")))
    ggmnative::ggm_fit(datasets::swiss, seed = 1)$precision
  }, folder, env = c(character(), if (on_linux) c(LC_ALL = "C.UTF-8")))
  expect_identical(result, expected)
})

test_that("a locale with decimal commas changes nothing", {
  skip_if_not(file.exists("/usr/share/i18n/locales/de_DE"), "no locale sources")
  folder <- withr::local_tempdir()
  target <- shQuote(file.path(folder, "de_DE"))
  system2("localedef", c("-i de_DE -f ISO-8859-1", target))
  result <- in_new_process(function() {
    suppressWarnings(Sys.setlocale("LC_NUMERIC", "de_DE"))
    options(OutDec = ",")
    stopifnot(Sys.localeconv()[["decimal_point"]] == ",")
    ggmnative::ggm_fit(datasets::swiss, edge_prior = 0.25, seed = 1)
  }, env = c(LOCPATH = folder, LC_ALL = "de_DE"))
  expect_identical(result, ggm_fit(swiss, edge_prior = 0.25, seed = 1))
})

test_that("a missing engine is an ordinary error", {
  error <- in_new_process(
    function() tryCatch(ggmnative::ggm_fit(datasets::swiss), error = identity),
    env = c(GGMNATIVE_ENGINE = file.path(tempdir(), "absent.so"))
  )
  expect_s3_class(error, "ggmnative_engine_error")
  expect_match(conditionMessage(error), "absent.so")
})

test_that("fits and refusals leave no threads or files open", {
  skip_if_not(dir.exists("/proc/self/task"))
  held <- function() length(dir(c("/proc/self/task", "/proc/self/fd")))
  before <- held()
  for (i in 1:50) {
    quick_fit(iter = 8)
    try(quick_fit(chains = 0), silent = TRUE)
  }
  # The last job's threads may still be ending.
  expect_lte(held(), before + 5)
})
