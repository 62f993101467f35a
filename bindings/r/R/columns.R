# Classed vectors, read as their classes mean them.

# A vector, matrix or array of numbers, flags or text without its class. Cells
# that the class calls missing are NA, and names and dimensions stay. Factors,
# and whatever holds no such values (dates, lists), keep their class. With
# `ids`, an integer64 becomes text, since a double would lose digits.
plain_column <- function(x, ids = FALSE) {
  if (inherits(x, "AsIs")) oldClass(x) <- setdiff(oldClass(x), "AsIs")
  if (!is.object(x) || !is.atomic(x) || is.factor(x)) {
    return(x)
  }
  values <- class_values(x, ids)
  if (length(values) != length(x) || is.object(values)) {
    return(x)
  }
  dim(values) <- dim(x)
  dimnames(values) <- dimnames(x)
  if (is.null(dim(x))) names(values) <- names(x)
  values
}

# A data frame or list with plain columns. It keeps its class and row names.
plain_columns <- function(table, ids = FALSE) {
  class <- oldClass(table)
  table <- unclass(table)
  table[] <- lapply(table, plain_column, ids)
  oldClass(table) <- class
  table
}

# A vector read from a file has no methods until its package is loaded, so the
# classes whose bare values would mislead are read without them.
class_values <- function(x, ids) {
  if (inherits(x, c("haven_labelled", "labelled_spss"))) {
    labelled_values(x)
  } else if (!isS4(x) && inherits(x, "integer64")) {
    integer64_values(x, ids)
  } else if (inherits(x, c("difftime", "units"))) {
    bare_values(x)
  } else {
    values_by_methods(x)
  }
}

bare_values <- function(x) {
  attributes(x) <- NULL
  x
}

labelled_values <- function(x) {
  values <- bare_values(x)
  # is.na() also finds Stata's tagged missing values.
  missing <- is.na(values) | values %in% attr(x, "na_values", exact = TRUE)
  range <- attr(x, "na_range", exact = TRUE)
  if (length(range) == 2) {
    missing <- missing | (values >= range[[1]] & values <= range[[2]])
  }
  replace(values, which(missing), NA)
}

# Each double holds the bits of a signed integer, of which the least is NA.
integer64_values <- function(x, as_text) {
  bytes <- writeBin(as.double(bare_values(x)), raw(), endian = "little")
  words <- matrix(nrow = 4, readBin(
    bytes, "integer", 4 * length(x),
    size = 2, signed = FALSE, endian = "little"
  ))
  low <- words[1, ] + 2^16 * words[2, ]
  high <- words[3, ] + 2^16 * (words[4, ] - 2^16 * (words[4, ] >= 2^15))
  values <- if (as_text) integer64_digits(high, low) else 2^32 * high + low
  replace(values, high == -2^31 & low == 0, NA)
}

# With 2^32 = 42949 * 10^5 + 67296, both parts stay exact as doubles.
integer64_digits <- function(high, low) {
  sign <- ifelse(high < 0, -1, 1)
  rest <- sign * (67296 * high + low)
  leading <- sign * 42949 * high + rest %/% 1e5
  digits <- sprintf("%.0f%05.0f", abs(leading), rest %% 1e5)
  paste0(ifelse(high < 0, "-", ""), sub("^0+(.)", "\\1", digits))
}

# An S4 object has no methods or parent classes until its package is loaded.
load_home_package <- function(x) {
  home <- if (isS4(x)) attr(class(x), "package")
  if (!is.null(home) && home != ".GlobalEnv") {
    requireNamespace(home, quietly = TRUE)
  }
}

# NULL if the class does not say that it holds numbers, flags or text.
values_by_methods <- function(x) {
  load_home_package(x)
  convert <- if (is.numeric(x)) {
    as.double
  } else if (is.logical(x)) {
    as.logical
  } else if (is.character(x)) {
    as.character
  }
  if (!is.null(convert)) {
    tryCatch(
      replace(as.vector(convert(x)), which(as.vector(is.na(x))), NA),
      error = function(error) NULL
    )
  }
}
