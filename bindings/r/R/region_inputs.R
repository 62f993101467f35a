# The arguments of ggm_mcar() that describe the rows of its data.

# A plain data frame, without geometry.
as_region_table <- function(data) {
  if (!inherits(data, c("data.frame", "matrix", "list"))) {
    stop_input("`data` must be a data frame, was ", describe(data), ".")
  }
  if (!is.data.frame(data)) {
    return(as.data.frame(data, optional = is.list(data)))
  }
  class(data) <- "data.frame"
  data[vapply(data, inherits, NA, "sfc")] <- NULL
  data
}

data_column <- function(name, data, argument) {
  if (!name %in% names(data)) {
    stop_input(
      "`", argument, "` names the column '", name, "', which is not in ",
      "`data`.", suggest(name, names(data))$suggestion
    )
  }
  data[[name]]
}

is_column_name <- function(region) is.character(region) && length(region) == 1

region_inputs <- function(region, data) {
  name <- if (is_column_name(region)) region
  if (!is.null(name)) region <- data_column(name, data, "region")
  if (is.data.frame(region) && ncol(region) == 1) region <- region[[1]]
  if (is.list(region)) {
    stop_input("`region` must be ids, was ", describe(region), ".")
  }
  c(
    list(region = as_ids(region), region.name = name),
    key_inputs(data, "columns")
  )
}

# Values, or the names of columns, for all the outcomes or for each.
by_outcome_inputs <- function(value, data, name) {
  if (are_column_names(value, data)) {
    empty <- rep(NA, nrow(data))
    columns <- lapply(value, function(column) {
      if (is.na(column)) empty else data_column(column, data, name)
    })
    sources <- entry(paste0(name, ".names"), as_labels(value))
    return(c(table_inputs(columns, name), sources))
  }
  if (!is.list(value)) {
    return(entry(name, value))
  }
  inputs <- table_inputs(value, name)
  rownames(inputs[[name]]) <- row_ids(value)
  inputs
}

are_column_names <- function(value, data) {
  is.character(value) && is.null(dim(value)) &&
    (length(value) != nrow(data) || any(value %in% names(data)))
}

censored_inputs <- function(censored, data) {
  if (!is.list(censored) || length(censored) != 2) {
    return(list(censored = censored))
  }
  if (identical(names(censored), c("upper", "lower"))) censored <- censored[2:1]
  c(
    by_outcome_inputs(censored[[1]], data, "censored.lower"),
    by_outcome_inputs(censored[[2]], data, "censored.upper")
  )
}

# Also takes `poisson` and `poisson()`, as glm() does.
family_names <- function(family) {
  if (is.function(family)) family <- family()
  if (identical(class(family), "list")) {
    return(unlist(lapply(family, family_names)))
  }
  if (!inherits(family, "family")) {
    return(family)
  }
  links <- c(gaussian = "identity", poisson = "log", binomial = "logit")
  if (isTRUE(links[family$family] != family$link)) {
    stop_input("The ", family$family, " family has no ", family$link, " link.")
  }
  family$family
}
