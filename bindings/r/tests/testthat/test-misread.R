# Inputs that could pass for something else.

# nolint start: object_usage_linter.
through_csv <- function(table, ...) {
  path <- withr::local_tempfile(fileext = ".csv")
  write.csv(table, path)
  read.csv(path, ...)
}

town_shapes <- function() {
  area <- sf::st_bbox(c(xmin = 0, ymin = 0, xmax = 3, ymax = 2))
  sf::st_sf(towns, geometry = sf::st_make_grid(area, n = c(3, 2)))
}
# nolint end

test_that("levels in alphabetical order or without an answer warn", {
  rated <- function(...) {
    words <- rep_len(c("low", "high", "medium", ...), 47)
    cbind(swiss, rating = ordered(words, unique(c(sort(words[1:3]), ...))))
  }
  suppressMessages({
    expect_warning(
      quick_fit(rated()), "high < low < medium",
      class = "ggmnative_level_order_warning"
    )
    expect_warning(
      quick_fit(rated("Don't know")), "Don't know",
      class = "ggmnative_missing_level_warning"
    )
  })
})

test_that("a vector named by the rows must be in their order", {
  table <- wards()
  rownames(table) <- paste0("S", 1:300)
  ward <- setNames(table$ward, rownames(table))
  expect_named(quick_compare(table[1:3], ward)$groups, c("ill", "well"))
  expect_input_error(quick_compare(table[1:3], rev(ward)), "same order")
  expect_input_error(quick_fit(table[1:3], covariates = rev(ward)), "order")
  # Such names come from looking labels up, and say nothing of the rows.
  looked_up <- c(ill = "a", well = "b")[table$ward]
  expect_named(quick_compare(table[1:3], looked_up)$groups, c("a", "b"))
  named <- `rownames<-`(towns, letters[1:6])
  codes <- setNames(towns$code, letters[1:6])
  expect_input_error(quick_map(named, region = rev(codes)), "same order")
})

test_that("a covariate with a label on every value warns", {
  skip_if_not_installed("haven")
  labelled <- function(count, ...) {
    haven::labelled(rep_len(c(1, 2, 3, 3), count), c(single = 1, ...))
  }
  table <- swiss
  table$marital <- labelled(47, married = 2, widowed = 3)
  kind <- "ggmnative_numeric_labels_warning"
  for (covariates in list("marital", ~ marital + log(Catholic))) {
    expect_warning(quick_fit(table, covariates = covariates), class = kind)
  }
  expect_warning(quick_fit(covariates = table$marital), class = kind)
  table$marital <- labelled(47)
  expect_identical(nrow(quick_fit(table, covariates = "marital")$findings), 0L)
  towns$smoking <- labelled(6, married = 2, widowed = 3)
  expect_warning(quick_map(towns), class = kind)
})

test_that("a term that is not taken from newdata warns", {
  fit <- quick_map(
    formula = lung ~ offset(log(towns$expected)), exposure = NULL
  )
  # The formula is evaluated where predict() is called.
  expect_warning(
    predict(fit, transform(towns, expected = 10 * expected)), "workspace",
    class = "ggmnative_outside_term_warning"
  )
})

test_that("a matrix from a file is the matrix", {
  cov <- round(cor(swiss), 3)
  dimnames(cov) <- rep(list(paste("item", 1:6)), 2)
  expected <- quick_fit(NULL, cov = cov, n = 47)
  for (read in list(through_csv(cov), through_csv(cov, row.names = 1))) {
    fit <- quick_fit(NULL, cov = read, n = 47)
    expect_identical(fit$partial_cor, expected$partial_cor)
  }
  path <- withr::local_tempfile(fileext = ".csv")
  write.table(town_matrix, path)
  forms <- list(
    path, through_csv(town_matrix), through_csv(town_matrix, row.names = 1)
  )
  for (form in forms) expect_identical(pairs_of(form), pairs_of(town_matrix))
})

test_that("the usual forms of a map are read, and a packed one refused", {
  positions <- apply(town_matrix == 1, 1, which)
  by_name <- lapply(positions, names)
  arcgis <- data.frame(
    Field1 = 0, GEOID = town_edges$from, NID = town_edges$to, WEIGHT = 1
  )
  for (form in list(positions, by_name, lapply(by_name, as.numeric), arcgis)) {
    expect_identical(pairs_of(form), pairs_of(town_matrix))
  }
  expect_input_error(
    read_neighbours(list(`2` = 2, `1` = c(1, 3), `3` = 2)), "could be both"
  )
  packed <- data.frame(town_ids, vapply(by_name, toString, ""))
  expect_input_error(read_neighbours(packed), "several neighbours in one field")
  expect_warning(
    read_neighbours(cbind(c("York", "york"), c("Leeds", "Hull"))),
    class = "ggmnative_similar_labels_warning"
  )
})

test_that("sp polygons fit, and stacked ones are refused", {
  skip_if_not_installed("sf")
  skip_if_not_installed("sp")
  shapes <- town_shapes()
  old <- sf::as_Spatial(shapes)
  expect_identical(quick_map(old, old)$rate, quick_map(shapes, shapes)$rate)
  panel <- rbind(shapes, shapes)
  expect_input_error(quick_map(panel, panel, region = NULL), "same polygon")
})

test_that("phyloseq gives its taxa, on either side, and its sample data", {
  skip_if_not_installed("phyloseq")
  table <- wards()
  rownames(table) <- paste0("S", 1:300)
  values <- as.matrix(table[1:3]) + 10
  taxa <- phyloseq::otu_table(t(values), taxa_are_rows = TRUE)
  expected <- quick_fit(values)
  expect_same_posterior(quick_fit(taxa), expected)
  expect_same_posterior(quick_fit(phyloseq::t(taxa)), expected)
  whole <- phyloseq::phyloseq(taxa, phyloseq::sample_data(table["ward"]))
  expect_same_posterior(quick_fit(whole), expected)
  expect_named(quick_compare(whole, "ward")$groups, c("ill", "well"))
  expect_named(quick_compare(list(a = whole, b = taxa))$groups, c("a", "b"))
})

test_that("a SummarizedExperiment gives its one assay and its column data", {
  skip_if_not_installed("SummarizedExperiment")
  table <- wards()
  genes <- t(as.matrix(table[1:3]))
  experiment <- function(...) {
    SummarizedExperiment::SummarizedExperiment(list(...), colData = table[4])
  }
  expect_same_posterior(
    quick_fit(experiment(genes), covariates = ~ward),
    quick_fit(table, covariates = "ward")
  )
  expect_input_error(quick_fit(experiment(a = genes, b = genes)), "2 assays")
})

test_that("real tables draw no warning about what their columns mean", {
  skip_if_not_installed("psychTools")
  kinds_of <- function(data) {
    fit <- suppressMessages(suppressWarnings(
      ggm_fit(data, type = "gaussian", chains = 1, iter = 1, warmup = 0)
    ))
    fit$findings$kind
  }
  tables <- list(
    psych::bfi, psychTools::spi, psychTools::msqR[1:72], psychTools::ability,
    swiss, mtcars, airquality
  )
  kinds <- c("row_totals", "detection_limit", "level_order", "missing_level")
  expect_false(any(unlist(lapply(tables, kinds_of)) %in% kinds))
})
