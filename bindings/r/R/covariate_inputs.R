# A table and its covariates as inputs.

# `covariates` is NULL, names of columns, a one-sided formula or a table. The
# columns `kept` stay in the table even if a formula mentions them.
covariate_inputs <- function(data, covariates, name = "data", kept = NULL) {
  data <- unpack_container(data, mentioned_columns(covariates), name)
  if (inherits(covariates, "formula")) {
    return(formula_covariates(data, covariates, name, kept))
  }
  if (names_covariates(covariates, data)) {
    names <- if (length(covariates) > 0) as.array(unname(covariates))
    return(c(table_inputs(data, name), list(covariates = names)))
  }
  check_same_rows(data, covariates, name, "covariates")
  c(table_inputs(data, name), table_inputs(covariates, "covariates"))
}

# Text with a value for each row is a covariate itself.
names_covariates <- function(covariates, data) {
  is.character(covariates) && is.null(dim(covariates)) &&
    (length(covariates) != NROW(data) || all(covariates %in% colnames(data)))
}

# A vector may have names of another kind, so they count only if most are rows'.
check_same_rows <- function(data, other, name, other_name) {
  own_names <- function(x) {
    if (!is.data.frame(x) || .row_names_info(x) > 0) rownames(x)
  }
  rows <- list(own_names(data), own_names(other))
  if (is.atomic(other) && length(dim(other)) < 2) {
    shared <- intersect(names(other), rows[[1]])
    rows[2] <- list(if (length(shared) > length(other) / 2) names(other))
  }
  if (all(lengths(rows) == NROW(data)) && !identical(rows[[1]], rows[[2]])) {
    stop_input(
      "`", other_name, "` must have the rows of `", name, "` in the same ",
      "order, but their row names differ."
    )
  }
}

# Names the numbers that have a label on every value, as from SPSS or Stata.
value_label_inputs <- function(data, covariates) {
  is_labelled <- function(x) {
    inherits(x, c("haven_labelled", "labelled")) &&
      all(plain_column(x) %in% c(attr(x, "labels", exact = TRUE), NA))
  }
  tables <- if (is_list_of_tables(data)) data else list(data)
  columns <- join(lapply(Filter(is.list, tables), as.list))
  columns <- c(
    columns[names(columns) %in% mentioned_columns(covariates)],
    if (is.data.frame(covariates)) covariates else list(x1 = covariates)
  )
  names <- unique(names(Filter(is_labelled, columns)))
  list(value_labels = if (length(names) > 0) as_labels(names))
}

# Every column that the formula mentions is no node. `made` is how a fit made
# its terms, such as the knots of a spline.
formula_covariates <- function(data, formula, name, kept, made = list()) {
  if (is.matrix(data)) data <- as.data.frame(data)
  if (!is.data.frame(data)) stop_not_table(data, name)
  terms <- covariate_terms(formula, data)
  labels <- attr(terms, "term.labels")
  used <- all.vars(formula)
  if (setequal(gsub("`", "", labels), used) && all(used %in% names(data))) {
    return(covariate_inputs(data, used, name))
  }

  attr(terms, "predvars") <- made$predvars
  frame <- plain_columns(in_formula(stats::model.frame(
    terms, plain_variables(as.data.frame(data), list(formula)),
    na.action = stats::na.pass, drop.unused.levels = TRUE, xlev = made$levels
  )))
  made <- list(
    formula, attr(attr(frame, "terms"), "predvars"),
    stats::.getXlevels(terms, frame)
  )
  exact <- c("keepNA", "keepInteger", "niceNames", "showAttributes", "digits17")
  c(
    table_inputs(as.list(data)[!names(data) %in% setdiff(used, kept)], name),
    table_inputs(term_columns(terms, frame), "covariates"),
    list(covariates.formula = vapply(made, deparse1, "", control = exact))
  )
}

covariate_terms <- function(formula, data) {
  if (length(formula) != 2 || "." %in% all.vars(formula)) {
    stop_input("A formula of `covariates` must be one-sided, like ~ age + sex.")
  }
  terms <- in_formula(stats::terms(with_plain_variables(formula, data)))
  has_bar <- any(c("|", "||") %in% all.names(formula))
  if (has_bar || !attr(terms, "intercept") || !is.null(attr(terms, "offset"))) {
    stop_input(
      "A formula of `covariates` cannot have `|` terms or an offset, and ",
      "keeps its intercept. For a mean for each person, write ~ factor(id)."
    )
  }
  terms
}

# A lone variable stays whole, since the engine treats a large factor cheaply.
term_columns <- function(terms, frame) {
  labels <- attr(terms, "term.labels")
  is_lone <- vapply(labels, function(label) {
    label %in% names(frame) && is.null(dim(frame[[label]]))
  }, NA)
  if (all(is_lone)) {
    return(as.list(frame)[labels])
  }
  design <- in_formula(stats::model.matrix(terms, frame))
  expanded <- attr(design, "assign") %in% which(!is_lone)
  c(
    as.list(frame)[labels[is_lone]],
    as.list(as.data.frame(design[, expanded, drop = FALSE]))
  )
}

# The same for new rows of a fit.
new_covariate_inputs <- function(fit, newdata, covariates, depth = NULL) {
  made <- fit[["stored"]][["input.covariates.formula"]]
  keys <- stored_keys(fit)
  if (length(unlist(keys)) > 0) newdata <- with_plain_keys(newdata, keys)
  kept <- c(unlist(keys), depth_column(fit, depth))
  if (!is.null(covariates) || is.null(made) || is.null(newdata)) {
    return(covariate_inputs(newdata, covariates, "newdata", kept))
  }
  formula <- stats::as.formula(made[[1]], env = globalenv())
  # A variable of the same name in the workspace must not stand in for a column.
  for (name in setdiff(all.vars(str2lang(made[[2]])), colnames(newdata))) {
    if (length(get0(name, globalenv())) != 1) {
      stop_input("`newdata` has no column '", name, "' for the covariates.")
    }
  }
  formula_covariates(newdata, formula, "newdata", kept, list(
    predvars = str2lang(made[[2]]),
    levels = eval(str2lang(made[[3]]), baseenv())
  ))
}
