#' Networks over time, for one series or for many people
#'
#' Fits a graphical vector autoregression to one long series, to the diaries of
#' many people, or to a panel of three or more waves. One model gives three
#' networks, each with inclusion probabilities:
#'
#' * **Temporal**: what each variable adds to the forecast of another in the
#'   next row, given all the variables. An arrow is not a cause. It can come
#'   from a variable that was not measured, a trend or noisy measurement, and it
#'   changes with the time between rows.
#' * **Contemporaneous**: the partial correlations of what the lags leave.
#' * **Between-person**: the partial correlations of the people's means.
#'
#' A row makes a usable pair if it directly follows `lags` rows of the same
#' person and day. A new day, a skipped beep and a row of `NA` break the series.
#' Other missing cells are imputed. Rows may be in any order if `time` is given.
#' A person with one row, or who never moves on an item, is ordinary data.
#'
#' The data checks of [ggm_fit()] run here too. Four more warnings have classes
#' such as `ggmnative_trend_warning`: `trend`, `autocorrelated_residuals`,
#' `centred_people` and `index_columns`.
#'
#' @inheritParams ggm_fit
#' @param data A data frame or matrix in long form, with a row for each beep,
#'   scan or wave. Pass raw values: do not centre them within people.
#' @param variables The names of the nodes. `NULL` takes all other columns.
#' @param id The name of the column of people. `NULL` is one series.
#' @param day The name of the column within whose values rows can follow each
#'   other, so that the night is no lag.
#' @param time The name of the column that counts the beeps, scans or waves in
#'   whole steps. Dates count days. Without it, rows follow in the table's
#'   order.
#' @param lags How many earlier rows predict a row.
#' @param vary Whether people have their own temporal and contemporaneous
#'   networks. `"auto"` is `TRUE` if the median person has ten usable pairs.
#' @param covariates As in [ggm_fit()], for the mean: a trend, the time of day,
#'   the wave, or something that is constant within people.
#' @param type Only `"gaussian"`, which takes ratings as numbers.
#' @param edge_prior As in [ggm_fit()], for the undirected networks.
#'
#' @return A list of class `ggmnative_var` and `ggmnative_fit`:
#' \describe{
#'   \item{`temporal`}{A directed graph result. `edge_prob`, `graph` and
#'     `effect` go **from the row to the column**, as in qgraph and igraph, and
#'     are those of the first lag. Effects are in standard deviations within
#'     people. `edges` is like [ggm_edges()], with `lag` and `effect`. `nodes`
#'     has each variable's `in_strength` and `out_strength`, with intervals:
#'     the sums of its absolute effects with others, over all lags.}
#'   \item{`contemporaneous`, `between`}{Graph results, as [ggm_fit()] describes
#'     them. `between` needs several people.}
#'   \item{`variation`}{If people vary, the standard deviations between them of
#'     the `autoregression`s, the `cross_lagged` effects and the `partial_cor`s.
#'     [ggm_person()] gives one person's own.}
#'   \item{`mean`}{The population's means, at the covariates' averages.}
#'   \item{`n`, `n_people`, `n_pairs`, `people`}{The rows, people and usable
#'     pairs, and a table of each person's.}
#'   \item{`lags`, `vary`, `type`}{The model used.}
#' }
#' It also has `coef` and `imputed` where they apply, and the other fields of
#' every fit. [plot()] draws the networks on one layout, and
#' [predict()][predict.ggmnative_fit] forecasts the next row.
#' @seealso [ggm_multilevel()] for rows without an order, and [ggm_compare()]
#'   for groups of people.
#' @references
#' Epskamp, S., Waldorp, L. J., Mottus, R. and Borsboom, D. (2018). The Gaussian
#' graphical model in cross-sectional and time-series data. Multivariate
#' Behavioral Research 53(4), 453-480. doi:10.1080/00273171.2018.1454823
#' @examples
#' # One series: the daily returns of four stock indices
#' fit <- ggm_var(diff(log(EuStockMarkets)), seed = 1)
#' fit
#' plot(fit)
#' predict(fit)$mean
#' @export
ggm_var <- function(data, ..., variables = NULL, id = NULL, day = NULL,
                    time = NULL, lags = 1, vary = "auto", covariates = NULL,
                    type = "gaussian", edge_prior = ggm_hubs(), chains = 4,
                    iter = NULL, warmup = NULL, mcse = 0.02, max_iter = NULL,
                    thin = 1, max_draws_mb = 500, cores = NULL, seed = NULL,
                    checkpoint = NULL, cluster = NULL,
                    progress = interactive()) {
  check_arguments()
  if (missing(data)) stop_input("`data` is required.")
  options <- given_arguments(except = c("data", "covariates", "progress"))
  run_fit("var", people_inputs(data, covariates, options), progress)
}
