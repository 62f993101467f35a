# Tasks that sample chains, here or on the workers of a cluster.

# Runs a task that starts new chains. A seed from R's generator gives way to
# that of a checkpoint, so that the same call resumes.
run_fit <- function(task, inputs, progress) {
  if (is.null(inputs[["seed"]])) inputs$default_seed <- choose_seed(NULL)
  run_chains(task, inputs, progress)
}

run_chains <- function(task, inputs, progress) {
  cluster <- inputs[["cluster"]]
  inputs$cluster <- NULL
  inputs$cores <- choose_cores(inputs[["cores"]])
  inputs$checkpoint <- full_path(inputs[["checkpoint"]])
  if (!is.null(cluster)) {
    return(with_one_forecast(run_on_cluster(task, inputs, cluster, progress)))
  }
  without_checkpoint_notices(run_task(task, inputs, progress))
}

# Workers have folders of their own.
full_path <- function(path) {
  if (!is.character(path) || length(path) != 1 || path %in% c(NA, "")) {
    return(path)
  }
  path <- path.expand(as.vector(path))
  if (startsWith(path, "/")) path else file.path(getwd(), path)
}

# They are shown but not kept, so that a resumed fit is identical to any other.
without_checkpoint_notices <- function(results) {
  show_notices(results[["checkpoint_notices"]])
  results$checkpoint_notices <- NULL
  results
}

# An automatic run returns new parts for as many rounds as it needs.
run_on_cluster <- function(task, inputs, cluster, progress) {
  map_parts <- part_mapper(cluster)
  path <- inputs[["checkpoint"]]
  options <- list(cores = inputs[["cores"]], checkpoint = path, split = TRUE)
  show <- show_each_once()
  bar <- progress_bar()
  on.exit(bar$clear())
  result <- run_task(task, c(inputs, split = TRUE), show = show)
  while (is.null(result[["model"]])) {
    parts <- without_checkpoint_notices(result)
    if (isTRUE(progress) && !is.null(parts[["status"]])) {
      bar$show(0, parts[["status"]])
    }
    parts$status <- NULL
    orders <- lapply(seq_along(parts), function(k) {
      own_path <- if (!is.null(path)) chain_paths(path, k)
      c(stored_inputs(parts[[k]]), checkpoint = own_path)
    })
    finished <- Map(accept_part, map_parts(orders), orders)
    bar$clear()
    pooled <- c(numbered_inputs(finished), options)
    result <- run_task("combine", pooled, show = show)
  }
  if (!"warning" %in% result[["checkpoint_notices"]]$level) {
    unlink(chain_paths(path, seq_len(result$chains)), expand = FALSE)
  }
  without_checkpoint_notices(result)
}

chain_paths <- function(path, numbers) {
  sprintf("%s.chain-%d", path, numbers)
}

# Returns a function that has each of a list of parts finished on a worker.
part_mapper <- function(cluster) {
  home <- dirname(getNamespaceInfo("ggmnative", "path"))
  work <- advance_part
  # It must reach a worker that has not found the package yet.
  environment(work) <- baseenv()
  if (is.function(cluster) && inherits(cluster, "future")) {
    function(orders) map_on_plan(cluster, orders, work, home)
  } else if (inherits(cluster, "cluster")) {
    function(orders) parallel::clusterApplyLB(cluster, orders, work, home)
  } else {
    stop_input(
      "`cluster` must be a cluster from parallel::makeCluster() or a plan ",
      "such as future::plan(), was ", describe(cluster), "."
    )
  }
}

# Runs on a worker. An error comes back as a value, and so keeps its class.
advance_part <- function(order, home) {
  package <- loadNamespace("ggmnative", lib.loc = c(home, .libPaths()))
  part <- tryCatch(package$run_task("advance", order), error = identity)
  list(answers = order[["stored.run.checksum"]], part = part)
}

accept_part <- function(reply, order) {
  # After an interrupt, a socket still holds the reply that nobody read.
  expected <- order[["stored.run.checksum"]]
  if (!is.list(reply) || !identical(reply[["answers"]], expected)) {
    stop_input(
      "`cluster` is still answering an earlier call that was interrupted. ",
      "Stop it and make a new one."
    )
  }
  if (inherits(reply$part, "error")) stop(reply$part)
  without_checkpoint_notices(reply$part)
}

# The inputs of a task on several fits.
numbered_inputs <- function(fits) {
  join(Map(stored_inputs, fits, sprintf("fit_%d.", seq_along(fits))))
}
