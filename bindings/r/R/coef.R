#' Coefficients of a network's covariates
#'
#' @param object The result of [ggm_fit()], [ggm_var()] or [ggm_multilevel()]
#'   with `covariates`.
#' @inheritParams coef.ggmnative_mcar
#' @return `coef()` returns the posterior means, terms by variables; or with
#'   `intervals`, a data frame of `term`, `outcome` (the variable), `mean`,
#'   `sd`, `lower` and `upper`. `confint()` returns the credible intervals as a
#'   matrix with rows named like `term,outcome`.
#' @examples
#' fit <- ggm_fit(iris, covariates = "Species", seed = 1)
#' coef(fit)
#' confint(fit, "Speciesvirginica", level = 0.9)
#' @export
coef.ggmnative_ggm <- function(object, ..., intervals = !missing(level),
                               level = 0.95) {
  check_arguments()
  if (is.null(object[["coef"]])) {
    stop_input("This fit has no coefficients, since it has no `covariates`.")
  }
  coef.ggmnative_mcar(object, intervals = intervals, level = level)
}

#' @rdname coef.ggmnative_ggm
#' @export
confint.ggmnative_ggm <- function(object, parm, level = 0.95, ...) {
  check_arguments()
  confint.ggmnative_mcar(object, parm, level)
}

#' @rdname coef.ggmnative_ggm
#' @export
coef.ggmnative_var <- coef.ggmnative_ggm

#' @rdname coef.ggmnative_ggm
#' @export
confint.ggmnative_var <- confint.ggmnative_ggm

#' @rdname coef.ggmnative_ggm
#' @export
coef.ggmnative_multilevel <- coef.ggmnative_ggm

#' @rdname coef.ggmnative_ggm
#' @export
confint.ggmnative_multilevel <- confint.ggmnative_ggm
