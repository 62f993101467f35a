# The names of the generics and their arguments are broom's.
# nolint start: object_name_linter.

#' A fit as tidy tables
#'
#' Methods for `tidy()` and `glance()` of the broom and generics packages.
#'
#' @param x A fit, or for `tidy()` one graph of a fit.
#' @param ... Must be empty: the arguments after it need their full names.
#' @param conf.int Whether to include the equal-tailed credible intervals.
#' @param conf.level The level of those intervals.
#' @param exponentiate For coefficients: whether to give the exponentials of the
#'   estimates and limits, which for counts are relative risks or odds ratios.
#'   `std.error` stays on the link scale.
#' @return `tidy()` gives the rows of [ggm_edges()] under broom's names: `from`,
#'   `to`, `term`, `estimate` (the partial correlation or lagged effect),
#'   `conf.low`, `conf.high`, `prob`, `bayes_factor` and `evidence`. A fit with
#'   several graphs adds the column `graph`.
#'   For [ggm_mcar()] it gives the coefficients:
#'   `term`, `outcome`, `estimate`, `std.error`, `conf.low` and `conf.high`; its
#'   edges are `tidy(fit$col)`.
#'
#'   `glance()` gives one row: `model`, `chains`, `iter`, `converged`,
#'   `max_rhat` and `min_ess_bulk`.
#' @examplesIf requireNamespace("generics", quietly = TRUE)
#' fit <- ggm_fit(swiss, seed = 1)
#' head(generics::tidy(fit))
#' generics::glance(fit)
#' @method tidy ggmnative_result
#' @exportS3Method generics::tidy ggmnative_result
tidy.ggmnative_result <- function(x, ..., conf.int = TRUE, conf.level = 0.95,
                                  exponentiate = FALSE) {
  check_arguments()
  if (!isTRUE(conf.int) && !isFALSE(conf.int)) {
    stop_input("`conf.int` must be TRUE or FALSE.")
  }
  if (!isTRUE(exponentiate) && !isFALSE(exponentiate)) {
    stop_input("`exponentiate` must be TRUE or FALSE.")
  }
  is_map <- inherits(x, "ggmnative_mcar")
  table <- (if (is_map) tidy_coefficients else tidy_graphs)(x, conf.level)
  if (exponentiate) {
    if (!is_map) stop_input("`exponentiate` is for a map's coefficients.")
    scaled <- c("estimate", "conf.low", "conf.high")
    table[scaled] <- exp(table[scaled])
  }
  if (conf.int) table else table[!startsWith(names(table), "conf.")]
}

#' @rdname tidy.ggmnative_result
#' @method glance ggmnative_fit
#' @exportS3Method generics::glance ggmnative_fit
glance.ggmnative_fit <- function(x, ...) {
  check_arguments()
  data.frame(
    unclass(x)[c("model", "chains", "iter", "converged")],
    max_rhat = sort(x$diagnostics$rhat, decreasing = TRUE)[1],
    min_ess_bulk = sort(x$diagnostics$ess_bulk)[1]
  )
}
# nolint end

tidy_coefficients <- function(fit, level) {
  inputs <- c(stored_inputs(fit), list(level = level))
  table <- run_task("coefficients", inputs)[["coefficients"]]
  data.frame(
    table[c("term", "outcome")],
    estimate = table$mean, std.error = table$sd, conf.low = table$lower,
    conf.high = table$upper
  )
}

tidy_graphs <- function(fit, level) {
  tables <- lapply(graphs_of(fit), tidy_edges, level)
  table <- do.call(rbind, unname(tables))
  table$graph <- rep(names(tables), vapply(tables, nrow, 1L))
  table
}

tidy_edges <- function(graph, level) {
  edges <- ggm_edges(graph, level = level)
  data.frame(
    edges[c("from", "to")],
    term = edge_terms(edges),
    estimate = edge_weights(edges), conf.low = edges$lower,
    conf.high = edges$upper, edges[c("prob", "bayes_factor", "evidence")]
  )
}
