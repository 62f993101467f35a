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
  while (!file.exists(path) && process$is_alive()) Sys.sleep(0.01)
  first <- file.size(path)
  # After a pause the next write is due, however fast the machine.
  process$suspend()
  Sys.sleep(0.6)
  process$resume()
  while (file.size(path) == first && process$is_alive()) Sys.sleep(0.01)
  process
}
