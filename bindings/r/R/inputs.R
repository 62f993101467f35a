# R values as the engine's named arrays.

# NULL is left out, so that the engine's default applies. The dimnames of `x`
# become `x:0`, `x:1`; a ggm_beta() becomes `x.beta`, a ggm_hubs() `x.hubs`,
# and a ggm_blocks() `x.blocks` and `x.groups`. A single value is a scalar,
# unless as.array() has made it a vector.
encode_inputs <- function(inputs) {
  join(Map(encode_input, names(inputs), inputs))
}

# One named list from a list of them.
join <- function(lists) {
  do.call(c, c(list(list()), unname(lists)))
}

entry <- function(name, value) {
  structure(list(value), names = name)
}

encode_input <- function(name, value) {
  if (is.null(value)) {
    return(list())
  }
  if (is_stored(name)) {
    return(entry(name, value))
  }
  if (inherits(value, "ggmnative_beta")) {
    return(entry(paste0(name, ".beta"), c(value$a, value$b)))
  }
  if (inherits(value, "ggmnative_hubs")) {
    return(entry(paste0(name, ".hubs"), c(value$a, value$b)))
  }
  if (inherits(value, "ggmnative_blocks")) {
    return(c(
      entry(paste0(name, ".blocks"), c(value$a, value$b)),
      encode_input(paste0(name, ".groups"), value$groups)
    ))
  }
  if (grepl(square_inputs, name)) value <- with_row_names(value)
  value <- as_plain_array(value)
  c(entry(name, encode_values(name, value)), encode_labels(name, value))
}

square_inputs <- "^(cov|scatter|graph|inv_scale|(edge|difference)_prior)(_|$)"

# A square table from a file has its row names in a first column.
with_row_names <- function(table) {
  if (!is.data.frame(table) || ncol(table) != nrow(table) + 1) {
    return(table)
  }
  first <- as.vector(as_ids(table[[1]]))
  headers <- suppressWarnings(as.numeric(sub("^X", "", names(table)[-1])))
  rest <- plain_columns(as.data.frame(table)[-1])
  has_names <- is.character(first) || identical(as.double(first), headers)
  if (!has_names || !all(vapply(rest, is_weights, NA))) {
    return(table)
  }
  if (is.numeric(first)) first <- format(first, scientific = FALSE, trim = TRUE)
  structure(as.matrix(rest), dimnames = list(first, names(rest)))
}

is_weights <- function(x) is.numeric(x) || is.logical(x)

as_plain_array <- function(value) {
  # A Matrix read from a file has methods only once its package is loaded.
  if (isS4(value) && identical(attr(class(value), "package"), "Matrix")) {
    return(Matrix::as.matrix(value))
  }
  if (is.data.frame(value)) {
    return(as.matrix(plain_columns(value)))
  }
  plain_column(value)
}

encode_values <- function(name, value) {
  if (is.character(value) || is.factor(value)) {
    return(encode_text(name, value))
  }
  if (is.raw(value)) {
    return(value)
  }
  if (is.object(value) || !(is.numeric(value) || is.logical(value))) {
    stop_input("`", name, "` cannot be ", describe(value), ".")
  }
  encode_numbers(value)
}

# Only a double can be missing.
encode_numbers <- function(value) {
  if (!is.double(value) && anyNA(value)) {
    return(structure(as.double(value), dim = dim(value)))
  }
  value
}

encode_text <- function(name, value) {
  if (anyNA(value)) stop_input("`", name, "` must not be NA.")
  structure(as_utf8(value), dim = dim(value))
}

encode_labels <- function(name, value) {
  labels <- dimnames(value)
  if (is.null(dim(value)) && length(value) > 1) labels <- list(names(value))
  axes <- which(lengths(labels) > 0)
  structure(
    lapply(labels[axes], as_labels),
    names = sprintf("%s:%d", name, axes - 1L)
  )
}

# A text vector in which a missing value is empty.
as_labels <- function(text) {
  text <- as_utf8(text)
  text[is.na(text)] <- ""
  as.array(text)
}

as_utf8 <- function(text) {
  text <- as.character(text)
  # In the C locale enc2utf8() would escape text that is UTF-8 already.
  in_c_locale <- Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")
  unmarked <- Encoding(text) %in% c("bytes", if (in_c_locale) "unknown")
  convert <- !(unmarked & validUTF8(text))
  text[convert] <- enc2utf8(text[convert])
  if (length(text) > 0) Encoding(text) <- "UTF-8"
  text
}
