# The depths of counts and the limits of measurements as inputs.

# One string names a column, and one number is every row's depth.
depth_inputs <- function(depth, data, name = "data") {
  if (is.atomic(depth) && length(depth) <= 1 && !is.object(depth)) {
    return(list(depth = as.vector(depth)))
  }
  if (is.language(depth)) {
    stop_input("`depth` must be a column's name in quotes, or numbers.")
  }
  depth <- unpack_container(depth, name = "depth")
  check_same_rows(data, depth, name, "depth")
  table_inputs(depth, "depth")
}

limit_inputs <- function(limits) {
  if (is.list(limits)) {
    if (any(lengths(limits) != 1)) {
      stop_input("`detection_limit` must have one value for each column.")
    }
    # Beside "min" a number becomes text, which must keep all its digits.
    if (any(vapply(limits, is.character, NA))) {
      limits <- rapply(
        limits, sprintf, "numeric",
        how = "replace", fmt = "%.17g"
      )
    }
    limits <- unlist(limits)
  }
  labels <- if (!is.null(names(limits))) as_labels(names(limits))
  list(
    detection_limit = if (!is.null(limits)) as.array(unname(limits)),
    `detection_limit:0` = labels
  )
}

# The column that holds the depths of a fit's new rows, if one does.
depth_column <- function(fit, depth) {
  mentioned_columns(if (is.null(depth)) fit$stored[["input.depth"]] else depth)
}
