#' Node strength
#'
#' A node's strength is the sum of its absolute partial correlations. It is
#' computed in every kept draw, so the intervals include the uncertainty about
#' the graph.
#'
#' @inheritParams ggm_edges
#' @param signed Whether to keep the signs, which gives the "expected
#'   influence".
#' @return A data frame with a row for each `variable`: the posterior mean
#'   `strength`, its `sd`, and the interval from `lower` to `upper`.
#' @examples
#' fit <- ggm_fit(swiss, seed = 1)
#' ggm_strength(fit)
#' plot(fit, "strength")
#' @export
ggm_strength <- function(fit, ..., level = 0.95, signed = FALSE) {
  check_arguments()
  run_on_graph("strength", fit, given_arguments(except = "fit"))[["strength"]]
}
