# Maps of a ggm_mcar() fit, a panel for each outcome.

risk_panels <- function(fit, outcome = NULL, breaks = NULL) {
  check_outlines(fit)
  map_panels(fit, fit$rate, fit$family, outcome, breaks)
}

exceedance_panels <- function(fit, outcome = NULL, breaks = NULL,
                              threshold = 1) {
  check_outlines(fit)
  prob <- ggm_exceedance(fit, threshold)
  if (length(threshold) > 1 && !is.null(names(threshold))) {
    threshold <- threshold[colnames(prob)]
  }
  titles <- sprintf("Probability above %g", threshold)
  map_panels(fit, prob, "probability", outcome, breaks, titles)
}

check_outlines <- function(fit) {
  if (is.null(fit[["outlines"]])) {
    stop_input(
      "A map needs the regions' shapes: give ggm_mcar() sf polygons as ",
      "`neighbours` or as `data`."
    )
  }
}

map_panels <- function(fit, values, kinds, outcome, breaks, key_titles = NULL) {
  outcomes <- colnames(values)
  chosen <- match(if (is.null(outcome)) outcomes else outcome, outcomes)
  if (length(chosen) == 0 || anyNA(chosen)) {
    stop_input(
      "`outcome` must be among ", toString(dQuote(outcomes, FALSE)), "."
    )
  }
  of_outcome <- function(x, k) unname(x[min(k, length(x))])
  outlines <- fit$outlines
  latitude <- mean(range(outlines$y))
  aspect <- if (fit$outlines_lonlat) 1 / cospi(latitude / 180) else 1
  panels <- lapply(chosen, function(k) {
    shading <- run_task("shading", list(
      values = unname(values[, k]), kind = of_outcome(kinds, k), breaks = breaks
    ))
    names(shading$colours) <- rownames(values)
    if (!is.null(key_titles)) shading$key_title <- of_outcome(key_titles, k)
    function(title) draw_map(outlines, aspect, shading, title)
  })
  tall <- aspect * diff(range(outlines$y)) / diff(range(outlines$x))
  structure(panels, names = outcomes[chosen], tall = 0.85 * tall)
}

draw_map <- function(outlines, aspect, shading, title) {
  labels <- shading$key_labels
  key <- max(graphics::strwidth(labels, "inches", 0.8)) / line_inches() + 3.2
  start_panel(
    c(0.3, 0.3, 0.3, key), title, range(outlines$x), range(outlines$y),
    asp = aspect
  )
  regions <- split(seq_len(nrow(outlines)), outlines$region)
  colours <- shading$colours[names(regions)]
  colours[is.na(colours)] <- plot_colours[["grey"]]
  for (k in seq_along(regions)) {
    # An NA ends a ring.
    rings <- split(regions[[k]], outlines$ring[regions[[k]]])
    at <- utils::head(unlist(lapply(rings, c, NA), use.names = FALSE), -1)
    graphics::polypath(
      outlines$x[at], outlines$y[at],
      col = colours[[k]], border = "#555555", rule = "evenodd",
      lwd = min(0.5, 5 / sqrt(length(regions)))
    )
  }
  at <- seq_along(labels) / (length(labels) + 1)
  right <- max(outlines$x)
  draw_key(right, shading$key_colours, at, labels, shading$key_title, 9)
}
