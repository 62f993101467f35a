fit <- quick_fit()

test_that("a fit prints a few lines", {
  lines <- capture.output(printed <- withVisible(print(fit)))
  expect_identical(lines, fit$overview)
  expect_match(lines, "Fertility", all = FALSE)
  expect_identical(printed, list(value = fit, visible = FALSE))
})

test_that("a summary holds whole tables, and prints their first rows", {
  summary <- summary(fit)
  expect_identical(summary$edges, ggm_edges(fit))
  expect_identical(summary$nodes, fit$nodes)
  worst <- max(fit$diagnostics$rhat, na.rm = TRUE)
  expect_identical(summary$diagnostics$rhat[[1]], worst)
  expect_output(print(summary), "Edges:.*bayes_factor.*Nodes:.*Diagnostics")
  expect_output(print(summary, rows = 4), "Edges (4 of 15 rows)", fixed = TRUE)
})

test_that("numbers of any size stay readable side by side", {
  numbers <- data.frame(x = c(0, 0.5, 1.0004, 99.96, 1234.4, 2e9, Inf, NA))
  tables <- structure(list(sizes = numbers), class = "ggmnative_summary")
  expect_identical(
    trimws(capture.output(print(tables)))[-(1:3)],
    c("0", "0.500", "1.00", "100", "1234", "2.00e+09", "Inf", "NA")
  )
})
