# The common trends of a map over time, a panel for each outcome.

trend_panels <- function(fit, outcome = NULL) {
  if (is.null(fit[["periods"]])) {
    stop_input("A trend needs a map over time: give ggm_mcar() its `time`.")
  }
  known <- colnames(fit[["trend"]])
  shown <- if (is.null(outcome)) known else as.character(outcome)
  if (length(shown) == 0 || !all(shown %in% known)) {
    stop_input("`outcome` must be among ", toString(sQuote(known, FALSE)), ".")
  }
  panel <- function(name) {
    parts <- unclass(fit)[c("trend", "trend_lower", "trend_upper")]
    trend <- vapply(parts, function(part) part[, name], parts[[1]][, 1])
    family <- fit$family[[name]]
    function(title) draw_trend(typed_periods(fit), trend, family, title)
  }
  structure(Map(panel, shown), tall = 0.6)
}

draw_trend <- function(periods, trend, family, title) {
  is_ratio <- family != "gaussian"
  if (is_ratio) trend <- exp(trend)
  at <- as.numeric(periods)
  # A flat trend must look flat.
  limits <- range(trend, if (is_ratio) c(0.8, 1.25))
  start_panel(
    c(2.2, 3.6, 0.6, 1), title, range(at), limits,
    log = if (is_ratio) "y" else ""
  )
  graphics::polygon(
    c(at, rev(at)), c(trend[, 2], rev(trend[, 3])),
    col = "#C6DBEF", border = NA
  )
  graphics::abline(h = as.numeric(is_ratio), col = plot_colours[["grey"]])
  graphics::lines(at, trend[, 1], col = plot_colours[["blue"]], lwd = 2)
  if (is.factor(periods) || length(at) <= 8) {
    graphics::axis(1, at, period_labels(periods))
  } else {
    graphics::Axis(periods, side = 1)
  }
  graphics::axis(2)
  graphics::title(ylab = switch(family,
    gaussian = "Difference from the average period",
    binomial = "Odds ratio to the average period",
    "Rate ratio to the average period"
  ))
}
