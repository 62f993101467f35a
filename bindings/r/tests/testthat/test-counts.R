set.seed(1)
depth <- round(rlnorm(60, 3, 0.5))
reads <- matrix(
  rpois(600, depth * rlnorm(600)), 60,
  dimnames = list(paste0("s", 1:60), letters[1:10])
)
notes <- data.frame(
  size = depth, site = c("north", "south"), row.names = rownames(reads)
)
fit_counts <- function(data = reads, ...) quick_fit(data, type = "counts", ...)

test_that("every form of depth gives the same fit", {
  expected <- fit_counts(depth = depth)
  table <- data.frame(reads, size = depth)
  by_cell <- matrix(depth, 60, 10, dimnames = dimnames(reads))
  sparse <- Matrix::Matrix(reads, sparse = TRUE)
  expect_same_posterior(fit_counts(table, depth = "size"), expected)
  expect_same_posterior(fit_counts(table, depth = table["size"]), expected)
  expect_same_posterior(fit_counts(depth = by_cell[, 10:1]), expected)
  expect_same_posterior(fit_counts(sparse, depth = depth), expected)
  expect_match(ggm_report(expected), "depths were taken as known")
  expect_input_error(fit_counts(depth = rev(by_cell[, 1])), "row names differ")
})

test_that("the depth may be in the formula of covariates too", {
  table <- data.frame(reads, size = depth)
  fit <- fit_counts(table, depth = "size", covariates = ~ log(size))
  expect_identical(colnames(fit$coef), colnames(reads))
  expect_length(ggm_log_density(fit, table[1:3, ]), 3)
})

test_that("a container gives its counts and annotations", {
  skip_if_not_installed("phyloseq")
  skip_if_not_installed("SummarizedExperiment")
  table <- cbind(as.data.frame(reads), notes)
  expected <- fit_counts(table, depth = "size", covariates = "site")
  containers <- list(
    SummarizedExperiment::SummarizedExperiment(list(
      logcounts = t(log1p(reads)),
      counts = Matrix::Matrix(t(reads), sparse = TRUE)
    ), colData = notes),
    phyloseq::phyloseq(
      phyloseq::otu_table(t(reads), TRUE), phyloseq::sample_data(notes)
    )
  )
  for (data in containers) {
    fit <- fit_counts(data, depth = "size", covariates = ~site)
    expect_same_posterior(fit, expected)
    expect_equal(ggm_log_density(fit, data), ggm_log_density(expected, table))
    both <- quick_compare(list(data, data), type = "counts", depth = "size")
    expect_identical(rownames(both$difference_prob), colnames(reads))
  }
})

test_that("predictions follow the depth of new rows", {
  fit <- fit_counts(depth = depth)
  means <- predict(fit, reads[1:2, ] * NA, depth = c(10, 1000))$mean
  expect_equal(means[2, ], 100 * means[1, ])
  copy <- simulate(fit_counts(), seed = 1)[[1]]
  expect_equal(rowSums(copy), rowSums(reads), ignore_attr = TRUE)
})

test_that("groups take a column of depths", {
  table <- data.frame(reads, size = depth)
  whole <- quick_compare(table, notes$site, type = "counts", depth = "size")
  parts <- split(table, notes$site)
  listed <- quick_compare(parts, type = "counts", depth = "size")
  expect_identical(whole$difference_prob, listed$difference_prob)
})

test_that("proportions are refused as counts, and warned of otherwise", {
  shares <- round(reads / rowSums(reads), 3)
  expect_input_error(fit_counts(shares), "'a'.*raw counts")
  expect_warning(
    quick_fit(shares, type = "copula"), 'type = "counts"',
    class = "ggmnative_composition_warning"
  )
})

test_that("every form of detection limit gives the same fit", {
  data <- transform(swiss, Education = ifelse(Education < 6, NA, Education))
  expected <- quick_fit(data, detection_limit = c(Education = 6))
  expect_true(all(expected$imputed$upper < 6))
  mixed <- list(Education = 6, Fertility = "min")
  for (limits in list("min", list(Education = 6), mixed)) {
    expect_same_posterior(quick_fit(data, detection_limit = limits), expected)
  }
  expect_match(ggm_report(expected), "left-censored, in Education \\(limit 6")
})
