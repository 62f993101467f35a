fit <- quick_fit(iter = 100, thin = 2)

test_that("posterior finds the fit's own diagnostics in its draws", {
  skip_if_not_installed("posterior")
  for (each in list(fit, quick_matrix(), quick_map())) {
    draws <- posterior::as_draws(each)
    rhat <- apply(draws[, , each$diagnostics$variable], 3, posterior::rhat)
    known <- !is.na(each$diagnostics$rhat)
    expect_equal(unname(rhat[known]), each$diagnostics$rhat[known])
  }
  frame <- posterior::as_draws_df(fit, variable = "n_edges")
  expect_identical(frame$n_edges, as.vector(ggm_draws(fit, "n_edges")))
  log_lik <- posterior::as_draws_matrix(fit, variable = "log_lik")
  expect_identical(as.vector(log_lik), as.vector(ggm_draws(fit, "log_lik")))
  expect_s3_class(posterior::as_draws_list(fit), "draws_list")
  cors <- posterior::as_draws_rvars(fit, variable = "partial_cor")$partial_cor
  expect_equal(
    mean(cors["Fertility", "Education"])[[1]],
    mean(ggm_draws(fit, "partial_cor")[, , "partial_cor[Fertility,Education]"])
  )
  expect_input_error(posterior::as_draws(fit, variable = "coef"), "no draws")
})

test_that("coda gets the chains with their sweeps", {
  skip_if_not_installed("coda")
  chains <- coda::as.mcmc.list(fit, variable = "precision")
  expect_equal(coda::mcpar(chains[[3]]), c(22, 120, 2))
  expect_identical(as.vector(chains[[3]]), as.vector(ggm_draws(fit)[, 3, ]))
  expect_identical(coda::varnames(chains), dimnames(ggm_draws(fit))$variable)
})

test_that("igraph gets the selected edges and every variable", {
  skip_if_not_installed("igraph")
  graph <- igraph::as.igraph(fit, threshold = 0.9)
  cells <- function(name) {
    igraph::as_adjacency_matrix(graph, attr = name, sparse = FALSE)
  }
  selected <- ggm_select(fit, threshold = 0.9)
  expect_equal(cells("partial_cor"), selected * fit$partial_cor)
  expect_equal(cells("weight"), selected * abs(fit$partial_cor))
  expect_equal(igraph::vcount(igraph::as.igraph(quick_fit(edge_prior = 0))), 6)
})

test_that("tidy gives edges, or coefficients", {
  skip_if_not_installed("generics")
  tidied <- generics::tidy(fit, conf.level = 0.8)
  expect_identical(tidied$conf.low, ggm_edges(fit, level = 0.8)$lower)
  expect_true(all(tidied$term %in% fit$diagnostics$variable))
  expect_null(generics::tidy(fit, conf.int = FALSE)$conf.low)
  graphs <- generics::tidy(quick_matrix())$graph
  expect_identical(graphs, rep(c("row", "col"), c(3, 6)))
  map <- quick_map()
  tidied <- generics::tidy(map)
  expect_equal(tidied$estimate, map$coef[cbind(tidied$term, tidied$outcome)])
  worst <- max(fit$diagnostics$rhat, na.rm = TRUE)
  expect_identical(generics::glance(fit)$max_rhat, worst)
})
