# What any release saved must open in this one. See docs/formats.md.

# nolint start: object_usage_linter.
expect_opens <- function(path) {
  fit <- readRDS(path)
  expect_output(print(summary(fit)), "chain")
  again <- quietly(ggm_combine(fit))
  expect_identical(setdiff(names(fit), names(again)), character())
  graph <- function(x) {
    switch(x$model,
      ggm = x,
      compare = x$groups$ill,
      var = ,
      multilevel = x$between,
      x$col
    )
  }
  expect_equal(ggm_edges(graph(fit))$prob, graph(fit)$edges$prob)
  longer <- quietly(ggm_continue(fit, 5))
  kept <- ggm_draws(graph(longer))[seq_len(fit$iter), , , drop = FALSE]
  expect_identical(kept, ggm_draws(graph(fit)))
  if (fit$model != "compare") {
    expect_true(all(predict(fit)$sd > 0))
    expect_true(is.finite(quietly(ggm_waic(fit))$waic))
  }
}
# nolint end

test_that("every released sample opens", {
  skip_if(nzchar(Sys.getenv("GGM_SAMPLES")), "new samples are being saved")
  paths <- dir(test_path("saved"), full.names = TRUE, recursive = TRUE)
  expect_gte(length(paths), 3 * run_task("about")$format_version)
  for (path in paths) expect_opens(path)
})

# tests/save-samples.sh keeps what this writes, by naming a folder.
test_that("a fresh sample opens", {
  folder <- Sys.getenv("GGM_SAMPLES", withr::local_tempdir())
  walks <- array(sin((1:60)^2), c(10, 3, 2))
  fits <- quietly(list(
    ggm = quick_fit(swiss[1:10, 1:3], chains = 1, iter = 8),
    sparse = quick_fit(swiss[1:10, 1:3],
      precision_prior = "adaptive", storage = "sparse", chains = 1, iter = 8
    ),
    matrix = ggm_matrix(walks, chains = 1, iter = 8, seed = 1),
    mcar = quick_map(),
    var = quick_var(diary(4, 3, 5), chains = 1, iter = 8),
    multilevel = quick_multilevel(chains = 1, iter = 8),
    compare = quick_compare(wards(10), "ward", chains = 1, iter = 8)
  ))
  for (model in names(fits)) {
    path <- file.path(folder, paste0(model, ".rds"))
    saveRDS(fits[[model]], path)
    expect_opens(path)
  }
})
