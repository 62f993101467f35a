#' Read a map from a neighbour file
#'
#' Reads GAL and GWT files (GeoDa, spdep, PySAL), INLA graphs, WinBUGS adjacency
#' lists and edge lists in CSV. The format is detected from the content. One-way
#' neighbours are made mutual, with a message.
#'
#' [ggm_mcar()] takes a path directly. Use this function to look at a map first,
#' or to add rows to its `edges`, such as a ferry to an island.
#'
#' @param path The file's path. Any other kind of `neighbours` that [ggm_mcar()]
#'   takes works too.
#' @param ... Must be empty.
#' @return A list of class `ggmnative_neighbours`:
#' \describe{
#'   \item{`ids`}{The regions' ids, as text.}
#'   \item{`edges`}{Each pair of neighbours once, as the ids `from` and `to`.}
#'   \item{`islands`}{The ids of the regions with no neighbours.}
#'   \item{`n_regions`, `n_edges`, `n_components`}{The numbers of regions, of
#'     pairs and of connected parts.}
#'   \item{`complete`}{`FALSE` for an edge list, which may lack the islands.}
#' }
#' @examples
#' path <- tempfile(fileext = ".gal")
#' writeLines(c("3", "a 1", "b", "b 1", "a", "c 0"), path)
#' read_neighbours(path)
#' @export
read_neighbours <- function(path, ...) {
  check_arguments()
  map <- run_task("neighbours", map_inputs(sp_as_sf(path)))
  class(map) <- c("ggmnative_neighbours", class(map))
  map
}
