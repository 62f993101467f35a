# How near the truth each package comes with its defaults, on 25 variables.
source("benchmarks/common/common.R")
library(ggmnative)

repeats <- 5

# nolint start: object_usage_linter.
# The data's own precision matrix, on the edges of at least 0.05.
cut_network <- function(data) {
  graph <- abs(cov2cor(solve(cor(data)))) > 0.05 & !diag(ncol(data))
  unname(gwishart_mode(graph, df = 3, inv_scale = cor(data)))
}

scale_free_precision <- function(p) {
  set.seed(1)
  graph <- matrix(0, p, p)
  for (node in 2:p) {
    earlier <- seq_len(node - 1)
    other <- sample(node - 1, 1, prob = pmax(rowSums(graph)[earlier], 1))
    graph[node, other] <- graph[other, node] <- 1
  }
  diag(p) - 0.9 * graph / max(eigen(graph)$values)
}

truths <- list(
  "`bfi`" = cut_network(problem_data("bfi")),
  Stocks = cut_network(problem_data("stocks_50")[, 1:25]),
  Chain = chain_precision(25), "Scale-free" = scale_free_precision(25)
)

# Each method gives a covariance matrix, and a probability for each edge.
from_precision <- function(precision, prob = precision != 0) {
  list(covariance = solve(precision), edge_prob = prob)
}
ours <- function(...) {
  function(data) without_convergence_warning(ggm_fit(data, ..., seed = 1))
}
one_by_one <- function(method) function(tables) lapply(tables, method)

methods <- list(
  Adaptive = one_by_one(ours(precision_prior = "adaptive")),
  "`df = \"learn\"`" = one_by_one(ours(df = "learn")),
  "`df = 3`" = one_by_one(ours(df = 3)),
  EBICglasso = one_by_one(function(data) {
    path <- suppressMessages(suppressWarnings(
      qgraph::EBICglasso(cor(data), nrow(data), returnAllResults = TRUE)
    ))
    sds <- apply(data, 2, sd)
    from_precision(path$optwi / outer(sds, sds), path$optnet != 0)
  }),
  GraphicalLassoCV = function(tables) {
    lapply(lasso_precisions(tables), from_precision)
  },
  BDgraph = one_by_one(function(data) {
    set.seed(1)
    standard <- scale(data)
    fit <- BDgraph::bdgraph(standard, cores = 1, verbose = FALSE)
    sds <- attr(standard, "scaled:scale")
    from_precision(fit$K_hat / outer(sds, sds), unclass(BDgraph::plinks(fit)))
  })
)

score <- function(answer, truth) {
  ratio <- solve(answer$covariance, solve(truth))
  prob <- answer$edge_prob[upper.tri(truth)]
  real <- truth[upper.tri(truth)] != 0
  c(
    loss = (sum(diag(ratio)) - determinant(ratio)$modulus - ncol(truth)) / 2,
    found = sum(prob > 0.5 & real), false = sum(prob > 0.5 & !real),
    brier = mean((prob - real)^2)
  )
}

cases <- expand.grid(
  Rows = c(100, 300, 1000), Truth = names(truths), stringsAsFactors = FALSE
)[2:1]
scores <- Map(function(name, rows) {
  set.seed(rows)
  truth <- truths[[name]]
  tables <- replicate(repeats, normal_rows(rows, truth), simplify = FALSE)
  sapply(methods, function(method) {
    rowMeans(sapply(method(tables), score, truth))
  })
}, cases$Truth, cases$Rows)

show <- function(title, cells, shown = names(methods)) {
  cat(title, "\n\n", sep = "")
  table <- do.call(rbind, lapply(unname(scores), function(x) cells(x[, shown])))
  print_table(cbind(cases, `colnames<-`(table, shown)))
}
least_in_bold <- function(row, format) {
  function(figures) {
    text <- sprintf(format, figures[row, ])
    ifelse(figures[row, ] == min(figures[row, ]), sprintf("**%s**", text), text)
  }
}
# nolint end

show("Kullback-Leibler loss:", least_in_bold("loss", "%.3f"))
edges <- sapply(truths, function(truth) sum(truth[upper.tri(truth)] != 0))
show(
  sprintf("Edges found (and false), of %s:", toString(edges)),
  function(x) sprintf("%.0f (%.1f)", x["found", ], x["false", ])
)
show(
  "Brier score, of the methods that give probabilities:",
  least_in_bold("brier", "%.4f"),
  setdiff(names(methods), c("EBICglasso", "GraphicalLassoCV"))
)

losses <- t(sapply(scores, function(x) x["loss", ]))
excess <- 100 * (losses[, 1] / apply(losses[, -1], 1, min) - 1)
lost <- sprintf(
  "%s with %d rows, to %s by %.1f%%", cases$Truth, cases$Rows,
  names(methods)[apply(losses, 1, which.min)], excess
)[excess > 0]
if (length(lost) == 0) lost <- "none"
cat(sprintf(
  "Cells in which the adaptive prior does not have the least loss: %s.\n",
  paste(lost, collapse = "; ")
))
