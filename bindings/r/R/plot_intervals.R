# Estimates with their intervals, one a row.

interval_panels <- function(fit, level = 0.95, top = 30) {
  graph_panels(fit, function(graph) {
    edges <- ggm_edges(graph, level = level)
    if (nrow(graph$nodes) == 1 && nrow(edges) == 0) {
      stop_input("One variable has no edges to draw.")
    }
    if (nrow(edges) == 0) stop_input("No pair appeared, so none can be drawn.")
    rows <- data.frame(
      label = edge_labels(edges), estimate = edge_weights(edges),
      edges[c("lower", "upper", "evidence")]
    )
    what <- if (is_directed(edges)) "Effect" else "Partial correlation"
    interval_panel(rows, top, what, level, "pairs")
  })
}

edge_labels <- function(edges) {
  lags <- if (any(edges[["lag"]] > 1)) paste0(", lag ", edges$lag)
  paste0(edges$from, if (is_directed(edges)) " -> " else " - ", edges$to, lags)
}

strength_panels <- function(fit, level = 0.95, top = 30, signed = FALSE) {
  graph_panels(fit, function(graph) {
    nodes <- ggm_strength(graph, level = level, signed = signed)
    rows <- data.frame(
      label = nodes$variable, estimate = nodes$strength,
      nodes[c("lower", "upper")]
    )
    rows <- rows[order(-abs(rows$estimate)), ]
    what <- if (signed) "Expected influence" else "Strength"
    interval_panel(rows, top, what, level, "nodes")
  })
}

interval_panel <- function(rows, top, what, level, noun) {
  if (!is.numeric(top) || length(top) != 1 || !isTRUE(top >= 1) ||
    top != floor(top)) {
    stop_input("`top` must be a whole number from 1, was ", describe(top), ".")
  }
  label <- paste0(
    what, ", ", 100 * level, "% credible interval",
    if (top < nrow(rows)) sprintf(" (%d of %d %s)", top, nrow(rows), noun)
  )
  rows <- utils::head(rows, top)
  function(title) draw_intervals(rows[order(rows$estimate), ], label, title)
}

evidence_symbols <- c(present = 16, undecided = 21, absent = 4, fixed = 15)

draw_intervals <- function(rows, label, title) {
  figure <- graphics::par("fin")
  at <- seq_len(nrow(rows))
  symbols <- evidence_symbols[names(evidence_symbols) %in% rows$evidence]
  above <- if (length(symbols) > 0) 1.6 else 0.5
  height <- (figure[[2]] - (5 + above) * line_inches()) / nrow(rows)
  labels <- fit_labels(rows$label, height, 0.5 * figure[[1]])
  ends <- range(0, rows$lower, rows$upper, rows$estimate)
  start_panel(
    c(3.3, labels$lines, above, 1), title,
    if (diff(ends) < 0.1) c(-0.1, 0.1) else ends, range(at) + c(-0.6, 0.6),
    yaxs = "i"
  )
  graphics::abline(h = at, col = "#EEEEEE")
  graphics::abline(v = 0, col = plot_colours[["grey"]])
  colours <- plot_colours[ifelse(rows$estimate < 0, "orange", "blue")]
  graphics::segments(rows$lower, at, rows$upper, at, col = colours, lwd = 1.8)
  graphics::points(
    rows$estimate, at,
    pch = if (length(symbols) > 0) symbols[rows$evidence] else 16,
    col = colours, bg = "white", cex = 1.2 * labels$cex
  )
  graphics::axis(1, cex.axis = 0.9, tcl = -0.3)
  cex <- graphics::par("cex")
  graphics::mtext(rows$label, 2, 0.3, at = at, las = 1, cex = cex * labels$cex)
  room <- graphics::par("pin")[[1]] / graphics::strwidth(label, "inches")
  graphics::title(xlab = label, cex.lab = min(0.9, 1.05 * room))
  if (length(symbols) > 0) {
    region <- graphics::par("usr")
    graphics::legend(
      region[[2]], region[[4]], names(symbols),
      pch = symbols, xjust = 1, yjust = 0.15, horiz = TRUE, bty = "n",
      cex = 0.85, x.intersp = 0.7, xpd = TRUE
    )
  }
}
