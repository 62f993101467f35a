# Heat maps of all the pairs.

heatmap_panels <- function(fit) {
  breaks <- seq(0, 1, 0.02)
  colours <- grDevices::colorRampPalette(sequential_colours)(50)
  graph_panels(fit, function(graph) {
    prob <- dense_probabilities(graph)
    if (!is_directed(graph$edges)) diag(prob) <- NA
    function(title) {
      title <- cell_title(title, graph)
      classes <- findInterval(prob, breaks, all.inside = TRUE)
      cex <- draw_cells(classes, colours, rownames(prob), title, 4.5)
      if (nrow(prob) <= 12) draw_numbers(prob, cex)
      ticks <- seq(0, 1, 0.25)
      draw_key(nrow(prob) + 0.5, colours, ticks, ticks, "Inclusion probability")
    }
  })
}

evidence_panels <- function(fit) {
  graph_panels(fit, function(graph) {
    edges <- first_lag(graph$edges)
    colours <- evidence_colours[seq_len(3 + "fixed" %in% edges$evidence)]
    classes <- dense_probabilities(graph) + NA
    if (nrow(edges) < choose(nrow(classes), 2)) {
      colours <- c(unseen = "#EDF3F8", colours)
      classes[row(classes) != col(classes)] <- 1
    }
    cells <- cbind(edges$from, edges$to)
    if (!is_directed(edges)) cells <- rbind(cells, cells[, 2:1, drop = FALSE])
    classes[cells] <- match(edges$evidence, names(colours))
    function(title) {
      title <- cell_title(title, graph)
      draw_cells(classes, colours, rownames(classes), title, 5.5)
      middles <- (seq_along(colours) - 0.5) / length(colours)
      draw_key(nrow(classes) + 0.5, colours, middles, names(colours), "", 4.5)
    }
  })
}

# The engine refuses a sparse fit that is too large to draw.
dense_probabilities <- function(graph) {
  if (is.matrix(graph$edge_prob)) {
    return(graph$edge_prob)
  }
  run_on_graph("heatmap", graph)[["cells"]]
}

cell_title <- function(title, graph) {
  if (!is_directed(graph$edges) || !is.character(title)) {
    return(title)
  }
  trimws(paste(title, "(from row to column)"))
}

sequential_colours <- c("#FFFFFF", "#C6DBEF", "#6BAED6", "#2171B5", "#08306B")

evidence_colours <- c(
  absent = "#FFFFFF", undecided = "#F0C566", present = "#08519C",
  fixed = "#777777"
)

# Returns the `cex` at which a number fits a cell.
draw_cells <- function(classes, colours, names, title, key_lines) {
  size <- length(names)
  figure <- graphics::par("fin")
  room <- function(label_lines) {
    min(figure - line_inches() * (label_lines + c(key_lines, 2.1)))
  }
  # Names that would be under 3.5 points are thinned out instead, and the
  # columns then name other variables than the rows.
  every <- ceiling(size * 3.5 / 72 / max(room(3), 0.5))
  labels <- fit_labels(names, every * room(3) / size, 0.3 * min(figure))
  cell <- room(labels$lines) / size
  labels <- fit_labels(names, every * cell, 0.3 * min(figure))
  ends <- c(0.5, size + 0.5)
  start_panel(
    c(labels$lines, labels$lines, 0.5, key_lines), title, ends, rev(ends),
    asp = 1, xaxs = "i", yaxs = "i"
  )
  classes[is.na(classes)] <- length(colours) + 1
  graphics::image(
    0:size + 0.5, 0:size + 0.5, t(matrix(classes, size)),
    col = c(colours, "#DDDDDD"), breaks = 0:(length(colours) + 1) + 0.5,
    add = TRUE
  )
  graphics::rect(0.5, 0.5, size + 0.5, size + 0.5, lwd = 0.7, xpd = TRUE)
  rows <- seq(1, size, by = every)
  columns <- seq(min(size, 1 + every %/% 2), size, by = every)
  gap <- graphics::xinch(0.3 * line_inches())
  write <- function(x, y, at, ...) {
    graphics::text(x, y, names[at], cex = labels$cex, adj = 1, xpd = TRUE, ...)
  }
  write(0.5 - gap, rows, rows)
  write(columns, size + 0.5 + gap, columns, srt = 90)
  min(0.9, cex_for(cell / 2.8))
}

draw_numbers <- function(prob, cex) {
  graphics::text(
    col(prob), row(prob), ifelse(is.na(prob), "", sprintf("%.2f", prob)),
    col = ifelse(prob > 0.6 & !is.na(prob), "white", "black"), cex = cex
  )
}

# A bar of equally tall colours beside the picture's right end, with labels at
# these shares of its height.
draw_key <- function(right, colours, at, labels, title, lines = 12) {
  line <- line_inches()
  region <- graphics::par("usr")
  height <- min(lines * line, 0.8 * graphics::par("pin")[[2]])
  x <- function(lines) right + graphics::xinch(lines * line)
  y <- function(at) mean(region[3:4]) + graphics::yinch(height) * (at - 0.5)
  steps <- y(seq(0, 1, length.out = length(colours) + 1))
  # Each colour runs on under the later ones, so that no seam shows.
  graphics::rect(
    x(0.6), steps[-length(steps)], x(1.4), y(1),
    col = colours, border = NA, xpd = TRUE
  )
  graphics::rect(x(0.6), y(0), x(1.4), y(1), lwd = 0.7, xpd = TRUE)
  graphics::text(x(1.7), y(at), labels, adj = 0, cex = 0.8, xpd = TRUE)
  beyond <- 2.4 + max(graphics::strwidth(labels, "inches", 0.8)) / line
  graphics::text(x(beyond), y(0.5), title, srt = 90, cex = 0.9, xpd = TRUE)
}
