# The one way into the engine.

# Runs a task of docs/c.md on a named list of inputs (see encode_inputs), shows
# its notices, and returns its results (see nest_results). The tasks of one call
# share `show`.
run_task <- function(task, inputs = list(), progress = FALSE,
                     show = show_each_once()) {
  if (!isTRUE(progress) && !isFALSE(progress)) {
    stop_input(
      "`progress` must be TRUE or FALSE, was ", describe(progress), "."
    )
  }
  results <- nest_results(run_job(task, encode_inputs(inputs), progress, show))
  show(results[["notices"]])
  results
}

run_job <- function(task, inputs, progress, show = show_notices) {
  job <- .Call(C_job_handle)
  # Freeing also stops the job, which is all that an interrupt needs.
  on.exit(.Call(C_job_free, job))
  .Call(C_job_create, job, task)
  for (i in seq_along(inputs)) {
    .Call(C_job_set, job, as_utf8(names(inputs)[[i]]), inputs[[i]])
  }
  .Call(C_job_start, job)
  await_job(job, progress, show)

  names <- .Call(C_job_result_names, job)
  Map(function(name) .Call(C_job_get, job, name, is_stored(name)), names)
}

await_job <- function(job, progress, show) {
  bar <- progress_bar()
  on.exit(bar$clear())
  announced <- FALSE
  forecast <- ""
  repeat {
    finished <- .Call(C_job_wait, job, 100L)
    fraction <- .Call(C_job_progress, job)
    if (!announced && fraction > 0) {
      announced <- TRUE
      bar$clear()
      show_at_once(early_notices(job), show)
    }
    if (finished) break
    if (!nzchar(forecast)) {
      forecast <- read_forecast(job)
      if (nzchar(forecast)) {
        bar$clear()
        show_forecast(forecast)
      }
    }
    if (progress) bar$show(fraction, .Call(C_job_get, job, "status", FALSE))
  }
}

# Empty until the run is expected to take over an hour.
read_forecast <- function(job) {
  .Call(C_job_get, job, "forecast", FALSE)
}

# What the engine had to say when it had read the data.
early_notices <- function(job) {
  list2DF(Map(
    function(name) .Call(C_job_get, job, paste0("early_notices/", name), FALSE),
    c("level", "kind", "text")
  ))
}
