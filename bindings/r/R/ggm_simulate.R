#' Simulate a graph and Gaussian data
#'
#' Draws a precision matrix from the G-Wishart distribution on a graph, with the
#' identity as inverse scale, and then normal data with mean zero.
#'
#' The kinds of graph are:
#' \describe{
#'   \item{`"random"`}{Each pair is joined with probability `prob`.}
#'   \item{`"cluster"`}{The same, but only within `clusters` runs of nodes.}
#'   \item{`"cycle"`}{Each node is joined to the next, the last to the first.}
#'   \item{`"band"`}{Nodes at most `bandwidth` apart are joined.}
#'   \item{`"star"`}{The first node is joined to all the others.}
#'   \item{`"scale-free"`}{A tree grown by preferential attachment.}
#'   \item{`"lattice"`}{A grid, `ceiling(sqrt(p))` nodes wide, filled by rows.}
#' }
#'
#' @param n The number of rows.
#' @param p The number of variables. A matrix as `graph` tells it too.
#' @param graph A kind of graph, or an adjacency matrix as for [rgwishart()].
#' @param prob The probability of an edge. `NULL` gives a node three neighbours
#'   on average, but is at most 0.5.
#' @param clusters The number of clusters. `NULL` is `max(2, p %/% 10)`.
#' @param bandwidth The width of the band on each side of the diagonal.
#' @param df The G-Wishart's degrees of freedom, above 2. Partial correlations
#'   are spread around zero, and more narrowly as `df` grows.
#' @inheritParams ggm_fit
#' @return A list of `data` (n x p), `graph` (0/1), `precision` and the `seed`.
#' @examples
#' truth <- ggm_simulate(500, 6, graph = "cycle", seed = 1)
#' fit <- ggm_fit(truth$data, seed = 1)
#' table(truth = truth$graph, found = fit$graph)
#' @export
ggm_simulate <- function(n, p = NULL, ..., graph = "random", prob = NULL,
                         clusters = NULL, bandwidth = 1, df = 3, seed = NULL,
                         progress = interactive()) {
  check_arguments()
  inputs <- given_arguments(except = "progress")
  inputs$seed <- choose_seed(seed)
  run_task("simulate_graph", inputs, progress)
}
