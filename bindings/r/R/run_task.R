# The one way into the engine.

# Runs a task of docs/c.md on a named list of inputs (see encode_inputs), shows
# its notices, and returns its results (see nest_results).
run_task <- function(task, inputs = list(), progress = FALSE) {
  if (!isTRUE(progress) && !isFALSE(progress)) {
    stop_input(
      "`progress` must be TRUE or FALSE, was ", describe(progress), "."
    )
  }
  results <- nest_results(run_job(task, encode_inputs(inputs), progress))
  show_notices(results[["notices"]])
  results
}

run_job <- function(task, inputs, progress) {
  job <- .Call(C_job_handle)
  # Freeing also stops the job, which is all that an interrupt needs.
  on.exit(.Call(C_job_free, job))
  .Call(C_job_create, job, task)
  for (i in seq_along(inputs)) {
    .Call(C_job_set, job, as_utf8(names(inputs)[[i]]), inputs[[i]])
  }
  .Call(C_job_start, job)
  await_job(job, progress)

  names <- .Call(C_job_result_names, job)
  Map(function(name) .Call(C_job_get, job, name, is_stored(name)), names)
}

await_job <- function(job, progress) {
  bar <- progress_bar()
  on.exit(bar$clear())
  while (!.Call(C_job_wait, job, 100L)) {
    if (progress) bar$show(.Call(C_job_progress, job))
  }
}
