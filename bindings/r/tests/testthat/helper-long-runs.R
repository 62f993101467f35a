quietly <- function(code) {
  suppressMessages(
    suppressWarnings(code, classes = "ggmnative_convergence_warning")
  )
}

# Starts a fit with a checkpoint in a new process, and returns once the file has
# been written again after the start.
start_long_fit <- function(path, ...) {
  process <- callr::r_bg(
    function(...) ggmnative::ggm_fit(datasets::longley, ..., cores = 1),
    list(checkpoint = path, ...)
  )
  withr::defer(process$kill(), parent.frame())
  sizes <- numeric()
  while (length(sizes) < 2 && process$is_alive()) {
    sizes <- union(sizes, stats::na.omit(file.size(path)))
    Sys.sleep(0.01)
  }
  process
}
