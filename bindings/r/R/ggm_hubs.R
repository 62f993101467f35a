#' A prior in which some variables have more edges than others
#'
#' As the `edge_prior` of a fit, gives each variable its own propensity for
#' edges. A variable that is linked to nothing then gains no edges from a dense
#' graph around it. It is the default under `precision_prior = "adaptive"`.
#'
#' A pair's log odds are those of a common density, which has a Beta(`a`, `b`)
#' prior, plus the propensities of its two variables. These are normal around
#' zero, and their standard deviation is exponential with a mean of 0.5.
#'
#' @param a,b Positive shapes.
#' @inheritParams ggm_beta
#' @return An object of class `ggmnative_hubs`.
#' @examples
#' ggm_fit(swiss, edge_prior = ggm_hubs(), seed = 1)
#' @export
ggm_hubs <- function(a = 1, b = 3, ...) {
  check_arguments()
  structure(unclass(ggm_beta(a, b)), class = "ggmnative_hubs")
}

#' @method print ggmnative_hubs
#' @export
print.ggmnative_hubs <- function(x, ...) {
  cat(sprintf("ggm_hubs(%g, %g)\n", x$a, x$b))
  invisible(x)
}
