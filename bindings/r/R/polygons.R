# Maps that come as sf polygons.

# Polygons are neighbours when they share a point. Longitude and latitude are
# taken as plane coordinates, which leaves shared borders as they are.
polygon_inputs <- function(shapes) {
  require_package("sf")
  geometry <- sf::st_set_crs(sf::st_geometry(shapes), NA)
  if (!are_polygons(geometry)) {
    stop_input(
      "`neighbours` must hold polygons. For points, make a list of neighbours ",
      "first, as spdep::knn2nb() does."
    )
  }
  # Well-known binary is quick to compare.
  shapes_drawn <- unclass(sf::st_as_binary(geometry))
  copy <- which(duplicated(shapes_drawn) & !sf::st_is_empty(geometry))
  if (length(copy) > 0) {
    stop_input(
      "`neighbours` has the same polygon more than once, as in row ", copy[[1]],
      ". If the rows are years or groups of one region, give its id as ",
      "`region`, with `time` or repeated = TRUE."
    )
  }
  touching <- unclass(sf::st_intersects(geometry))
  entry_inputs(
    length(touching), rep(seq_along(touching), lengths(touching)),
    unlist(touching),
    ids = if (inherits(shapes, "sf")) row_ids(shapes)
  )
}

sp_as_sf <- function(shapes) {
  if (!isS4(shapes) || !identical(attr(class(shapes), "package"), "sp")) {
    return(shapes)
  }
  require_package("sf")
  sf::st_as_sf(shapes)
}

are_polygons <- function(geometry) {
  shapes <- geometry[!sf::st_is_empty(geometry)]
  all(vapply(shapes, function(shape) length(rings_of(shape)) > 0, NA))
}

# Repairing an invalid polygon can leave a collection of polygons and lines.
rings_of <- function(shape) {
  if (inherits(shape, "POLYGON")) {
    unclass(shape)
  } else if (inherits(shape, "MULTIPOLYGON")) {
    unlist(shape, FALSE)
  } else if (inherits(shape, "GEOMETRYCOLLECTION")) {
    unlist(lapply(shape, rings_of), FALSE)
  }
}

# Keeps in a fit the outlines that came with the map, or else with the data.
add_outlines <- function(fit, neighbours, data) {
  ids <- rownames(fit[["rate"]])
  positions <- fit[["map_positions"]] + 1L
  fit[["map_positions"]] <- NULL
  if (inherits(neighbours, c("sf", "sfc"))) {
    geometry <- sf::st_geometry(neighbours)
    geometry <- geometry[union(positions, seq_along(geometry))]
  } else if (inherits(data, "sf") && requireNamespace("sf", quietly = TRUE)) {
    geometry <- sf::st_geometry(data)
  } else {
    return(fit)
  }
  if (are_polygons(geometry)) {
    ids <- c(ids, character(length(geometry) - length(ids)))
    fit[["outlines"]] <- outline_table(geometry, ids)
    fit[["outlines_lonlat"]] <- isTRUE(sf::st_is_longlat(geometry))
  }
  fit
}

outline_table <- function(geometry, ids) {
  by_region <- lapply(geometry, rings_of)
  rings <- unlist(by_region, recursive = FALSE, use.names = FALSE)
  points <- vapply(rings, nrow, integer(1))
  axis <- function(k) unlist(lapply(rings, function(ring) unname(ring[, k])))
  data.frame(
    region = rep(rep(ids, lengths(by_region)), points),
    ring = rep(seq_along(rings), points),
    x = as.double(axis(1)),
    y = as.double(axis(2))
  )
}
