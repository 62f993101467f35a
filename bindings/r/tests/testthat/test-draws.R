fit <- quick_fit(chains = 3, iter = 40)

test_that("draws are iteration by chain by variable", {
  draws <- ggm_draws(fit)
  expect_identical(dim(draws), c(40L, 3L, 21L))
  expect_identical(ggm_draws(fit, "precision"), draws)
  expect_identical(
    posterior::variables(posterior::as_draws_array(draws)),
    dimnames(draws)$variable
  )
  expect_equal(dim(ggm_draws(quick_fit(thin = 5), "n_edges")), c(10, 4, 1))
})

test_that("draws average to the posterior means", {
  for (what in c("precision", "covariance", "partial_cor")) {
    draws <- ggm_draws(fit, what)[, , paste0(what, "[Fertility,Education]")]
    expected <- fit[[what]]["Fertility", "Education"]
    expect_equal(mean(draws), expected, tolerance = 1e-6)
  }
})

test_that("the number of edges is that of the non-zero partial correlations", {
  present <- rowSums(ggm_draws(fit, "partial_cor") != 0, dims = 2)
  expect_equal(ggm_draws(fit, "n_edges")[, , 1], unname(present))
})
