# A formula, or a list of them, as the inputs `y`, `x` and `offset`.

# Returns the `inputs`, and what applies the formula to new data. `reserved` are
# the columns that a `.` in a formula leaves out.
formula_model <- function(formula, data, reserved) {
  formulas <- if (is.list(formula)) formula else list(formula)
  has_two_sides <- function(f) inherits(f, "formula") && length(f) == 3
  if (length(formulas) == 0 || !all(vapply(formulas, has_two_sides, NA))) {
    stop_input(
      "`formula` must be like cbind(a, b) ~ x, or a list like ",
      "list(a ~ x, b ~ z)."
    )
  }
  formulas <- lapply(formulas, with_plain_variables, data)
  data <- plain_variables(data, formulas)
  outcomes <- lapply(formulas, outcome_columns, data)
  reserved <- c(reserved, unlist(lapply(formulas, function(f) all.vars(f[-3]))))
  designs <- lapply(formulas, design_of, data, reserved)

  inputs <- table_inputs(join(outcomes), "y")
  rownames(inputs$y) <- row_ids(data)
  inputs$y.source <- "data"
  shares <- if (is.list(formula)) lengths(outcomes)
  codings <- lapply(designs, `[[`, "coding")
  # Written out, and without an environment, which a saved fit would drag along.
  written <- Map(function(given, coding) {
    call("~", given[[2]], coding$terms[[2]])
  }, formulas, codings)
  list(
    inputs = c(inputs, list(intercept = FALSE), design_inputs(designs, shares)),
    formulas = if (is.list(formula)) written else written[[1]],
    codings = codings, shares = shares
  )
}

# `shares` counts the outcomes of each design, unless one serves them all.
design_inputs <- function(designs, shares) {
  suffixes <- ""
  if (!is.null(shares)) {
    designs <- rep(designs, shares)
    suffixes <- paste0(".", seq_along(designs) - 1)
  }
  join(Map(function(design, suffix) {
    c(
      table_inputs(design$x, paste0("x", suffix)),
      entry(paste0("x", suffix, ".source"), "data"),
      entry(paste0("offset", suffix), design$offset)
    )
  }, designs, suffixes))
}

# cbind() itself would turn a factor into its codes, and lose computed names.
outcome_columns <- function(formula, data) {
  left <- formula[[2]]
  is_cbind <- is.call(left) && identical(left[[1]], quote(cbind))
  parts <- if (is_cbind) as.list(left)[-1] else list(left)
  labels <- if (is.null(names(parts))) character(length(parts)) else
    names(parts)
  join(Map(function(part, label) {
    value <- plain_column(in_formula(eval(part, data, environment(formula))))
    if (!nzchar(label)) label <- deparse1(part)
    if (NROW(value) != nrow(data)) {
      stop_input("The outcome '", label, "' must have a value for each row.")
    }
    if (length(dim(value)) < 2) {
      return(entry(label, value))
    }
    names <- colnames(value)
    if (is.null(names)) names <- paste0(label, seq_len(ncol(value)))
    if (ncol(value) == 1) names <- label
    structure(as.list(as.data.frame(value)), names = names)
  }, parts, labels))
}

design_of <- function(formula, data, reserved) {
  free <- data[setdiff(names(data), reserved)]
  terms <- in_formula(stats::terms(formula[-2], data = free))
  refuse_random_effects(terms, data)
  frame <- plain_columns(in_formula(stats::model.frame(
    terms, data,
    na.action = stats::na.pass, drop.unused.levels = TRUE
  )))
  for (name in names(frame)) refuse_misread(frame[[name]], name)
  # The engine refuses these columns, and can then name them.
  unusable <- Filter(is_unusable_covariate, as.list(frame))
  if (length(unusable) > 0) {
    return(list(x = lapply(unusable[1], as_refused_column)))
  }
  x <- in_formula(stats::model.matrix(terms, frame))
  list(
    x = x, offset = unname(stats::model.offset(frame)),
    coding = coding_of(frame, x, names(data))
  )
}

coding_of <- function(frame, x, columns) {
  terms <- attr(frame, "terms")
  environment(terms) <- emptyenv()
  variables <- as.list(attr(terms, "variables"))[-1]
  is_offset <- seq_along(variables) %in% attr(terms, "offset")
  used <- function(parts) intersect(columns, unlist(lapply(parts, all.vars)))
  list(
    terms = terms, levels = stats::.getXlevels(terms, frame),
    classes = vapply(frame, stats::.MFclass, ""),
    contrasts = attr(x, "contrasts"), columns = used(variables),
    offset_columns = setdiff(used(variables), used(variables[!is_offset]))
  )
}

# model.frame() would take the bar for "or", which it is only between flags.
refuse_random_effects <- function(terms, data) {
  is_flag <- function(part) {
    is.logical(try(eval(part, data, environment(terms)), silent = TRUE))
  }
  for (term in as.list(attr(terms, "variables"))[-1]) {
    is_bar <- is.call(term) && deparse1(term[[1]]) %in% c("|", "||")
    if (is_bar && !all(vapply(as.list(term)[-1], is_flag, NA))) {
      stop_input(
        "`|` terms, such as (", deparse1(term), "), are not supported: the ",
        "only random effects are the regions' own, which every fit has. Leave ",
        "the term out, or add the grouping as a factor."
      )
    }
  }
}

is_unusable_covariate <- function(column) {
  if (is.character(column) || is.factor(column)) {
    anyNA(column) || length(unique(column)) < 2
  } else {
    is.logical(column) && anyNA(column)
  }
}

# model.matrix() would make a factor with a level for each number.
refuse_misread <- function(column, name) {
  if (!is.character(column)) {
    return()
  }
  if (mean(grepl("^ *[-+]?[0-9][0-9., ]*%?$", column)) > 0.5) {
    cells <- column[!is.na(column)]
    odd <- cells[[which.max(is.na(suppressWarnings(as.numeric(cells))))]]
    stop_input(
      "Column '", name, "' of `data` is text, such as '", odd, "'. Convert it ",
      "to numbers, or make it a factor."
    )
  }
}

as_refused_column <- function(column) {
  if (is.character(column)) factor(column) else column
}

in_formula <- function(code) {
  tryCatch(code, error = function(error) {
    stop_input("The formula cannot be used: ", conditionMessage(error), ".")
  })
}
