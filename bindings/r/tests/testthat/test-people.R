fit <- quick_var()

test_that("effects go from the row to the column, also in igraph", {
  expect_s3_class(fit, "ggmnative_var")
  expect_identical(fit$temporal$graph[c(4, 2)], c(1L, 0L))
  expect_gt(fit$temporal$effect["a", "b"], 0.3)
  expect_identical(ggm_select(fit$temporal), fit$temporal$graph)
  expect_output(print(fit), "8 people, 192 rows, 160 usable pairs")
  expect_error(ggm_select(fit), "`fit$temporal` or", fixed = TRUE)
  skip_if_not_installed("igraph")
  graph <- igraph::as.igraph(fit$temporal)
  expect_equal(
    igraph::as_adjacency_matrix(graph, sparse = FALSE), fit$temporal$graph
  )
})

test_that("tidy() names the draws of every lag", {
  skip_if_not_installed("generics")
  lagged <- quick_var(lags = 2)
  table <- generics::tidy(lagged)
  terms <- paste0(table$graph, "_", table$term)
  means <- apply(ggm_draws(lagged, terms), 3, mean)
  expect_equal(unname(means), table$estimate)
})

test_that("dates, text and long ids are keys like numbers", {
  rows <- diary()
  rows$day <- as.Date("2020-02-27") + rows$day
  rows$person <- paste0("p", rows$person)
  expect_identical(quick_var(rows)$temporal$effect, fit$temporal$effect)
  daily <- quick_var(
    rows[rows$beep == 1, -1],
    day = NULL, time = "day"
  )
  expect_identical(daily$n_pairs, 24)
  tomorrow <- data.frame(person = "p3", day = max(rows$day) + 1)
  expect_equal(
    predict(daily, tomorrow)$mean[1, ], predict(daily)$mean["p3", ],
    tolerance = 0.1
  )
  rows$day <- as.POSIXct(rows$day)
  expect_error(quick_var(rows), "'POSIXct'", class = "ggmnative_input_error")
})

test_that("a formula may use the keys, in the fit and in new rows", {
  rows <- diary()
  adjusted <- quick_var(rows[rows$day < 4, ], covariates = ~ factor(beep) + day)
  expect_identical(dim(coef(adjusted)), c(7L, 3L))
  expect_identical(nrow(confint(adjusted, "day")), 3L)
  last <- rows[rows$day == 4, ]
  forecast <- predict(adjusted, last)$mean
  expect_identical(rownames(forecast), rownames(last))
  expect_gt(cor(forecast[, "b"], last$b), 0.7)
  expect_error(predict(adjusted), "needs `newdata`")
})

test_that("a person has their own means and networks", {
  person <- ggm_person(fit, 8, level = 0.9)
  expect_identical(person$effect, ggm_person(fit, factor("8"))$effect)
  expect_true(person$mean_lower[["b"]] > 7 && person$mean_upper[["b"]] < 9)
  expect_identical(dimnames(person$partial_cor), dimnames(fit$temporal$effect))
  expect_error(ggm_person(fit, 9), "no person '9'")
  expect_error(ggm_person(quick_fit(), 1), "ggm_var or ggm_multilevel")
})

test_that("clusters have a network within and one between", {
  clusters <- quick_multilevel()
  expect_identical(clusters$within$graph["b", "c"], 1L)
  expect_named(clusters$variation, "partial_cor")
  expect_match(ggm_report(clusters), "192 observations from 8 clusters")
  expect_identical(dim(simulate(clusters, seed = 1)$sim_1), c(192L, 3L))
})

test_that("every plot draws each network", {
  withr::local_pdf(NULL)
  for (type in c("network", "heatmap", "evidence", "intervals", "strength")) {
    expect_silent(plot(fit, type, main = c("1", "2", "3")))
  }
  expect_silent(plot(quick_var(lags = 2)$temporal, "trace"))
  expect_identical(rownames(ggm_layout(fit)), c("a", "b", "c"))
})

test_that("the people of a comparison may come in one table or in several", {
  rows <- diary(days = 2, beeps = 12)[-1]
  one <- quick_compare(rows, "day", id = "person")
  several <- quick_compare(split(rows[-1], rows$day), id = "person")
  expect_identical(one$difference_prob, several$difference_prob)
  expect_output(print(one), "8 people are in several groups")
  expect_match(ggm_report(one), "with the person as the unit")
})

test_that("a trend has a warning of its own", {
  rows <- transform(diary(days = 8), a = a + day)
  expect_warning(quick_var(rows), "'a'", class = "ggmnative_trend_warning")
})
