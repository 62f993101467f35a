#' The mode of the G-Wishart distribution
#'
#' The matrix that is zero off the graph, and whose inverse equals
#' `inv_scale / (df - 2)` on the diagonal and the edges.
#'
#' @inheritParams rgwishart
#' @return A p x p matrix.
#' @seealso [rgwishart()]
#' @examples
#' # With df = 3, the maximum likelihood precision matrix for a known graph
#' gwishart_mode(toeplitz(c(0, 1, 0, 1)), inv_scale = cov(iris[1:4]))
#' @export
gwishart_mode <- function(graph, ..., df = 3, inv_scale = NULL) {
  check_arguments()
  inputs <- given_arguments()
  run_task("gwishart_mode", inputs)[["mode"]]
}
