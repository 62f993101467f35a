expected <- pairs_of(town_edges)

test_that("matrices and edge lists of every kind give one map", {
  expect_length(expected, 7)
  sparse <- Matrix::Matrix(town_matrix, sparse = TRUE)
  forms <- list(
    town_matrix, town_matrix == 1, town_matrix * upper.tri(town_matrix),
    town_matrix / rowSums(town_matrix), town_matrix[6:1, c(2:6, 1)],
    as.data.frame(town_matrix), sparse, Matrix::tril(sparse), sparse != 0,
    as.matrix(town_edges), matrix(town_ids[town_pairs], ncol = 2),
    data.frame(a = factor(town_ids[town_pairs[, 1]]), b = town_edges$to),
    cbind(town_edges, weight = 0.5), read_neighbours(town_edges)
  )
  for (form in forms) expect_identical(expect_silent(pairs_of(form)), expected)
})

test_that("graphs and spdep's lists give that map too", {
  skip_if_not_installed("igraph")
  graph <- igraph::graph_from_adjacency_matrix(town_matrix, "undirected")
  expect_identical(expect_silent(pairs_of(graph)), expected)
  skip_if_not_installed("spdep")
  town_matrix[6, ] <- town_matrix[, 6] <- 0
  nb <- suppressWarnings(spdep::mat2listw(town_matrix)$neighbours)
  for (form in list(nb, spdep::nb2listw(nb, zero.policy = TRUE))) {
    expect_identical(pairs_of(form), pairs_of(town_matrix))
    expect_identical(read_neighbours(form)$islands, "100000")
  }
})

test_that("a file is read, printed and can be edited", {
  path <- withr::local_tempfile(fileext = ".gal")
  writeLines(c("3", "a 1", "b", "b 0", "c 0"), path)
  expect_message(map <- read_neighbours(path), "1 one-way pair")
  expect_output(print(map), "3 regions with 1 pair")
  map$edges <- rbind(map$edges, list("c", "a"))
  expect_identical(pairs_of(map), c("a b", "a c"))
  expect_error(read_neighbours("absent.gal"), class = "ggmnative_file_error")
})

test_that("a large sparse map stays sparse", {
  size <- 1e5
  path <- Matrix::sparseMatrix(2:size, 2:size - 1, dims = c(size, size))
  expect_equal(read_neighbours(path)$n_edges, size - 1)
})

test_that("what is no map is refused", {
  expect_input_error(read_neighbours(list(1, 2)), "must be an adjacency")
  expect_input_error(read_neighbours(town_matrix[, 1:4]), "6 x 4")
  town_matrix[1, 3] <- NA
  expect_input_error(read_neighbours(town_matrix), "'1001' and '1005'")
})

test_that("polygons are matched by their columns and keep their outlines", {
  skip_if_not_installed("sf")
  box <- sf::st_bbox(c(xmin = 0, ymin = 0, xmax = 3, ymax = 2), crs = 4326)
  shapes <- sf::st_sf(GEOID = town_ids, sf::st_make_grid(box, n = c(3, 2)))
  expect_identical(read_neighbours(shapes)$n_edges, 11L)
  expect_message(fit <- quick_map(towns[6:1, ], shapes), "column 'GEOID'")
  expect_identical(unname(fit$row$graph["1001", ]), c(0, 1, 1, 0, 1, 0))
  expect_identical(unique(fit$outlines$region), rev(town_ids))
  expect_identical(range(fit$outlines$x[fit$outlines$ring == 1]), c(2, 3))
  expect_true(fit$outlines_lonlat)
  expect_null(summary(fit)$outlines)
  expect_identical(quietly(ggm_combine(fit)), fit)

  both <- cbind(shapes, towns)[c(2, 1, 3:6), ]
  expect_identical(quick_map(both, both)$coef, fit$coef)
  expect_identical(quick_map(both)$outlines$region[[1]], "1003")
  expect_silent(quick_map(both, both, region = NULL))
  points <- sf::st_sfc(sf::st_point(0:1), sf::st_point(1:2))
  expect_input_error(read_neighbours(points), "must hold polygons")
})
