test_that("names reach both graphs, their edges and their draws", {
  fit <- quick_matrix()
  expect_identical(rownames(fit$row$edge_prob), c("a", "b", "c"))
  expect_identical(colnames(fit$col$precision), c("w", "x", "y", "z"))
  expect_identical(fit$col$precision[[1, 1]], 1)
  expect_equal(fit$mean, apply(walks(), 2:3, mean))
  expect_identical(nrow(ggm_edges(fit$col)), 6L)
  expect_identical(
    dimnames(ggm_draws(fit$row, "partial_cor"))[[3]],
    c("partial_cor[a,b]", "partial_cor[a,c]", "partial_cor[b,c]")
  )
  expect_true("col_partial_cor[w,x]" %in% fit$diagnostics$variable)
  expect_output(print(fit), "Row graph.*Column graph")
  expect_output(print(summary(fit)), "Column graph")
  expect_input_error(ggm_draws(fit, "precision"), "row")
})

test_that("a list of matrices is aligned by name", {
  matrices <- lapply(1:30, function(k) walks()[k, , ])
  matrices[[2]] <- matrices[[2]][3:1, c(2, 1, 4, 3)]
  expect_same_posterior(quick_matrix(matrices)$row, quick_matrix()$row)
  rownames(matrices[[2]])[[1]] <- "other"
  expect_input_error(quick_matrix(matrices), "Replicate 2 .* other names")
  matrices[[2]] <- diag(2)
  expect_input_error(quick_matrix(matrices), "Replicate 2 .* 2 x 2")
  expect_input_error(quick_matrix(swiss), "replicates x rows x columns")
})

test_that("missing cells are listed with their intervals", {
  data <- walks()
  data[5, "b", "y"] <- NA
  imputed <- quick_matrix(data)$imputed
  expect_identical(
    imputed[c("replicate", "row", "col")],
    data.frame(replicate = 5L, row = "b", col = "y")
  )
  expect_true(imputed$lower < imputed$median && imputed$median < imputed$upper)
})
