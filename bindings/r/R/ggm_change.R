#' Changes on a map over time
#'
#' Compares each region's rate in two periods. The change includes the trend
#' that all regions share, and any change of the covariates.
#'
#' @param fit The result of [ggm_mcar()] with `time`. A Gaussian outcome needs
#'   `noise = TRUE`.
#' @param periods Two of the fit's periods, the earlier one first. The default
#'   is the first and the last.
#' @param ... Must be empty.
#' @param level The level of the equal-tailed credible intervals.
#' @return A data frame with a row for each `region` and `outcome`: `change`,
#'   the posterior median of the later rate less the earlier, with `lower` and
#'   `upper`; `prob_rise`, the probability that it is positive; and for counts
#'   the `ratio` of the two rates, with `ratio_lower` and `ratio_upper`.
#' @examples
#' set.seed(1)
#' cases <- expand.grid(town = LETTERS[1:12], year = 2015:2020)
#' growth <- ifelse(cases$town %in% c("A", "B", "C"), 1.2, 1)
#' cases$n <- rpois(72, 40 * growth^(cases$year - 2015))
#' river <- data.frame(from = LETTERS[1:11], to = LETTERS[2:12])
#' fit <- ggm_mcar(n ~ 1, cases, river,
#'   region = town, time = year, family = "poisson", exposure = 40
#' )
#' ggm_change(fit)
#' plot(fit, "trend")
#' ggm_exceedance(fit, 1.5, newdata = data.frame(town = "A", year = 2021))
#' @export
ggm_change <- function(fit, periods = NULL, ..., level = 0.95) {
  check_arguments()
  check_map_fit(fit)
  inputs <- list(periods = period_labels(periods), level = level)
  run_task("change", c(stored_inputs(fit), inputs))[["change"]]
}
