#' Bayesian Gaussian graphical models
#'
#' Estimates partial correlation networks, with a posterior inclusion
#' probability for every edge. Start with [ggm_fit()]. [ggm_compare()] compares
#' the networks of groups, [ggm_var()] fits time series and diaries,
#' [ggm_multilevel()] rows in clusters and [ggm_matrix()] matrix-valued data,
#' and [ggm_mcar()] maps diseases. [ggm_report()] writes a methods paragraph.
#'
#' @section Errors, warnings and messages:
#' Every error has the class `ggmnative_error`, and one of these:
#'
#' | Class | Cause |
#' | --- | --- |
#' | `ggmnative_input_error` | Data or an argument that cannot be accepted |
#' | `ggmnative_numerical_error` | A problem beyond double precision |
#' | `ggmnative_memory_error` | Too little memory |
#' | `ggmnative_file_error` | A file that cannot be read or written |
#' | `ggmnative_engine_error` | The engine could not be loaded, or failed |
#'
#' Warnings have the class `ggmnative_warning` and one for their kind, such as
#' `ggmnative_convergence_warning`. Messages have `ggmnative_message`. A result
#' keeps both in its table `notices`, but not the forecast of a long run.
#'
#' @examples
#' tryCatch(ggm_fit(swiss, thin = 0), ggmnative_input_error = conditionMessage)
#' @useDynLib ggmnative, .registration = TRUE, .fixes = "C_"
"_PACKAGE"

.onLoad <- function(libname, pkgname) {
  system <- Sys.info()[["sysname"]]
  suffix <- switch(system, Darwin = ".dylib", Windows = ".dll", ".so")
  folder <- system.file("native", package = pkgname)
  .Call(C_load_library, file.path(folder, paste0("libggmnative", suffix)))
}

.onUnload <- function(libpath) {
  library.dynam.unload("ggmnative", libpath)
}
