# Maps of a ggm_mcar() fit, a panel for each outcome and period.

risk_panels <- function(fit, outcome = NULL, breaks = NULL, palette = NULL,
                        periods = NULL) {
  check_outlines(fit)
  map_panels(fit, fit$rate, "rate", outcome, breaks, palette, periods)
}

effect_panels <- function(fit, outcome = NULL, breaks = NULL, palette = NULL,
                          periods = NULL) {
  check_outlines(fit)
  if (is.null(fit[["effect"]])) {
    stop_input(
      "This fit is of an earlier release, which reported no spatial effects. ",
      "Pass it through ggm_continue() first."
    )
  }
  map_panels(fit, fit[["effect"]], "effect", outcome, breaks, palette, periods)
}

change_panels <- function(fit, outcome = NULL, breaks = NULL, palette = NULL,
                          periods = NULL) {
  check_outlines(fit)
  map_panels(fit, NULL, "change", outcome, breaks, palette, periods)
}

exceedance_panels <- function(fit, outcome = NULL, breaks = NULL,
                              palette = NULL, periods = NULL, threshold = 1) {
  check_outlines(fit)
  prob <- ggm_exceedance(fit, threshold)
  outcomes <- rev(dimnames(prob))[[1]]
  if (length(threshold) > 1 && !is.null(names(threshold))) {
    threshold <- threshold[outcomes]
  }
  titles <- sprintf("Probability above %g", threshold)
  titles <- rep_len(titles, length(outcomes))
  names(titles) <- outcomes
  map_panels(fit, prob, "probability", outcome, breaks, palette, periods,
             titles)
}

check_outlines <- function(fit) {
  if (is.null(fit[["outlines"]])) {
    stop_input(
      "A map needs the regions' shapes: give ggm_mcar() sf polygons as ",
      "`neighbours` or as `data`."
    )
  }
}

map_panels <- function(fit, values, kind, outcome, breaks, palette, periods,
                       key_titles = NULL) {
  map <- run_task("map", c(stored_inputs(fit), list(
    values = unname(values), kind = kind, breaks = breaks,
    outcome = if (!is.null(outcome)) as_labels(outcome),
    palette = palette_colours(palette), periods = period_labels(periods)
  )))
  outlines <- fit$outlines
  latitude <- mean(range(outlines$y))
  aspect <- if (fit$outlines_lonlat) 1 / cospi(latitude / 180) else 1
  parts <- c("key_colours", "key_labels", "key_title")
  keys <- lapply(seq_along(map$outcomes), function(k) {
    key <- structure(unclass(map)[paste0(parts, "_", k)], names = parts)
    if (!is.null(key_titles)) key$key_title <- key_titles[[map$outcomes[[k]]]]
    key
  })
  has_one_key <- !is.null(fit[["periods"]]) && length(keys) > 1 &&
    length(unique(keys)) == 1
  panels <- lapply(seq_along(keys), function(k) {
    colours <- map[[paste0("colours_", k)]]
    names(colours) <- rownames(fit$rate)
    key <- if (!has_one_key) keys[[k]]
    function(title) draw_map(outlines, aspect, colours, key, title)
  })
  tall <- aspect * diff(range(outlines$y)) / diff(range(outlines$x))
  structure(
    panels,
    names = map$titles, tall = if (has_one_key) tall + 0.15 else 0.85 * tall,
    key = if (has_one_key) keys[[1]]
  )
}

# In lines of text.
key_width <- function(key) {
  max(graphics::strwidth(key$key_labels, "inches", 0.8)) / line_inches() + 3.2
}

draw_map_key <- function(right, key) {
  at <- seq_along(key$key_labels) / (length(key$key_labels) + 1)
  draw_key(right, key$key_colours, at, key$key_labels, key$key_title, 9)
}

# In the outer margin that draw_panels() leaves.
draw_shared_key <- function(key) {
  graphics::par(mfrow = c(1, 1), oma = numeric(4), new = TRUE)
  start_panel(c(0, 0, 0, key_width(key)), "", 0:1, 0:1, xaxs = "i")
  draw_map_key(1, key)
}

draw_map <- function(outlines, aspect, colours, key, title) {
  start_panel(
    c(0.3, 0.3, 0.3, if (is.null(key)) 0.3 else key_width(key)), title,
    range(outlines$x), range(outlines$y),
    asp = aspect
  )
  regions <- split(seq_len(nrow(outlines)), outlines$region)
  colours <- colours[names(regions)]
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
  if (!is.null(key)) draw_map_key(max(outlines$x), key)
}
