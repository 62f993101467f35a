# Six towns on a grid of three by two, numbered along its rows.
towns <- data.frame(
  code = c(1001, 1003, 1005, 1007, 1009, 1e5),
  oral = c(12, 30, NA, 8, 22, 41), lung = c(20, 25, 61, 14, 33, 52),
  expected = c(15, 25, 40, 12, 25, 35), smoking = c(1, 3, 4, 0, 2, 6)
)
town_ids <- c("1001", "1003", "1005", "1007", "1009", "100000")
town_pairs <- cbind(c(1, 2, 4, 5, 1, 2, 3), c(2, 3, 5, 6, 4, 5, 6))
town_edges <- data.frame(
  from = towns$code[town_pairs[, 1]], to = towns$code[town_pairs[, 2]]
)
town_matrix <- matrix(0, 6, 6, dimnames = list(town_ids, town_ids))
town_matrix[rbind(town_pairs, town_pairs[, 2:1])] <- 1

# A short, seeded fit, whose convergence is not the point.
quick_map <- function(data = towns, neighbours = town_edges, ...,
                      formula = cbind(oral, lung) ~ smoking, region = "code",
                      family = "poisson", exposure = "expected") {
  suppressWarnings(
    ggm_mcar(formula, data, neighbours, ...,
      region = region, family = family, exposure = exposure,
      iter = 40, warmup = 10, chains = 1, seed = 1
    ),
    classes = "ggmnative_convergence_warning"
  )
}

pairs_of <- function(map) {
  edges <- read_neighbours(map)$edges
  sort(paste(pmin(edges$from, edges$to), pmax(edges$from, edges$to)))
}
