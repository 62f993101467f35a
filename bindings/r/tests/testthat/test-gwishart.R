cycle <- toeplitz(c(0, 1, 0, 1))
inv_scale <- toeplitz(c(2, 0.8, 0.3, -0.2))

test_that("each method gives the right means and exact zeros", {
  for (method in c("auto", "exact", "gibbs", "mh")) {
    draws <- rgwishart(
      1000, cycle,
      df = 4.5, inv_scale = inv_scale, method = method, seed = 1
    )
    expect_identical(dim(draws), c(4L, 4L, 1000L))
    expect_identical(attr(draws, "method"), sub("auto", "exact", method))
    expect_true(all(draws[1, 3, ] == 0 & draws[4, 2, ] == 0))
    # tr(K D) is chi-squared with p df + 2 edges degrees of freedom.
    traces <- apply(draws, 3, function(draw) sum(draw * inv_scale))
    expect_lt(abs(mean(traces) - 26), 5 * sqrt(2 * 26 / 1000))
  }
})

test_that("every form of a graph gives the same draws", {
  draw <- function(graph) rgwishart(2, graph, seed = 1)
  sparse <- Matrix::Matrix(cycle, sparse = TRUE)
  upper <- cycle * upper.tri(cycle)
  for (graph in list(cycle == 1, upper, t(upper), sparse, sparse != 0)) {
    expect_identical(draw(graph), draw(cycle))
  }
})

test_that("a seed fixes the draws, and no draws are none", {
  set.seed(1)
  first <- rgwishart(1, cycle)
  expect_false(identical(rgwishart(1, cycle), first))
  set.seed(1)
  expect_identical(rgwishart(1, cycle), first)
  expect_identical(dim(rgwishart(0, cycle)), c(4L, 4L, 0L))
})

test_that("auto says when it is not exact, and exact refuses", {
  dense <- ggm_simulate(0, 40, prob = 0.4, seed = 1)$graph
  expect_message(rgwishart(1, dense), class = "ggmnative_method_message")
  expect_input_error(rgwishart(1, dense, method = "exact"), "too long")
})

test_that("the constant of the four-cycle is the known one", {
  constant <- gwishart_log_constant(cycle, seed = 1)
  expect_lt(abs(constant$estimate - 9.261050771), 3 * constant$std_error)
  expect_identical(gwishart_log_constant(path_graph(letters))$std_error, 0)
})

test_that("the density takes one matrix or many", {
  expect_equal(dgwishart(matrix(2), matrix(0), df = 3.5), dchisq(2, 3.5))
  draws <- rgwishart(3, cycle, seed = 1)
  kernel <- function(draw) (log(det(draw)) - sum(diag(draw))) / 2
  expect_equal(
    dgwishart(draws, cycle, log = TRUE, log_constant = 2),
    apply(draws, 3, kernel) - 2
  )
})

test_that("labelled matrices are aligned by name", {
  path <- path_graph(names(swiss))
  mode <- gwishart_mode(path, inv_scale = cov(swiss)[6:1, 6:1])
  expect_identical(dimnames(mode), dimnames(path))
  expect_equal(solve(mode)[path], cov(swiss)[path])
  expect_identical(dgwishart(mode[6:1, 6:1], path), dgwishart(mode, path))
})

test_that("an error names the entry", {
  lopsided <- replace(cycle, 3, 1)
  expect_input_error(rgwishart(1, lopsided), "entry \\[V1, V3\\]")
  expect_input_error(gwishart_mode(cycle, inv_scale = cycle), "\\[V1, V1\\]")
  expect_input_error(gwishart_log_constant(cycle, df = 2), "above 2")
  expect_input_error(dgwishart(inv_scale, cycle), "entry \\[V1, V3\\]")
})

test_that("simulated data give back their precision", {
  truth <- ggm_simulate(20000, 4, graph = "cycle", df = 30, seed = 1)
  expect_equal(unname(truth$graph), cycle)
  expect_equal(solve(cov(truth$data)), truth$precision, tolerance = 0.05)
  given <- ggm_simulate(2, graph = path_graph(c("a", "b", "c")))
  expect_identical(colnames(given$data), c("a", "b", "c"))
})

test_that("the paper's sampler reports its acceptance rates", {
  rates <- function(...) quick_fit(sampler = "rj", ...)$acceptance
  expect_identical(rates()$move, c("graph", "precision"))
  expect_lt(rates(sigma_m = 5)$rate[[2]], rates()$rate[[2]] / 2)
  expect_input_error(quick_fit(sigma_g = 1), "'rj'")
})
