test_that("a bad column is named, with the cause", {
  with_column <- function(values) {
    data <- swiss
    data$odd <- values
    quick_fit(data)
  }
  expect_input_error(with_column(1), "odd.*constant|constant.*odd")
  expect_input_error(with_column(c(Inf, 1:46)), "odd.*infinite|infinite.*odd")
  expect_input_error(with_column(rep_len(letters, 47)), "odd.*text")
  expect_input_error(with_column(c(1:45, "n/a", "4,5")), "odd.*n/a")
  expect_input_error(with_column(c(1:45, "4,5", "n/a")), "odd.*4,5")
  expect_input_error(with_column(as.Date("2000-01-01") + 1:47), "odd.*Date")
  expect_input_error(with_column(as.list(1:47)), "odd.*list")
  expect_input_error(with_column(1:47 + 1i), "odd.*complex")
  expect_input_error(with_column(matrix(1:94, 47)), "odd.*matrix")
})

test_that("data of the wrong form are refused", {
  expect_input_error(ggm_fit(), "`data`")
  expect_input_error(ggm_fit(swiss[1, ]), "row")
  expect_input_error(ggm_fit(swiss[0, ]), "row")
  expect_input_error(ggm_fit(swiss[0]), "`data`")
  expect_input_error(ggm_fit(cov(swiss)), "`cov`")
  expect_input_error(ggm_fit(array(1:24, 2:4)), "`data`")
  expect_input_error(ggm_fit(list(a = 1:3, b = 1:4)), "same length")
  expect_input_error(ggm_fit(mean), "`data` must be a data frame")
  expect_input_error(ggm_fit(a ~ b), "`data` must be a data frame")
})

test_that("a bad covariance matrix is refused", {
  refuse <- function(values, pattern) {
    expect_input_error(ggm_fit(cov = matrix(values, 2), n = 9), pattern)
  }
  refuse(c(1, 0.5, 0.1, 1), "`cov`.*symmetric")
  refuse(c(1, 2, 2, 1), "`cov`.*positive semi-definite")
  refuse(c(1, NA, NA, 1), "`cov`")
  refuse(1:6, "`cov`")
  expect_input_error(ggm_fit(cov = diag(2)), "`n`")
  expect_input_error(ggm_fit(swiss, cov = cov(swiss), n = 47), "`cov`")
})

test_that("a bad option is named", {
  graph <- path_graph(names(swiss))
  options <- list(
    chains = 0, chains = 1.5, chains = "4", chains = NA, chains = 1:2,
    chains = list(4), iter = -1, iter = Inf, iter = numeric(), warmup = -1,
    thin = 0, cores = 0, seed = 0.5, seed = 2^60, df = 2, max_draws_mb = 0,
    center = NA, center = "yes", prior_only = 2, progress = "yes",
    type = "gausian", type = NA_character_, sampler = "gibs", sampler = 1,
    edge_prior = 1.5, edge_prior = mean, edge_prior = c(0.1, 0.2),
    graph = diag(3), graph = replace(graph, 2, NA), graph = "full",
    graph = path_graph(letters[1:6]), inv_scale = -diag(6)
  )
  for (i in seq_along(options)) {
    name <- paste0("`", names(options)[[i]], "`")
    expect_input_error(do.call(ggm_fit, c(list(swiss), options[i])), name)
  }
  expect_input_error(ggm_beta(0, 1), "`a`")
  expect_input_error(ggm_beta(1, 1:2), "`b`")
})

test_that("the functions on a fit refuse anything else", {
  expect_input_error(ggm_edges(swiss), "`fit`")
  expect_input_error(ggm_draws(NULL), "`fit`")
  expect_input_error(ggm_edges(quick_fit(), level = 95), "`level`")
  expect_input_error(ggm_draws(quick_fit(), "precison"), "`what`.*precision")
})
