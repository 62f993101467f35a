# Bioconductor's containers, which know which side holds the variables.

# The samples as rows. Those of the `wanted` names that are among the samples'
# annotations become columns too.
unpack_container <- function(data, wanted = NULL, name = "data", type = NULL) {
  if (!isS4(data)) {
    return(data)
  }
  load_home_package(data)
  if (inherits(data, c("phyloseq", "otu_table"))) {
    values <- phyloseq::otu_table(data)@.Data
    if (phyloseq::taxa_are_rows(data)) values <- t(values)
    notes <- if (inherits(data, "phyloseq")) phyloseq::sample_data(data, FALSE)
  } else if (inherits(data, "SummarizedExperiment")) {
    values <- t(as.matrix(only_assay(data, name, type)))
    notes <- SummarizedExperiment::colData(data)
  } else {
    return(data)
  }
  wanted <- setdiff(intersect(wanted, names(notes)), colnames(values))
  if (length(wanted) == 0) {
    return(values)
  }
  table <- as.data.frame(values)
  table[wanted] <- lapply(wanted, function(column) notes[[column]])
  table
}

# New samples bring the annotations that the fit took from its own.
unpack_newdata <- function(fit, newdata, covariates, depth) {
  stored <- fit[["stored"]]
  formula <- stored[["input.covariates.formula"]]
  if (is.null(covariates)) {
    covariates <- if (is.null(formula)) stored[["input.covariates"]] else
      stats::as.formula(formula[[1]])
  }
  wanted <- c(mentioned_columns(covariates), depth_column(fit, depth))
  unpack_container(newdata, wanted, "newdata", fit[["type"]])
}

only_assay <- function(data, name, type) {
  names <- SummarizedExperiment::assayNames(data)
  if (identical(type, "counts") && "counts" %in% names) {
    return(SummarizedExperiment::assay(data, "counts"))
  }
  count <- length(SummarizedExperiment::assays(data))
  if (count != 1) {
    stop_input(
      "`", name, "` has ", count, " assays. Pass one, with the samples as ",
      "rows: t(assay(", name, ", \"", c(names, "name")[[1]], "\"))."
    )
  }
  SummarizedExperiment::assay(data)
}

# The names of columns that an argument may mention.
mentioned_columns <- function(argument) {
  if (inherits(argument, "formula")) all.vars(argument) else
    if (is.character(argument)) argument
}
