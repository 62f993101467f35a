# The columns `id`, `day` and `time` of a table of people's rows.

# Dates become labels, or as `time` a count of days. A long id keeps its digits.
with_plain_keys <- function(data, keys) {
  if (!is.data.frame(data)) {
    return(data)
  }
  data <- as.data.frame(data)
  for (key in names(Filter(is.character, keys))) {
    for (name in intersect(keys[[key]], names(data))) {
      data[[name]] <- plain_key(data[[name]], counts = key == "time")
    }
  }
  data
}

plain_key <- function(column, counts) {
  if (!inherits(column, "Date")) {
    return(plain_column(column, ids = !counts))
  }
  if (counts) as.numeric(column) else format(column, "%Y-%m-%d")
}

people_inputs <- function(data, covariates, options) {
  keys <- options[intersect(names(options), c("id", "day", "time"))]
  kept <- unlist(lapply(keys, mentioned_columns), use.names = FALSE)
  data <- unpack_container(data, c(kept, mentioned_columns(covariates)))
  c(
    covariate_inputs(with_plain_keys(data, keys), covariates, kept = kept),
    value_label_inputs(data, covariates), options
  )
}

# Those of a fit, for its new rows.
stored_keys <- function(fit) {
  keys <- c(id = "input.id", day = "input.day", time = "input.time")
  lapply(keys, function(key) as.vector(fit[["stored"]][[key]]))
}
