#' The most visited graphs
#'
#' With more than about ten variables there are so many plausible graphs that
#' the chains seldom return to one. A message then says so, and the inclusion
#' probabilities are the better summary.
#'
#' @inheritParams ggm_edges
#' @param top The most graphs to return.
#' @return A data frame, most visited first:
#' \describe{
#'   \item{`prob`, `visits`}{The share and the number of the kept draws that
#'     have this graph.}
#'   \item{`n_edges`}{Its number of edges.}
#'   \item{`difference`}{The first few edges that it adds to `fit$graph` (`+`)
#'     or lacks (`-`).}
#'   \item{`graph`}{A list of matrices like `fit$graph`.}
#' }
#' @examples
#' fit <- ggm_fit(swiss, seed = 1)
#' graphs <- ggm_graphs(fit, top = 3)
#' graphs
#' graphs$graph[[1]]
#' @export
ggm_graphs <- function(fit, ..., top = 10) {
  check_arguments()
  result <- run_on_graph("graphs", fit, given_arguments(except = "fit"))
  graphs <- result[["graphs"]]
  graphs$graph <- I(lapply(seq_len(nrow(graphs)), function(k) {
    if (is.list(result$adjacency)) {
      return(result$adjacency[[k]])
    }
    array(result$adjacency[, , k], dim(fit$graph), dimnames(fit$graph))
  }))
  graphs
}
