#' Disease mapping with a multivariate CAR model
#'
#' Fits a multivariate conditional autoregressive (CAR) model: a regression with
#' spatial random effects, for one or more outcomes on a map. It also learns the
#' graph between the outcomes. The effects have the precision matrix
#' \eqn{K_R \otimes K_C}: \eqn{K_R} is G-Wishart on the map, centred on a proper
#' CAR model, and \eqn{K_C} is G-Wishart on the learned graph.
#'
#' @section Matching rows with regions:
#' The safe way is to label the map with names or codes, and to give the same
#' ones as `region`. Without it, the rows' ids are their row names. Ids are
#' compared with the map's as text, in any order. Without ids on both sides,
#' rows go by position. Numbers from 1 to n are ambiguous, since they may be
#' record numbers or old row numbers. If they allow several matchings, the one
#' with clearly the most spatial autocorrelation is taken, with a message. If
#' there is none, the rows go by their numbers if the map has them too, and
#' otherwise by position, with a `ggmnative_row_order_warning`.
#'
#' An id that is not on the map is an error. An edge list cannot show islands,
#' so there such a row is an island, provided that every id in the list has a
#' row. A region with no row is predicted at the covariates' averages.
#'
#' @inheritParams ggm_fit
#' @param formula Like `cbind(oral, lung) ~ smoking`. `cbind()` lists outcomes,
#'   never successes and failures. A list of formulas gives each outcome its own
#'   covariates. Outcomes may have empty cells; covariates may not.
#' @param data A data frame with a row for each region, or see `outcome`,
#'   `time` and `repeated`.
#' @param neighbours The map: an adjacency matrix, dense or sparse, in which any
#'   non-zero weight is an edge; a two-column edge list; a path that
#'   [read_neighbours()] reads, or its result; a named list of each region's
#'   neighbours; a list from `spdep::nb2WB()`; or an `nb`, `listw`, `sgbp`,
#'   `sf`, `sp` or `igraph` object. Polygons that touch are neighbours.
#' @param region The rows' ids, or their column. Here and in `time`, `outcome`,
#'   `exposure` and `trials`, a column's name needs no quotes unless a variable
#'   has that name too.
#' @param time The column of periods: whole numbers, equally spaced dates (the
#'   time of day is ignored), or an ordered factor. It needs `region`. Each
#'   region's effect then follows an AR(1) process around a common trend.
#' @param outcome For long data, as in `deaths ~ smoking`: the column that says
#'   which outcome each row is. The outcomes are in the order of a factor's
#'   levels, and otherwise sorted. Each has its own coefficients.
#' @param repeated Whether several rows may share a region and outcome, such as
#'   age groups or people. They share its effect, and have their own
#'   covariates and exposures. Repeated Gaussian rows always have noise.
#' @param family `"gaussian"`, `"poisson"`, `"negbin"` (negative binomial; both
#'   with a log link) or `"binomial"` (logit link), or one for each outcome.
#' @param zero_inflated Whether a count may be reported as zero whatever it is,
#'   with a probability that each count outcome learns.
#' @param exposure With a log link: a population or an expected count, not
#'   its logarithm. Values or columns, one for all outcomes or one for
#'   each. `offset()` in the formula works instead.
#' @param trials For binomial outcomes, given like `exposure`.
#' @param censored `c(lower, upper)`: empty cells are counts in that range, ends
#'   included. A list of two matrices sets the range by cell, with `NA` for a
#'   cell that is just missing. Otherwise, and wherever the exposure is empty
#'   too, an empty cell is missing.
#' @param spatial `"gwishart"`, or `"car"` for the classical proper CAR model,
#'   in which \eqn{K_R} is \eqn{E - \rho W} and `rho` is learned. W is the
#'   adjacency matrix and E holds the numbers of neighbours.
#' @param rho The spatial dependence that the prior is centred on. `"learn"`
#'   estimates it in a short pilot run of the CAR model and then fixes it
#'   (empirical Bayes). Start with that, because 0.99 can hide a covariate's
#'   effect if the risks are not smooth.
#' @param noise Whether to add an unstructured random effect. For counts there
#'   is one for each region, as in the Besag-York-Mollie (BYM) model. For
#'   Gaussian outcomes it is each row's measurement error.
#' @param noise_prior_mean,noise_prior_sd The gamma prior of the noise's
#'   standard deviation: one number, or one for each outcome. The default mean
#'   is 0.5 on the link scale, times a Gaussian outcome's sd. The default sd is
#'   the mean, which makes the prior exponential. Give a small one if you know
#'   the size of a measurement error. If you give neither, a Gaussian outcome
#'   that is clearly smoother than a CAR gets a narrow prior around an estimate
#'   of its error, with a message.
#' @param df_row,df_col The degrees of freedom of the priors of \eqn{K_R} and
#'   \eqn{K_C}, above 2. A larger `df_row` keeps \eqn{K_R} nearer the CAR.
#' @param prior `"invariant"`, which does not depend on the outcomes' order or
#'   units, or `"paper"`, that of Dobra, Lenkoski and Rodriguez (2011).
#' @param tau2 With `prior = "paper"`, the scale of the first outcome's
#'   variance.
#' @param graph_col A known graph between the outcomes.
#' @param coef_prior_mean,coef_prior_sd Independent normal priors for the
#'   coefficients, in the data's units: a number, a vector by term, or a matrix
#'   of terms by outcomes. `NULL` is a weak prior: with covariates standardised,
#'   sd 10 on the link scale (times a Gaussian outcome's sd), around zero for
#'   slopes and the overall level for the intercept.
#' @param edge_prior The prior of the graph between outcomes, as in [ggm_fit()].
#' @param sampler `"gibbs"`, or for small maps `"rj"`, the paper's steps.
#' @param sigma_m,sigma_g The step sizes of `sampler = "rj"`.
#'
#' @return A list of class `ggmnative_mcar`, with the diagnostics and settings
#'   of every fit (see [ggm_fit()]), and:
#' \describe{
#'   \item{`coef`, `coef_sd`}{Posterior means and standard deviations, terms by
#'     outcomes. `coefficients` is a table with their 95% credible intervals.}
#'   \item{`fitted`}{On the outcomes' scale, empty cells included, with the
#'     data's rows in the data's order. Long data give one column. A Gaussian
#'     value is the smooth surface, or without noise is predicted from all the
#'     other values.}
#'   \item{`rate`, `rate_lower`, `rate_upper`}{By region and outcome: the total
#'     fitted value over the total exposure or trials, with 95% credible
#'     intervals. The median stands in for a mean that is above its interval.}
#'   \item{`effect`, `effect_lower`, `effect_upper`}{The spatial random effects
#'     on the link scale, centred over the map. With an age factor among the
#'     covariates, `exp(effect)` is an age-standardised relative risk.}
#'   \item{`overall`}{A table of each outcome's mean level over the map, on the
#'     link scale. It is estimated far more precisely than the intercept.}
#'   \item{`noise_sd`, `spatial_share`}{For outcomes with noise: its standard
#'     deviation, and the share of the two terms' total variance that is
#'     spatial.}
#'   \item{`periods`, `trend`, `trend_lower`, `trend_upper`}{With `time`: the
#'     periods, and the common trend on the link scale, periods by outcomes and
#'     centred on zero. `rate` and `effect` are then regions by periods by
#'     outcomes.}
#'   \item{`time_cor`, `trend_sd`}{With `time`: the AR(1) coefficient, and the
#'     standard deviation of the trend's steps.}
#'   \item{`dispersion`}{For `"negbin"` outcomes: a count's variance is its mean
#'     plus `dispersion` times the mean squared.}
#'   \item{`excess_zero_prob`}{With `zero_inflated`, by outcome. `rate` is that
#'     of the rows that report, and `fitted` allows for those that do not.}
#'   \item{`residuals`, `pearson_residuals`}{See [residuals.ggmnative_mcar()].}
#'   \item{`imputed`}{For each empty cell: `region`, `outcome`, `median`,
#'     `lower` and `upper`; with repeated rows also `row`.}
#'   \item{`unobserved`}{The rates of the regions that have no row, if any.}
#'   \item{`col`}{The graph between the outcomes, for [ggm_edges()].}
#'   \item{`row`}{The map's `graph` and the posterior mean `precision`, as
#'     sparse matrices: the data's rows, then the regions without a row.}
#'   \item{`rho`}{The value used, or its posterior mean with `spatial = "car"`.}
#'   \item{`outlines`, `outlines_lonlat`}{If the map or the data came with
#'     polygons: their points (`region`, `ring`, `x`, `y`), and whether those
#'     are degrees.}
#'   \item{`call`, `specification`}{What `update()` and `predict()` need.}
#' }
#' @seealso [ggm_exceedance()], [ggm_change()], [coef.ggmnative_mcar()],
#'   [predict.ggmnative_mcar()], [update.ggmnative_mcar()], [read_neighbours()]
#' @references
#' Dobra, A., Lenkoski, A. and Rodriguez, A. (2011). Bayesian inference for
#' general Gaussian graphical models with application to multivariate lattice
#' data. Journal of the American Statistical Association 106(496), 1418-1433.
#' doi:10.1198/jasa.2011.tm10465
#' @examples
#' # Two simulated diseases in twenty towns along a river
#' set.seed(1)
#' towns <- data.frame(town = LETTERS[1:20], smoking = rnorm(20), expected = 40)
#' risk <- exp(0.3 * towns$smoking + 0.3 * sin(1:20 / 3))
#' towns$oral <- rpois(20, towns$expected * risk)
#' towns$lung <- rpois(20, towns$expected * risk)
#' river <- data.frame(from = LETTERS[1:19], to = LETTERS[2:20])
#'
#' fit <- ggm_mcar(cbind(oral, lung) ~ smoking, towns, river,
#'   region = town, family = "poisson", exposure = expected, rho = "learn"
#' )
#' fit
#' coef(fit, level = 0.9)
#' head(residuals(fit, "pearson"))
#' head(ggm_exceedance(fit, 1.2))
#' @export
ggm_mcar <- function(formula, data, neighbours, ..., region = NULL,
                     time = NULL, outcome = NULL, repeated = FALSE,
                     family = "gaussian", zero_inflated = FALSE,
                     exposure = NULL, trials = NULL,
                     censored = NULL, spatial = "gwishart", rho = 0.99,
                     noise = FALSE, noise_prior_mean = NULL,
                     noise_prior_sd = NULL,
                     df_row = 30, df_col = 3, prior = "invariant", tau2 = 1,
                     graph_col = NULL, coef_prior_mean = NULL,
                     coef_prior_sd = NULL, edge_prior = ggm_beta(1, 1),
                     prior_only = FALSE, sampler = "gibbs", sigma_m = 0.5,
                     sigma_g = 0.5, chains = 4, iter = NULL, warmup = NULL,
                     mcse = 0.02, max_iter = NULL,
                     thin = 1, max_draws_mb = 500, cores = NULL, seed = NULL,
                     checkpoint = NULL, cluster = NULL,
                     progress = interactive()) {
  check_arguments()
  if (missing(formula) || missing(data) || missing(neighbours)) {
    stop_input("`formula`, `data` and `neighbours` are all required.")
  }
  options <- given_arguments(except = c(
    "formula", "data", "neighbours", data_argument_names, "family", "censored",
    "progress"
  ))
  data <- sp_as_sf(data)
  neighbours <- sp_as_sf(neighbours)
  table <- as_region_table(data)
  columns <- Map(
    data_argument, data_argument_names,
    MoreArgs = list(table, environment(), parent.frame())
  )
  given <- lapply(columns, `[[`, "value")
  named <- lapply(columns, function(each) {
    if (is.language(each$recipe)) all.vars(each$recipe) else each$value
  })
  model <- formula_model(formula, table, unlist(Filter(is.character, named)))
  check_same_rows(table, given$region, "data", "region")
  check_same_rows(table, given$outcome, "data", "outcome")
  check_same_rows(table, given$time, "data", "time")
  ids <- region_inputs(given$region, table)
  if (inherits(data, "sf") && anyDuplicated(ids[["region"]]) > 0 &&
        length(ids[["region"]]) == nrow(data)) {
    # Long data have each region's polygon several times.
    is_own_map <- identical(neighbours, data)
    data <- data[!duplicated(ids[["region"]]), ]
    if (is_own_map) neighbours <- data
  }
  inputs <- c(
    model$inputs,
    ids,
    time_inputs(given$time, table),
    outcome_inputs(given$outcome, table),
    map_inputs(neighbours),
    map_key_inputs(neighbours),
    value_label_inputs(table, unlist(lapply(model$codings, `[[`, "columns"))),
    list(family = family_names(family)),
    by_outcome_inputs(given$exposure, table, "exposure"),
    by_outcome_inputs(given$trials, table, "trials"),
    censored_inputs(censored, table),
    options
  )
  fit <- add_outlines(run_fit("mcar", inputs, progress), neighbours, data)
  add_specification(fit, match.call(), model, columns)
}

# What else a map tells about its ids.
map_key_inputs <- function(map) {
  if (inherits(map, c("sf", "sfc"))) {
    key_inputs(if (inherits(map, "sf")) map, "neighbours.columns")
  } else if (inherits(map, "nb")) {
    # These mark a list that spdep made from geometry, and not from a file.
    nb <- if (inherits(map, "listw")) map$neighbours else map
    marks <- c("type", "nbtype")
    list(neighbours.automatic_ids = any(marks %in% names(attributes(nb))))
  }
}
