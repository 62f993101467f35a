test_that("a fit has a labelled graph result", {
  fit <- expect_silent(ggm_fit(swiss, seed = 1))
  expect_s3_class(fit, "ggmnative_fit")
  expect_s3_class(fit, "ggmnative_graph")
  fields <- c("edge_prob", "graph", "precision", "covariance", "partial_cor")
  for (field in fields) {
    expect_identical(dimnames(fit[[field]]), list(names(swiss), names(swiss)))
    expect_true(isSymmetric(fit[[field]]))
  }
  expect_true(all(diag(fit$edge_prob) == 0))
  expect_identical(fit$graph == 1, fit$edge_prob > 0.5)
  expect_equal(fit$mean, colMeans(swiss))
  expect_equal(c(fit$n, fit$chains, fit$seed), c(47, 4, 1))
  expect_true(fit$converged)
  expect_named(fit$diagnostics, c("variable", "rhat", "ess_bulk", "ess_tail"))
})

test_that("on a complete graph the mean precision is the Wishart's", {
  scatter <- crossprod(scale(swiss[1:3]))
  fit <- ggm_fit(scatter = scatter, n = 46, graph = 1 - diag(3), seed = 1)
  freedom <- 3 + 46 + 3 - 1
  scale <- solve(diag(3) + scatter)
  variance <- freedom * (scale^2 + outer(diag(scale), diag(scale)))
  effective <- min(fit$diagnostics$ess_bulk, na.rm = TRUE)
  z <- (fit$precision - freedom * scale) / sqrt(variance / effective)
  expect_lt(max(abs(z)), 4.5)
})

test_that("a covariance matrix gives what its data would", {
  graph <- path_graph(names(swiss))
  fit <- quick_fit(NULL, cov = cov(swiss), n = nrow(swiss), graph = graph)
  expect_equal(fit$precision, quick_fit(graph = graph)$precision)
  expect_identical(unname(fit$mean), rep(NA_real_, 6))
})

test_that("cores never change a result", {
  one <- quick_fit(cores = 1)
  for (cores in c(2, 3, 64)) expect_identical(quick_fit(cores = cores), one)
})

test_that("the seed that was used repeats the fit", {
  first <- withr::with_seed(5, quick_fit(seed = NULL))
  expect_identical(withr::with_seed(5, quick_fit(seed = NULL)), first)
  expect_identical(quick_fit(seed = first$seed), first)
  other <- withr::with_seed(6, quick_fit(seed = NULL))
  expect_false(identical(other$precision, first$precision))
  expect_identical(quick_fit(seed = 2^53)$seed, 2^53)
})

test_that("the defaults in the signature are the engine's", {
  signature <- formals(ggm_fit)
  signature[c("data", "...", "seed")] <- NULL
  defaults <- lapply(signature, eval, envir = environment())
  expect_same_posterior(
    do.call(ggm_fit, c(list(swiss[1:3], seed = 1), defaults)),
    ggm_fit(swiss[1:3], seed = 1)
  )
})

test_that("a graph may be logical or numeric, dense or sparse", {
  graph <- path_graph(names(swiss))
  fit <- quick_fit(graph = graph)
  expect_identical(fit$graph == 1, graph)
  shuffled <- c(3, 1, 6, 2, 5, 4)
  sparse <- Matrix::Matrix(graph, sparse = TRUE)
  forms <- list(
    graph * 1, graph * 1L, unname(graph), graph & upper.tri(graph),
    graph[shuffled, shuffled], as.data.frame(graph), sparse, sparse * 1,
    methods::as(sparse, "nMatrix")
  )
  for (form in forms) expect_same_posterior(quick_fit(graph = form), fit)
})

test_that("an edge prior may be a number, a matrix or a Beta", {
  prior <- 0.5 - 0.5 * path_graph(names(swiss))
  prior[1, 6] <- prior[6, 1] <- 1
  fit <- quick_fit(edge_prior = prior)
  expect_identical(fit$edge_prob[prior != 0.5], prior[prior != 0.5])
  sparse <- Matrix::Matrix(prior, sparse = TRUE)
  expect_same_posterior(quick_fit(edge_prior = sparse), fit)

  for (prior in list(0.2, ggm_beta(2, 8))) {
    fit <- quick_fit(edge_prior = prior, prior_only = TRUE, iter = 2000)
    edges <- ggm_edges(fit)
    expect_lt(abs(mean(edges$prob) - 0.2), 4 * mean(edges$mcse))
  }
})

test_that("chains that have not converged give a warning of its own class", {
  expect_warning(
    fit <- ggm_fit(swiss, iter = 10, warmup = 0, seed = 1),
    class = "ggmnative_convergence_warning"
  )
  expect_false(fit$converged)
  expect_true("convergence" %in% fit$notices$kind)
})
