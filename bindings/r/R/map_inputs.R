# Any kind of map as the engine's inputs `neighbours` and `neighbours.*`.
# Nothing here is of size regions x regions.
map_inputs <- function(map) {
  if (inherits(map, "ggmnative_neighbours")) {
    parsed_map_inputs(map)
  } else if (is_neighbour_list(map)) {
    list_inputs(map)
  } else if (inherits(map, c("sf", "sfc"))) {
    polygon_inputs(map)
  } else if (inherits(map, "igraph")) {
    igraph_inputs(map)
  } else if (isS4(map) && identical(attr(class(map), "package"), "Matrix")) {
    sparse_inputs(map)
  } else if (length(dim(map)) == 2) {
    dense_inputs(with_row_names(map))
  } else if (is.character(map) && length(map) == 1) {
    list(neighbours = path.expand(unname(map)))
  } else {
    stop_input(
      "`neighbours` must be an adjacency matrix, an edge list, a file's path, ",
      "a named list of neighbours, a list of `adj` and `num`, or an ",
      "nb, listw, sgbp, sf, sp or igraph object, was ", describe(map), "."
    )
  }
}

# The non-zero entries of an adjacency matrix, counted from 1.
entry_inputs <- function(size, from, to, weight = NULL, ids = NULL,
                         column_ids = NULL) {
  list(
    neighbours.size = size,
    neighbours.from = as.array(as.integer(from) - 1L),
    neighbours.to = as.array(as.integer(to) - 1L),
    neighbours.weight = if (!is.null(weight)) as.array(as.double(weight)),
    neighbours.ids = as_ids(ids),
    neighbours.column_ids = as_ids(column_ids)
  )
}

parsed_map_inputs <- function(map) {
  # Pairing a region with itself keeps it on the map.
  loops <- data.frame(from = map$islands, to = map$islands)
  c(
    table_inputs(rbind(map$edges, loops), "neighbours"),
    list(neighbours.ids = if (map$complete) as_ids(map$ids))
  )
}

igraph_inputs <- function(graph) {
  require_package("igraph")
  ends <- igraph::as_edgelist(graph, names = FALSE)
  weight <- igraph::edge_attr(graph, "weight")
  if (!igraph::is_directed(graph)) {
    ends <- rbind(ends, ends[, 2:1, drop = FALSE])
    weight <- c(weight, weight)
  }
  entry_inputs(
    igraph::vcount(graph), ends[, 1], ends[, 2], weight,
    igraph::vertex_attr(graph, "name")
  )
}

sparse_inputs <- function(map) {
  entries <- Matrix::mat2triplet(map)
  if (nrow(map) != ncol(map)) {
    stop_input("`neighbours` must be square, was ", nrow(map), " x ", ncol(map))
  }
  entry_inputs(
    nrow(map), entries$i, entries$j, entries$x, rownames(map), colnames(map)
  )
}

# The engine tells an edge list from a tiny matrix. A larger matrix is read a
# column at a time, so that it is never copied.
dense_inputs <- function(map) {
  is_square <- nrow(map) == ncol(map) && ncol(map) > 2
  read <- if (is.data.frame(map)) plain_columns else plain_column
  map <- read(map, ids = !is_square)
  size <- ncol(map)
  column <- function(k) if (is.data.frame(map)) map[[k]] else map[, k]
  weighs <- function(k) is_weights(column(k))
  if (size != nrow(map) || size <= 3 || !all(vapply(1:size, weighs, NA))) {
    inputs <- table_inputs(map, "neighbours")
    return(c(inputs, list("neighbours:0" = as_ids(row_ids(map)))))
  }
  from <- lapply(1:size, function(k) which(is.na(column(k)) | column(k) != 0))
  weight <- lapply(1:size, function(k) column(k)[from[[k]]])
  entry_inputs(
    size, unlist(from, use.names = FALSE), rep(1:size, lengths(from)),
    unlist(weight, use.names = FALSE), row_ids(map), colnames(map)
  )
}

require_package <- function(package) {
  if (!requireNamespace(package, quietly = TRUE)) {
    stop_input("This kind of map needs the package ", package, ".")
  }
}
