# The network. The engine lays out the whole picture, in the plot's own units.

network_panels <- function(fit, threshold = NULL, fdr = NULL, layout = NULL,
                           labels = NULL, groups = NULL, maximum = NULL) {
  options <- list(
    threshold = threshold, fdr = fdr, layout = layout, maximum = maximum,
    labels = as_node_text(labels), groups = as_node_text(groups)
  )
  if (inherits(fit, one_layout)) {
    return(titled_panels(run_on_pairs("network", fit, options)))
  }
  graph_panels(fit, function(graph) {
    picture <- run_on_graph("network", graph, options)
    function(title) draw_network(picture, title)
  })
}

titled_panels <- function(pictures) {
  panels <- lapply(seq_along(pictures$titles), function(k) {
    function(title) draw_network(pictures[[paste0("panel_", k)]], title)
  })
  structure(panels, names = pictures$titles)
}

as_node_text <- function(values) {
  if (!is.numeric(values) && !is.logical(values)) {
    return(values)
  }
  structure(as.character(values), names = names(values))
}

draw_network <- function(picture, title) {
  limits <- picture$limits
  start_panel(
    rep(0.3, 4), title, limits[1:2], limits[3:4],
    asp = 1, xaxs = "i", yaxs = "i"
  )
  inches <- 1 / graphics::xinch()
  lines <- picture$lines
  graphics::segments(
    lines$x0, lines$y0, lines$x1, lines$y1,
    col = lines$colour, lwd = 96 * inches * lines$width, lend = "butt",
    lty = ifelse(lines$dashed == 1, "33", "solid")
  )
  discs <- picture$discs
  graphics::symbols(
    discs$x, discs$y,
    circles = discs$radius, inches = FALSE, add = TRUE,
    bg = discs$colour, fg = "#333333", lwd = 0.35 * inches
  )
  for (texts in split(picture$texts, picture$texts$adjust)) {
    cex <- cex_for(inches * texts$height[[1]])
    if (picture$halo && texts$adjust[[1]] > 0) draw_backing(texts, cex)
    graphics::text(
      texts$x, texts$y, texts$text,
      cex = cex, adj = c(texts$adjust[[1]], 0.5), xpd = TRUE
    )
  }
}

# Dims the edges behind the labels, on a device that can.
draw_backing <- function(texts, cex) {
  clear <- isTRUE(grDevices::dev.capabilities()$semiTransparency)
  width <- graphics::strwidth(texts$text, cex = cex) / 2
  height <- graphics::strheight(texts$text, cex = cex) / 2 + 0.15 * texts$height
  graphics::rect(
    texts$x - width, texts$y - height, texts$x + width, texts$y + height,
    col = if (clear) "#FFFFFFCC" else "white", border = NA
  )
}
