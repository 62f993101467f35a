fit <- quick_fit(iter = 500)

test_that("every pair comes once, most probable first", {
  edges <- ggm_edges(fit)
  expect_named(edges, c(
    "from", "to", "prob", "mcse", "bayes_factor", "partial_cor", "lower",
    "upper", "evidence", "local_bayes_factor"
  ))
  pairs <- cbind(edges$from, edges$to)
  expect_equal(nrow(unique(t(apply(pairs, 1, sort)))), 15)
  expect_identical(edges$prob, sort(edges$prob, decreasing = TRUE))
  expect_equal(edges$prob, fit$edge_prob[pairs])
  expect_equal(edges$partial_cor, fit$partial_cor[pairs])
  expect_identical(ggm_edges(fit, level = 0.95), edges)
})

test_that("intervals are the quantiles of the draws", {
  edges <- ggm_edges(fit, level = 0.8)
  variables <- sprintf("partial_cor[%s,%s]", edges$from, edges$to)
  draws <- ggm_draws(fit, "partial_cor")[, , variables]
  limits <- unname(apply(draws, 3, quantile, c(0.1, 0.9)))
  expect_equal(rbind(edges$lower, edges$upper), limits, tolerance = 1e-6)
})

test_that("a fixed pair has no Bayes factor", {
  edges <- ggm_edges(quick_fit(graph = path_graph(names(swiss))))
  expect_identical(edges$bayes_factor, rep(NA_real_, 15))
})
