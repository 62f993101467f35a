#' The G-Wishart density
#'
#' The density of [rgwishart()]'s distribution, with respect to the diagonal and
#' one entry for each edge. Unless the graph is decomposable, its constant is a
#' Monte Carlo estimate. To evaluate many matrices with one constant, give them
#' as an array, or pass `log_constant`.
#'
#' @param K A symmetric matrix, or a p x p x n array of them. An entry off the
#'   graph must be zero, up to rounding (1e-12 of the diagonal's size).
#' @param log Whether to return the logarithm.
#' @param log_constant The `estimate` of [gwishart_log_constant()], if it is at
#'   hand. 0 gives the density without its constant.
#' @inheritParams gwishart_log_constant
#' @return A number for each matrix. The density is zero at a matrix that is not
#'   positive definite.
#' @examples
#' cycle <- toeplitz(c(0, 1, 0, 1))
#' dgwishart(rgwishart(3, cycle, seed = 1), cycle, log = TRUE, seed = 1)
#' @export
dgwishart <- function(K, # nolint: object_name_linter.
                      graph, ..., df = 3, inv_scale = NULL, log = FALSE,
                      log_constant = NULL, draws = 20000, seed = NULL,
                      progress = interactive()) {
  check_arguments()
  inputs <- given_arguments(except = "progress")
  if (is.null(log_constant)) inputs$seed <- choose_seed(seed)
  as.vector(run_task("dgwishart", inputs, progress)[["density"]])
}
