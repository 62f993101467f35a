# What the benchmarks share. They run from the root of the checkout.

normal_scores <- function(x) {
  scale(apply(x, 2, function(v) qnorm(rank(v) / (length(v) + 1))))
}

dataset <- function(name, package) {
  get(utils::data(list = name, package = package, envir = environment()))
}

stock_returns <- function(columns) {
  diff(log(dataset("stockdata", "huge")$data))[, columns]
}

# Normal scores, without names: some of the data sets repeat theirs.
problem_data <- function(name) {
  unname(normal_scores(switch(name,
    bfi = as.matrix(na.omit(dataset("bfi", "psych")[1:25])),
    stocks_50 = stock_returns(1:50),
    other_50 = stock_returns(201:250),
    stocks_100 = stock_returns(1:100),
    genes = dataset("geneExpression", "BDgraph"),
    stocks_452 = stock_returns(1:452)
  )))
}

cpu_seconds <- function(code) {
  sum(system.time(code, gcFirst = FALSE)[c("user.self", "sys.self")])
}

without_convergence_warning <- function(code) {
  suppressWarnings(code, classes = "ggmnative_convergence_warning")
}

print_table <- function(table) {
  row <- function(cells) cat("|", paste(cells, collapse = " | "), "|\n")
  row(names(table))
  row(rep("---", ncol(table)))
  for (i in seq_len(nrow(table))) row(unlist(table[i, ]))
  cat("\n")
}

rounded <- function(x, digits = 2) {
  trimws(formatC(signif(x, digits), digits, format = "fg", big.mark = ","))
}
