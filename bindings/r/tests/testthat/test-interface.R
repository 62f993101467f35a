# The objects that public-interface.txt speaks of.
examples <- list(fit = quick_fit())
examples$gap_fit <- quick_fit(airquality[1:4])
examples$matrix_fit <- quick_matrix()
examples$compare_fit <- quick_compare(wards(), "ward")
examples$map_fit <- quick_map()
examples$var_fit <- quick_var()

lines <- readLines(test_path("public-interface.txt"))
lines <- grep("^[^#]", lines, value = TRUE)
subjects <- sub(": .*", "", lines)
promises <- strsplit(sub(".*: ", "", lines), " ")
is_field <- endsWith(subjects, "$")

test_that("no function or argument has disappeared", {
  methods <- getNamespaceInfo("ggmnative", "S3methods")[, 3]
  public <- c(getNamespaceExports("ggmnative"), methods)
  expect_identical(setdiff(subjects[!is_field], public), character())
  for (i in which(!is_field)) {
    arguments <- names(formals(get(subjects[[i]], asNamespace("ggmnative"))))
    lost <- setdiff(promises[[i]], arguments)
    expect_identical(lost, character(), info = subjects[[i]])
    positional <- seq_len(match("...", promises[[i]], nomatch = 1) - 1)
    expect_identical(arguments[positional], promises[[i]][positional])
  }
})

test_that("no method is exported as a plain function", {
  exports <- getNamespaceExports("ggmnative")
  expect_identical(grep("[.]ggmnative_", exports, value = TRUE), character())
})

test_that("no field has disappeared", {
  for (i in which(is_field)) {
    object <- eval(str2lang(sub("[$]$", "", subjects[[i]])), examples)
    lost <- setdiff(promises[[i]], names(object))
    expect_identical(lost, character(), info = subjects[[i]])
  }
})

test_that("every export and argument is on the list", {
  for (name in getNamespaceExports("ggmnative")) {
    listed <- unlist(promises[subjects == name])
    unlisted <- setdiff(names(formals(name)), listed)
    expect_identical(unlisted, character(), info = name)
  }
})

test_that("the package has the engine's version, and a citation", {
  version <- run_task("about")$version
  expect_identical(as.character(packageVersion("ggmnative")), version)
  expect_match(citation("ggmnative")[[1]]$note, version, fixed = TRUE)
})
