#' Coefficients, fitted values and residuals of a disease map
#'
#' @param object,x The result of [ggm_mcar()].
#' @param ... Must be empty, but `as.data.frame()` ignores it.
#' @param row.names,optional Passed on to [as.data.frame()].
#' @param intervals Whether to return a table with intervals.
#' @param level The level of the equal-tailed credible intervals.
#' @param parm The terms, by name or by their row in `coef(object)`. The default
#'   is all.
#' @param type `"response"` for the value less its fitted value, or `"pearson"`
#'   for that divided by the value's standard deviation given the fit.
#' @return `coef()` returns the posterior means, terms by outcomes; or with
#'   `intervals`, a data frame of `term`, `outcome`, `mean`, `sd`, `lower` and
#'   `upper`. `confint()` returns the intervals as a matrix with rows named like
#'   `term,outcome`.
#'
#'   `fitted()` and `residuals()` return matrices with the data's rows in the
#'   data's order, and a column for each outcome. Long data give one column. An
#'   empty cell has no residual.
#'
#'   `as.data.frame()` has a row for each region and outcome, to join with a
#'   map: `region`, `outcome`, and `rate` and `effect` with their limits. A map
#'   over time has those rows for each period, and the column `time`.
#' @inherit ggm_mcar examples
#' @importFrom stats coef confint fitted residuals
#' @export
coef.ggmnative_mcar <- function(object, ..., intervals = !missing(level),
                                level = 0.95) {
  check_arguments()
  if (!isTRUE(intervals) && !isFALSE(intervals)) {
    stop_input("`intervals` must be TRUE or FALSE.")
  }
  if (!intervals) {
    return(object[["coef"]])
  }
  inputs <- c(stored_inputs(object), list(level = level))
  run_task("coefficients", inputs)[["coefficients"]]
}

#' @rdname coef.ggmnative_mcar
#' @export
confint.ggmnative_mcar <- function(object, parm, level = 0.95, ...) {
  check_arguments()
  table <- coef(object, level = level)
  if (!missing(parm)) {
    terms <- if (is.numeric(parm)) rownames(object[["coef"]])[parm] else parm
    for (term in setdiff(terms, table$term)) {
      stop_input("The fit has no term '", term, "'.")
    }
    table <- table[table$term %in% terms, ]
  }
  structure(cbind(table$lower, table$upper), dimnames = list(
    paste(table$term, table$outcome, sep = ","),
    paste(signif(50 + c(-50, 50) * level, 6), "%")
  ))
}

#' @rdname coef.ggmnative_mcar
#' @export
fitted.ggmnative_mcar <- function(object, ...) {
  check_arguments()
  object[["fitted"]]
}

#' @rdname coef.ggmnative_mcar
#' @export
residuals.ggmnative_mcar <- function(object, type = "response", ...) {
  check_arguments()
  if (!identical(type, "response") && !identical(type, "pearson")) {
    stop_input(
      "`type` must be \"response\" or \"pearson\", was ", describe(type), "."
    )
  }
  object[[if (type == "pearson") "pearson_residuals" else "residuals"]]
}

#' @rdname coef.ggmnative_mcar
#' @method as.data.frame ggmnative_mcar
#' @export
# nolint start: object_name_linter. The generic names the arguments.
as.data.frame.ggmnative_mcar <- function(x, row.names = NULL, optional = FALSE,
                                         ...) {
  # nolint end
  rate <- x[["rate"]]
  fields <- c(
    "rate", "rate_lower", "rate_upper", "effect", "effect_lower", "effect_upper"
  )
  along <- function(labels, axis) labels[c(slice.index(rate, axis))]
  last <- length(dim(rate))
  table <- data.frame(c(
    list(region = along(rownames(rate), 1)),
    if (last == 3) list(time = along(typed_periods(x), 2)),
    list(outcome = along(dimnames(rate)[[last]], last)),
    lapply(unclass(x)[intersect(fields, names(x))], as.vector)
  ))
  as.data.frame(table, row.names = row.names, optional = optional)
}

#' @method summary ggmnative_mcar
#' @export
summary.ggmnative_mcar <- function(object, ...) {
  object[["outlines"]] <- NULL
  tables <- NextMethod()
  tables[vapply(tables, NROW, numeric(1)) == 0] <- NULL
  tables
}
