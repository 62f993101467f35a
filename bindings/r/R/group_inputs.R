# The groups of ggm_compare() as inputs.

group_tables <- function(data, covariates, id, kept) {
  inputs_of <- function(table) {
    if (!is.null(id)) table <- with_plain_keys(table, list(id = id))
    covariate_inputs(table, covariates, kept = kept)
  }
  if (!is_list_of_tables(data)) {
    return(inputs_of(data))
  }
  is_formula <- inherits(covariates, "formula")
  if (!is.null(covariates) && !is_formula && !is.character(covariates)) {
    stop_input(
      "With a list of tables, `covariates` must be a formula, or name columns ",
      "of each."
    )
  }
  numbered_groups(data, inputs_of)
}

# A list of vectors is one table.
is_list_of_tables <- function(data) {
  is_table <- function(x) {
    is.list(x) || inherits(x, "phyloseq") || length(dim(x)) == 2
  }
  is.list(data) && !is.data.frame(data) && any(vapply(data, is_table, NA))
}

group_matrices <- function(cov) {
  if (!is.list(cov) || is.data.frame(cov)) {
    return(list(cov = cov))
  }
  numbered_groups(cov, function(matrix) list(cov = matrix))
}

# The first group's inputs `data` and `data.kinds` become `data_1` and
# `data_1.kinds`.
numbered_groups <- function(groups, inputs_of) {
  labels <- if (!is.null(names(groups))) as_labels(names(groups))
  inputs <- lapply(seq_along(groups), function(k) {
    own <- in_group(if (is.null(labels)) k else labels[[k]], {
      if (is.null(groups[[k]])) stop_input("The data are NULL.")
      inputs_of(groups[[k]])
    })
    names(own) <- sub("^([a-z]+)", paste0("\\1_", k), names(own))
    own
  })
  c(join(inputs), list(groups = labels))
}

in_group <- function(label, code) {
  tryCatch(code, ggmnative_input_error = function(error) {
    stop_input("In group '", label, "': ", conditionMessage(error))
  })
}

# One string names a column. Other labels go as a table of one column.
row_groups <- function(group, data) {
  if (is.null(group) || (is.character(group) && length(group) == 1)) {
    return(list(group = group))
  }
  if (inherits(group, "formula")) {
    stop_input("`group` must be a column's name, or a label for each row.")
  }
  check_same_rows(data, group, "data", "group")
  table_inputs(if (is.list(group)) group else list(group), "group")
}
