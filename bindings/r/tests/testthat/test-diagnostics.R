expect_as_posterior <- function(draws) {
  ours <- run_task("diagnostics", list(draws = array(draws, c(dim(draws), 1))))
  theirs <- suppressWarnings(c(
    rhat = posterior::rhat(draws),
    ess_bulk = posterior::ess_bulk(draws),
    ess_tail = posterior::ess_tail(draws)
  ))
  testthat::expect_equal(
    unlist(ours$diagnostics[names(theirs)]), theirs,
    tolerance = 1e-6, info = paste(dim(draws), collapse = " x ")
  )
}

autoregress <- function(shape, correlation) {
  noise <- matrix(rnorm(prod(shape)), shape[[1]])
  apply(noise, 2, stats::filter, correlation, "recursive")
}

kinds <- list(
  independent = function(shape) autoregress(shape, 0),
  sticky = function(shape) autoregress(shape, 0.95),
  alternating = function(shape) autoregress(shape, -0.7),
  apart = function(shape) sweep(autoregress(shape, 0), 2, 1:shape[[2]], "+"),
  heavy = function(shape) autoregress(shape, 0.3)^5,
  tied = function(shape) round(autoregress(shape, 0.5)),
  binary = function(shape) 1 * (autoregress(shape, 0.5) > 0.8),
  mostly_zero = function(shape) pmax(autoregress(shape, 0.5) - 1, 0),
  constant = function(shape) matrix(2, shape[[1]], shape[[2]])
)
shapes <- list(c(1000, 4), c(333, 3), c(200, 1), c(101, 1), c(25, 2), c(13, 4))

for (kind in names(kinds)) {
  test_that(paste("diagnostics are posterior's on draws that are", kind), {
    withr::local_seed(1)
    for (shape in shapes) expect_as_posterior(kinds[[kind]](shape))
  })
}

test_that("a fit's diagnostics are those of its draws", {
  fit <- quick_fit(iter = 301)
  for (what in c("precision", "partial_cor", "n_edges")) {
    draws <- ggm_draws(fit, what)
    rows <- subset(fit$diagnostics, variable %in% dimnames(draws)$variable)
    expect_gt(nrow(rows), 0)
    draws <- draws[, , rows$variable, drop = FALSE]
    for (measure in c("rhat", "ess_bulk", "ess_tail")) {
      reference <- getExportedValue("posterior", measure)
      theirs <- suppressWarnings(unname(apply(draws, 3, reference)))
      expect_equal(rows[[measure]], theirs, tolerance = 1e-3)
    }
  }
})
