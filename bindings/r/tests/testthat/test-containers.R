counts <- sapply(round(swiss[1:4]), as.integer)

test_that("every container of the same numbers gives the same fit", {
  frame <- as.data.frame(counts)
  one_column_matrix <- frame
  one_column_matrix$Fertility <- matrix(frame$Fertility)
  containers <- list(
    counts, frame, as.list(frame), one_column_matrix,
    tibble::as_tibble(frame), data.table::as.data.table(frame),
    Matrix::Matrix(counts), Matrix::Matrix(counts, sparse = TRUE),
    stats::ts(counts, start = 1888), as.table(counts)
  )
  expected <- quick_fit(counts * 1)
  for (data in containers) expect_identical(quick_fit(data), expected)
})

test_that("columns reach the engine as numbers, kinds and text", {
  inputs <- encode_inputs(table_inputs(data.frame(
    number = c(1L, NA, 3L),
    flag = c(TRUE, FALSE, NA),
    grade = ordered(c("high", NA, "low"), c("low", "unseen", "high")),
    group = factor(c("b", "a", "b")),
    word = c("1,5", NA, "x")
  )))
  expect_equal(
    unname(inputs$data),
    cbind(c(1, NA, 3), c(1, 0, NA), c(3, NA, 1), c(2, 1, 2), NA)
  )
  expect_equal(lapply(inputs[-1], as.vector), list(
    "data:1" = c("number", "flag", "grade", "group", "word"),
    data.kinds = c("numeric", "logical", "ordered", "factor", "text"),
    data.text.2 = c("low", "unseen", "high"),
    data.text.3 = c("a", "b"),
    data.text.4 = c("1,5", "", "x")
  ))
})

test_that("a matrix keeps its kind and its missing values", {
  flags <- encode_inputs(table_inputs(matrix(c(TRUE, NA, FALSE, TRUE), 2)))
  expect_identical(flags$data, matrix(c(1, NA, 0, 1), 2))
  expect_identical(as.vector(flags$data.kinds), c("logical", "logical"))
  whole <- encode_inputs(table_inputs(matrix(c(1L, NA, 3L, 4L), 2)))
  expect_identical(whole, list(data = matrix(c(1, NA, 3, 4), 2)))
})

test_that("names in any encoding come back as they were", {
  names <- c("gr\u00f6\u00dfe", "\u5e74\u9f62", "caf\u00e9", "a.b/c:0")
  given <- names
  given[[1]] <- iconv(names[[1]], "UTF-8", "latin1")
  Encoding(given[[3]]) <- "bytes"
  colnames(counts) <- given
  fit <- quick_fit(counts)
  expect_identical(colnames(fit$edge_prob), names)
  expect_setequal(unlist(ggm_edges(fit)[c("from", "to")]), names)
})

test_that("unmarked UTF-8 survives the C locale", {
  withr::local_locale(c(LC_CTYPE = "C"))
  bytes <- charToRaw("caf\u00e9")
  expect_identical(charToRaw(as_utf8(rawToChar(bytes))), bytes)
})

test_that("empty names are filled in, and repeated ones refused", {
  colnames(counts) <- c("a", "", NA, "d")
  expect_identical(rownames(quick_fit(counts)$graph), c("a", "V2", "V3", "d"))
  expect_identical(rownames(quick_fit(unname(counts))$graph), paste0("V", 1:4))
  colnames(counts) <- c("twin", "b", "twin", "d")
  expect_input_error(quick_fit(counts), "twin")
})
