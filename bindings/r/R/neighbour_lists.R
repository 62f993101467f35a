# Maps that come as lists of each region's neighbours.

is_neighbour_list <- function(map) {
  is_named <- is.list(map) && !is.object(map) && !is.null(names(map))
  is_named || inherits(map, c("nb", "sgbp")) || is_bugs_list(map)
}

list_inputs <- function(map) {
  if (inherits(map, "listw")) {
    nb_inputs(map$neighbours, unlist(map$weights))
  } else if (inherits(map, "nb")) {
    nb_inputs(map)
  } else if (inherits(map, "sgbp")) {
    sgbp_inputs(map)
  } else if (is_bugs_list(map)) {
    bugs_inputs(map)
  } else {
    plain_list_inputs(map)
  }
}

# spdep marks an island with the single neighbour 0.
nb_inputs <- function(nb, weight = NULL) {
  to <- unlist(nb)
  from <- rep(seq_along(nb), lengths(unclass(nb)))
  real <- to != 0
  entry_inputs(length(nb), from[real], to[real], weight, attr(nb, "region.id"))
}

# As for mgcv: each region's neighbours, by their names or their positions.
plain_list_inputs <- function(map) {
  given <- unlist(lapply(map, function(ids) as.vector(plain_column(ids))))
  ids <- names(map)
  by_position <- if (is.numeric(given)) match(given, seq_along(map)) else NA
  by_name <- if (is.numeric(given)) {
    match(given, suppressWarnings(as.numeric(ids)))
  } else {
    match(given, ids)
  }
  readings <- unique(Filter(Negate(anyNA), list(by_position, by_name)))
  if (length(readings) != 1) {
    stop_input(
      "A list of `neighbours` must hold either its own names or positions in ",
      "it, but ", if (length(readings) == 0) "holds other values." else
        "its numbers could be both. Give names, as text."
    )
  }
  from <- rep(seq_along(map), lengths(map))
  entry_inputs(length(map), from, readings[[1]], ids = ids)
}

# The result of sf::st_touches() and its kin, whose ids are the row names.
sgbp_inputs <- function(sgbp) {
  size <- length(sgbp)
  others <- attr(sgbp, "ncol")
  if (!is.null(others) && others != size) {
    stop_input(
      "`neighbours` must relate a set of shapes to itself, but relates ", size,
      " shapes to ", others, "."
    )
  }
  inputs <- nb_inputs(sgbp)
  if (identical(attr(sgbp, "region.id"), as.character(seq_len(size)))) {
    inputs$neighbours.ids <- NULL
  }
  inputs
}

is_bugs_list <- function(map) {
  is.list(map) && all(c("adj", "num") %in% names(map))
}

# As from spdep::nb2WB(): region k has the next num[k] entries of adj.
bugs_inputs <- function(map) {
  num <- plain_column(map[["num"]])
  adj <- plain_column(map[["adj"]])
  if (!is.numeric(num) || !all(num %in% 0:length(adj)) ||
        sum(num) != length(adj)) {
    stop_input(
      "In `neighbours`, `num` must be counts that add up to the length of ",
      "`adj`, ", length(adj), "."
    )
  }
  if (!all(adj %in% seq_along(num))) {
    stop_input(
      "In `neighbours`, `adj` must hold numbers from 1 to ", length(num), "."
    )
  }
  entry_inputs(length(num), rep(seq_along(num), num), adj, map[["weights"]])
}
