fit <- quick_fit(iter = 300)

test_that("a selection is a matrix like the graph", {
  expect_identical(ggm_select(fit), fit$graph)
  expect_equal(ggm_select(fit, threshold = 0.9), (fit$edge_prob > 0.9) + 0)
  prob <- ggm_edges(fit)$prob
  count <- sum(cummax(cumsum(1 - prob) / seq_along(prob)) <= 0.05)
  expected <- (fit$edge_prob >= prob[[count]]) + 0
  expect_equal(ggm_select(fit, fdr = 0.05), expected)
  expect_message(ggm_select(fit, fdr = 0.5), "probability below 0.5")
  expect_input_error(ggm_select(fit, fdr = 0.1, threshold = 0.5), "`fdr`")
  expect_input_error(ggm_select(fit, 0.1), "by position")
})

test_that("the most visited graph is the draws' commonest pattern", {
  present <- ggm_draws(fit, "partial_cor") != 0
  visits <- table(apply(present + 0, 1:2, paste, collapse = ""))
  graphs <- ggm_graphs(fit, top = 3)
  expect_equal(graphs$visits, as.vector(sort(visits, decreasing = TRUE)[1:3]))
  best <- graphs$graph[[1]]
  expect_identical(dimnames(best), dimnames(fit$graph))
  pattern <- paste(best[upper.tri(best)], collapse = "")
  expect_equal(graphs$prob[[1]], visits[[pattern]] / sum(visits))
})

test_that("strength sums the partial correlations of each draw", {
  draws <- ggm_draws(fit, "partial_cor")
  own <- draws[, , grep("Education", dimnames(draws)$variable)]
  sums <- rowSums(abs(own), dims = 2)
  expect_equal(
    unlist(ggm_strength(fit, level = 0.8)[4, -1], use.names = FALSE),
    c(mean(sums), sd(sums), quantile(sums, c(0.1, 0.9), names = FALSE))
  )
  signed <- ggm_strength(fit, signed = TRUE)$strength
  expect_equal(signed, unname(rowSums(fit$partial_cor)) - 1)
})

test_that("more data turn undecided pairs into absent ones", {
  evidence <- function(n) {
    fit <- quick_fit(NULL, cov = diag(3), n = n, edge_prior = 0.5, iter = 300)
    unique(ggm_edges(fit)$evidence)
  }
  expect_identical(evidence(10), "undecided")
  expect_identical(evidence(1e5), "absent")
  expect_output(print(fit), "[0-9] present, 0 absent, [0-9] undecided")
})

test_that("each graph of the other models can be decided on", {
  two <- quick_matrix()
  expect_input_error(ggm_select(two), "`fit\\$row` or `fit\\$col`")
  for (graph in list(two$row, two$col, quick_map()$col)) {
    expect_identical(ggm_select(graph), graph$graph)
    expect_identical(ggm_strength(graph)$variable, rownames(graph$graph))
    expect_identical(rownames(ggm_layout(graph)), rownames(graph$graph))
  }
})
