#' Networks within and between clusters
#'
#' For rows in clusters, such as pupils in schools or scans in subjects. It is
#' the model of [ggm_var()] without lags: each cluster has its own means, and
#' may have its own network. Within a cluster the rows must be independent. If
#' they follow each other in time, a warning points to [ggm_var()].
#'
#' @inheritParams ggm_var
#' @param data A data frame or matrix with a row for each observation.
#' @param id The name of the column of clusters.
#' @param vary Whether clusters have their own networks. `"auto"` is `TRUE` if
#'   the median cluster has ten rows.
#' @param covariates As in [ggm_fit()], for the mean. They may be constant
#'   within clusters.
#' @param edge_prior As in [ggm_fit()], for both networks.
#'
#' @return A list of class `ggmnative_multilevel` and `ggmnative_fit`:
#' \describe{
#'   \item{`within`, `between`}{Graph results, as [ggm_fit()] describes them:
#'     the average network within clusters, and that of the clusters' means.}
#'   \item{`variation`}{If clusters vary, the standard deviation between them of
#'     the partial correlations. [ggm_person()] gives one cluster's own.}
#'   \item{`mean`, `n`, `n_people`, `people`, `vary`}{As in [ggm_var()].}
#' }
#' @examples
#' fit <- ggm_multilevel(iris, "Species", seed = 1)
#' fit$within
#' ggm_person(fit, "setosa")$partial_cor
#' @export
ggm_multilevel <- function(data, id, ..., variables = NULL, vary = "auto",
                           covariates = NULL, type = "gaussian",
                           edge_prior = ggm_hubs(), chains = 4, iter = NULL,
                           warmup = NULL, mcse = 0.02, max_iter = NULL,
                           thin = 1, max_draws_mb = 500, cores = NULL,
                           seed = NULL, checkpoint = NULL, cluster = NULL,
                           progress = interactive()) {
  check_arguments()
  if (missing(data)) stop_input("`data` is required.")
  options <- given_arguments(except = c("data", "covariates", "progress"))
  run_fit("multilevel", people_inputs(data, covariates, options), progress)
}
