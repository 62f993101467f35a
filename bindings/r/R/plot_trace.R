# Each chain's draws, a panel for each variable.

trace_panels <- function(fit, variable = NULL) {
  if (is.null(variable)) variable <- telling_variables(fit)
  draws <- named_draws(fit, variable)
  names <- dimnames(draws)$variable
  if (length(names) > 16) {
    stop_input("`variable` names ", length(names), " traces; 16 fit a page.")
  }
  rhat <- fit$diagnostics$rhat[match(names, fit$diagnostics$variable)]
  panels <- lapply(seq_along(names), function(k) {
    chains <- matrix(draws[, , k], nrow(draws))
    function(title) draw_trace(chains, rhat[k], title)
  })
  structure(panels, names = names, tall = 0.6)
}

# The numbers of edges if they vary, and then those that mixed worst. One graph
# of a fit has no diagnostics, and shows its most probable edges.
telling_variables <- function(fit) {
  diagnostics <- fit[["diagnostics"]]
  if (is.null(diagnostics)) {
    return(c("n_edges", utils::head(edge_terms(fit[["edges"]]), 3)))
  }
  is_count <- endsWith(diagnostics$variable, "n_edges")
  rhat <- diagnostics$rhat
  utils::head(diagnostics$variable[order(is.na(rhat), !is_count, -rhat)], 4)
}

draw_trace <- function(chains, rhat, title) {
  start_panel(c(3.3, 3, 0.5, 1), title, c(1, nrow(chains)), range(chains))
  graphics::matlines(chains, lty = 1, lwd = 0.5, col = plot_colours)
  graphics::axis(1, cex.axis = 0.9, tcl = -0.3)
  graphics::axis(2, cex.axis = 0.9, tcl = -0.3)
  graphics::box(bty = "l")
  known <- length(rhat) == 1 && !is.na(rhat)
  graphics::title(
    xlab = paste0("Draw", if (known) sprintf(" (R-hat %.3f)", rhat)),
    cex.lab = 0.9
  )
}
