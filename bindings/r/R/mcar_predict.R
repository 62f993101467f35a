#' Predict from a disease map
#'
#' Predicts the fit's own rows, or new rows of its regions with other covariates
#' and exposures. A new row keeps its region's spatial effect. On a map over
#' time it may lie in a later period, which gives a forecast.
#'
#' @inheritParams predict.ggmnative_fit
#' @param object The result of [ggm_mcar()].
#' @param newdata A data frame with the covariates, and with the columns that
#'   `region`, `time`, `outcome`, `exposure` and `trials` named. `NULL` takes
#'   the fit's own rows; with one row a region, also the regions that have none.
#' @param region,time,outcome,exposure,trials For the new rows, as in
#'   [ggm_mcar()]. They are needed where the fit was given values, and not
#'   columns.
#' @param type `"response"` (the default) for the outcomes, or `"rate"` for
#'   their rates, which need no exposure.
#' @param variables,mean For other models, and refused here.
#' @return A list of the matrices `mean`, `sd`, `lower` and `upper`, with a
#'   column for each outcome, or one column for long data.
#' @examples
#' set.seed(1)
#' towns <- data.frame(town = LETTERS[1:20], smoking = runif(20), expected = 40)
#' towns$lung <- rpois(20, towns$expected * exp(towns$smoking - 0.5))
#' river <- data.frame(from = LETTERS[1:19], to = LETTERS[2:20])
#' fit <- ggm_mcar(lung ~ smoking, towns, river,
#'   region = town, family = "poisson", exposure = expected
#' )
#' # The cases to expect if nobody smoked
#' head(predict(fit, transform(towns, smoking = 0))$mean)
#' @export
predict.ggmnative_mcar <- function(object, newdata = NULL, ..., region = NULL,
                                   time = NULL, outcome = NULL, exposure = NULL,
                                   trials = NULL, level = 0.95, type = NULL,
                                   variables = NULL, mean = NULL,
                                   cores = NULL, progress = interactive()) {
  check_arguments()
  rows <- if (!is.null(newdata)) as_region_table(newdata)
  inputs <- c(
    stored_inputs(object),
    new_row_inputs(object, rows, type, environment(), parent.frame()),
    list(variables = variables, mean = mean),
    list(level = level, type = type, cores = choose_cores(cores))
  )
  parts <- run_task("predict", inputs, progress)
  lapply(parts[c("mean", "sd", "lower", "upper")], with_row_ids, rows)
}

with_row_ids <- function(part, rows) {
  if (!is.null(rows) && is.null(rownames(part))) rownames(part) <- row_ids(rows)
  part
}

data_argument_names <- c("region", "time", "outcome", "exposure", "trials")

# The frame is that of a function with some of these arguments.
new_row_inputs <- function(fit, rows, type, frame, caller) {
  given <- Map(
    function(name) data_argument(name, rows, frame, caller)$value,
    intersect(data_argument_names, names(frame))
  )
  if (is.null(rows)) {
    if (length(unlist(given)) > 0) {
      stop_input("`region`, `time`, `outcome` and the sizes are for `newdata`.")
    }
    return(NULL)
  }
  specification <- specification_of(fit)
  of_rates <- identical(type, "rate")
  for (name in setdiff(names(given), if (of_rates) c("exposure", "trials"))) {
    recipe <- specification$recipes[[name]]
    if (is.language(recipe)) recipe <- in_columns(recipe, name, rows, caller)
    if (is.null(given[[name]])) given[name] <- list(recipe)
  }
  inputs <- c(
    list(region = new_regions(fit, rows, given$region)),
    time_inputs(given$time, rows)[c("time", "time.kind", "time.levels")],
    outcome_inputs(given$outcome, rows)["outcome"],
    by_outcome_inputs(given$exposure, rows, "exposure"),
    by_outcome_inputs(given$trials, rows, "trials"),
    design_inputs(
      lapply(specification$codings, new_design, rows, of_rates, caller),
      specification$shares
    )
  )
  structure(inputs, names = paste0("newdata.", names(inputs)))
}

new_regions <- function(fit, rows, region) {
  if (!is.null(region)) {
    return(region_inputs(region, rows)$region)
  }
  if (!is.null(fit$stored[["input.region"]])) {
    stop_input("Give `region`: the fit's ids were not a named column.")
  }
  ids <- row_ids(rows)
  if (is.null(ids) && nrow(rows) == nrow(fit$rate)) rownames(fit$rate) else ids
}

# A term that does not grow with `newdata` is not taken from it.
warn_of_outside_terms <- function(terms, rows) {
  longer <- rows[c(seq_len(nrow(rows)), 1), , drop = FALSE]
  values <- suppressWarnings(eval(
    attr(terms, "predvars"), plain_variables(longer, list(terms)),
    environment(terms)
  ))
  written <- as.list(attr(terms, "variables"))[-1]
  for (term in written[vapply(values, NROW, 0) != nrow(longer)]) {
    warning(new_condition("warning", "outside_term", paste0(
      "The term `", deparse1(term), "` is taken from your workspace, and not ",
      "from `newdata`. To change it, fit with plain column names."
    )))
  }
}

new_design <- function(coding, rows, of_rates, caller) {
  # A rate does not depend on the offset.
  if (of_rates) rows[setdiff(coding$offset_columns, names(rows))] <- 1
  for (column in setdiff(coding$columns, names(rows))) {
    stop_input("`newdata` lacks the column '", column, "'.")
  }
  terms <- coding$terms
  environment(terms) <- caller
  frame <- plain_columns(in_formula(stats::model.frame(
    terms, plain_variables(rows, list(terms)),
    na.action = stats::na.pass, xlev = coding$levels
  )))
  in_formula(stats::.checkMFClasses(coding$classes, frame))
  warn_of_outside_terms(terms, rows)
  x <- stats::model.matrix(terms, frame, contrasts.arg = coding$contrasts)
  list(x = x, offset = unname(stats::model.offset(frame)))
}
