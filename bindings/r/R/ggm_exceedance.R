#' Exceedance probabilities of a disease map
#'
#' Gives the posterior probability that each rate is above a threshold.
#'
#' With expected counts as the exposure, a rate is a relative risk, and the
#' default threshold asks where the risk is raised. With a population,
#' give the overall rate. A threshold that is far from every rate draws a
#' `ggmnative_far_threshold_warning`, which states it.
#'
#' @param fit The result of [ggm_mcar()].
#' @param threshold One number, or one for each outcome, on the scale of
#'   `fit$rate`.
#' @param ... Must be empty.
#' @param newdata,region,outcome,time New rows, such as later periods, as in
#'   [predict.ggmnative_mcar()].
#' @return A matrix of posterior probabilities, shaped and labelled like
#'   `fit$rate`, or with a row for each of `newdata`.
#' @inherit ggm_mcar examples
#' @export
ggm_exceedance <- function(fit, threshold = 1, ..., newdata = NULL,
                           region = NULL, outcome = NULL, time = NULL) {
  check_arguments()
  check_map_fit(fit)
  rows <- if (!is.null(newdata)) as_region_table(newdata)
  inputs <- c(
    stored_inputs(fit), list(threshold = threshold),
    new_row_inputs(fit, rows, "rate", environment(), parent.frame())
  )
  with_row_ids(run_task("exceedance", inputs)[["exceedance"]], rows)
}

check_map_fit <- function(fit) {
  if (!inherits(fit, "ggmnative_mcar")) {
    stop_input("`fit` must come from ggm_mcar(), was ", describe(fit), ".")
  }
}
