test_that("a stray argument is refused with the nearest name", {
  expect_input_error(ggm_fit(swiss, chians = 2), "`chians`.*`chains`")
  expect_input_error(ggm_fit(swiss, iterations = 2), "mean `iter`")
  expect_input_error(ggm_fit(swiss, standardise = TRUE), "mean `standardize`")
  expect_input_error(ggm_fit(swiss, burnin = 10), "mean `warmup`")
  expect_input_error(ggm_fit(swiss, edge.prior = 0.2), "mean `edge_prior`")
  expect_input_error(ggm_edges(quick_fit(), levels = 0.9), "mean `level`")
})

test_that("a partial name is refused, also by way of another function", {
  expect_input_error(ggm_fit(dat = swiss), "mean `data`")
  expect_input_error(ggm_fit(swiss, warm = 10), "mean `warmup`")
  expect_input_error(ggm_draws(quick_fit(), w = "n_edges"), "mean `what`")
  expect_input_error((function(...) ggm_fit(...))(dat = swiss), "mean `data`")
  expect_input_error(lapply(list(swiss), ggm_fit, cha = 2), "mean `chains`")
  expect_input_error(do.call(ggm_fit, list(dat = swiss)), "mean `data`")
})

test_that("only the leading arguments are positional", {
  expect_input_error(ggm_fit(swiss, 100), "Only `data`")
  expect_input_error(ggm_fit(100, data = swiss), "Only `data`")
  expect_input_error(ggm_edges(quick_fit(), 0.9), "Only `fit`")
})

test_that("a wrapper's own defaults arrive, and NULL means the default", {
  wrapper <- function(chains = 2) {
    suppressWarnings(ggm_fit(swiss, chains = chains, iter = 20))
  }
  expect_equal(wrapper()$chains, 2)
  expect_equal(wrapper(NULL)$chains, 4)
})

test_that("cores follow mc.cores and the limit of R CMD check", {
  withr::local_envvar("_R_CHECK_LIMIT_CORES_" = NA)
  withr::local_options(mc.cores = NULL)
  expect_null(choose_cores(NULL))
  withr::local_options(mc.cores = "3")
  expect_equal(choose_cores(NULL), 3)
  expect_equal(choose_cores(5), 5)
  withr::local_envvar("_R_CHECK_LIMIT_CORES_" = "TRUE")
  expect_equal(choose_cores(NULL), 2)
  expect_equal(choose_cores(1), 1)
})
