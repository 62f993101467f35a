# A cycle of twelve variables, under one factor.
moved <- function() {
  set.seed(1)
  truth <- ggm_simulate(200, 12, graph = "cycle", seed = 1)
  as.data.frame(scale(truth$data) + 2 * stats::rnorm(200))
}

test_that("the adaptive prior has hubs unless another edge prior is given", {
  adaptive <- function(...) quick_fit(precision_prior = "adaptive", ...)
  fit <- adaptive()
  expect_identical(adaptive(edge_prior = ggm_hubs()), fit)
  uniform <- adaptive(edge_prior = ggm_beta(1, 1))
  expect_match(ggm_report(uniform), "common prior inclusion probability")
  expect_match(ggm_report(fit), "random effect for each")
  expect_equal(sum(fit$edge_sizes$share), 1)
  expect_null(quick_fit()$edge_sizes)
  expect_input_error(adaptive(df = 3), "G-Wishart")
})

test_that("every model takes hubs", {
  expect_output(print(ggm_hubs(b = 2)), "ggm_hubs(1, 2)", fixed = TRUE)
  expect_input_error(ggm_hubs(0), "`a` must be one positive number")
  for (fit in list(
    quick_fit(edge_prior = ggm_hubs()), quick_matrix(edge_prior = ggm_hubs()),
    quick_map(edge_prior = ggm_hubs()),
    quick_compare(iris, "Species", edge_prior = ggm_hubs())
  )) {
    expect_match(ggm_report(fit), "random effect for each")
  }
})

test_that("hidden factors are counted, and are part of the likelihood", {
  data <- moved()
  fit <- quick_fit(data, hidden = 3, warmup = 200)
  expect_identical(round(fit$hidden), 1)
  expect_equal(fit$hidden, mean(ggm_draws(fit, "hidden")))
  expect_named(fit$explained, names(data))
  expect_output(print(fit), "The graph is that of what they leave")
  total <- fit$covariance + fit$factor_covariance
  at_mean <- stats::mahalanobis(data, colMeans(data), total) +
    determinant(2 * pi * total)$modulus[[1]]
  expect_gt(cor(ggm_log_density(fit, data), -at_mean / 2), 0.99)
  expect_equal(
    mean(ggm_log_density(fit, data)), mean(-at_mean / 2),
    tolerance = 0.01
  )
  expect_input_error(quick_fit(hidden = TRUE), "number or 'learn'")
})

test_that("a cluster gives the same hidden factors", {
  cluster <- parallel::makeCluster(1)
  withr::defer(parallel::stopCluster(cluster))
  expect_identical(
    quick_fit(moved(), hidden = "learn", cluster = cluster),
    quick_fit(moved(), hidden = "learn")
  )
})

test_that("a comparison takes the adaptive prior for its shared edges", {
  fit <- quick_compare(iris, "Species", precision_prior = "adaptive")
  expect_equal(min(abs(fit$edge_sizes$size)), 1 / sqrt(147))
  expect_false("edge_sd" %in% names(fit))
  expect_input_error(
    quick_compare(iris, "Species", precision_prior = "gwishart"), "'normal'"
  )
})
