#' One person's own networks
#'
#' A person's estimates borrow from the population: the fewer rows they have,
#' the nearer they lie to its networks. If people do not vary, only the means
#' are the person's own.
#'
#' @inheritParams ggm_edges
#' @param fit The result of [ggm_var()] or [ggm_multilevel()].
#' @param id The person or cluster, as in `fit$people$id`. One series needs
#'   none.
#' @return A list with the person's `id` and number of rows `n`, and the
#'   posterior means `mean`, `partial_cor` and, with lags, `effect`, which goes
#'   from the row to the column. Each has its credible limits in fields such as
#'   `effect_lower` and `effect_upper`. The table `effects` has every lag.
#' @examples
#' fit <- ggm_multilevel(iris, "Species", seed = 1)
#' setosa <- ggm_person(fit, "setosa", level = 0.9)
#' setosa$partial_cor_lower
#' @export
ggm_person <- function(fit, id = NULL, ..., level = 0.95) {
  check_arguments()
  check_fit(fit)
  options <- list(id = plain_key(id, counts = FALSE), level = level)
  run_task("person", c(stored_inputs(fit), options))
}
