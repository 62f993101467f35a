# The engine gives a sparse symmetric matrix as its upper triangle's entries:
# one `value` for each, or a map's `precision`, which also gives its graph.

is_triplets <- function(group) {
  keys <- c("ids", "from", "to")
  setequal(names(group), c(keys, "value")) ||
    setequal(names(group), c(keys, "precision"))
}

sparse_matrices <- function(triplets) {
  symmetric <- function(keep, values) {
    Matrix::sparseMatrix(
      triplets$from[keep], triplets$to[keep],
      x = as.double(values), dims = rep(length(triplets$ids), 2),
      dimnames = list(triplets$ids, triplets$ids), symmetric = TRUE
    )
  }
  all <- seq_along(triplets$from)
  if ("value" %in% names(triplets)) {
    return(symmetric(all, triplets$value))
  }
  is_edge <- triplets$from != triplets$to
  list(
    graph = symmetric(is_edge, rep(1, sum(is_edge))),
    precision = symmetric(all, triplets$precision)
  )
}
