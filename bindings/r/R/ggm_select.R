#' Choose a graph
#'
#' Selects edges by their posterior inclusion probabilities: those above a
#' threshold, or as many as a Bayesian false discovery rate allows. The default
#' threshold of 0.5 gives the median probability model.
#'
#' With `fdr`, the edges are the most probable ones whose mean probability of
#' being absent is at most `fdr`. Equally probable edges are in or out together.
#' An edge that the prior forces is always selected, and is not counted as a
#' discovery. Many certain edges leave room for improbable ones; a message says
#' when that has happened.
#'
#' For a [ggm_compare()] fit it selects the pairs that differ, in the same way.
#' A group's edges come from `fit$groups[[label]]`.
#'
#' @inheritParams ggm_edges
#' @param threshold Select the edges whose inclusion probability is above this.
#' @param fdr Instead of `threshold`: the expected share of false edges among
#'   the selected ones.
#' @return A matrix of 0 and 1, like `fit$graph`, and sparse if that is. A
#'   temporal network's is that of the first lag, from the row to the column.
#' @references
#' Barbieri, M. M. and Berger, J. O. (2004). Optimal predictive model selection.
#' Annals of Statistics 32(3), 870-897. doi:10.1214/009053604000000238
#' @examples
#' fit <- ggm_fit(swiss, seed = 1)
#' ggm_select(fit, threshold = 0.9)
#' ggm_select(fit, fdr = 0.05)
#' @export
ggm_select <- function(fit, ..., threshold = 0.5, fdr = NULL) {
  check_arguments()
  options <- given_arguments(except = "fit")
  run_on_pairs("select", fit, options, whole = "ggmnative_compare")[["graph"]]
}

# The classes of the fits whose graphs share one layout.
one_layout <- paste0("ggmnative_", c("compare", "var", "multilevel"))

# For the tasks that also take a whole fit of these classes.
run_on_pairs <- function(task, fit, options = list(), whole = one_layout) {
  if (!inherits(fit, whole)) check_graph_result(fit)
  run_task(task, c(stored_inputs(fit), options))
}

run_on_graph <- function(task, fit, options = list()) {
  check_graph_result(fit)
  run_task(task, c(stored_inputs(fit), options))
}

# The rows of ggm_edges() that ggm_select() chooses.
selected_edges <- function(fit, options) {
  graph <- run_on_graph("select", fit, options)[["graph"]]
  edges <- first_lag(fit[["edges"]])
  cells <- cbind(
    match(edges$from, rownames(graph)), match(edges$to, rownames(graph))
  )
  edges[graph[cells] == 1, ]
}
