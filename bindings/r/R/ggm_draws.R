#' Posterior draws
#'
#' @param fit The result of [ggm_fit()], or one graph of a fit that has two.
#' @param what `"precision"`, `"partial_cor"`, `"covariance"` or `"n_edges"`.
#'   A table with missing cells adds `"imputed"`, for up to 2,000 cells, and if
#'   it is Gaussian `"mean"`.
#'   `"log_lik"` gives each observation's log likelihood, for the loo package.
#' @param ... Must be empty.
#' @return An array, iteration by chain by variable, as the posterior package
#'   takes it. Variables are named like `precision[a,b]`.
#' @examples
#' fit <- ggm_fit(swiss, seed = 1)
#' draws <- ggm_draws(fit, "partial_cor")
#' quantile(draws[, , "partial_cor[Fertility,Education]"])
#' table(ggm_draws(fit, "n_edges"))
#' @export
ggm_draws <- function(fit, what = "precision", ...) {
  check_arguments()
  check_result(fit)
  inputs <- c(stored_inputs(fit), given_arguments(except = "fit"))
  draws <- run_task("draws", inputs)[["draws"]]
  labels <- dimnames(draws)
  names(labels) <- c("iteration", "chain", "variable")
  `dimnames<-`(draws, labels)
}
