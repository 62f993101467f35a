# The simulation study of Dobra, Lenkoski and Rodriguez (2011): 100 matrices of
# 5 x 10, with a wheel between the rows and a cycle between the columns.
# Usage: Rscript simulation-study.R [REPETITIONS]
library(ggmnative)

cycle <- function(p) {
  distance <- abs(outer(1:p, 1:p, "-"))
  distance == 1 | distance == p - 1
}
row_graph <- rbind(c(FALSE, rep(TRUE, 4)), cbind(TRUE, cycle(4)))
col_graph <- cycle(10)
root <- chol((diag(10) + 0.4 * col_graph) %x% (diag(5) + 0.4 * row_graph))

one_repetition <- function(seed) {
  set.seed(seed)
  data <- array(t(backsolve(root, matrix(rnorm(5000), 50))), c(100, 5, 10))
  fit <- ggm_matrix(data,
    prior = "paper", center = FALSE, edge_prior = 0.5, seed = seed
  )
  absent <- function(graph) upper.tri(graph) & !graph
  c(
    true_edge = mean(
      c(fit$row$edge_prob[row_graph], fit$col$edge_prob[col_graph])
    ),
    false_row_edge = mean(fit$row$edge_prob[absent(row_graph)]),
    false_col_edge = mean(fit$col$edge_prob[absent(col_graph)]),
    row_diagonal = mean(diag(fit$row$precision)),
    row_edge = mean(fit$row$precision[row_graph]),
    col_diagonal = mean(diag(fit$col$precision)[-1]),
    col_edge = mean(fit$col$precision[col_graph])
  )
}

repetitions <- as.integer(c(commandArgs(trailingOnly = TRUE), 100)[[1]])
results <- sapply(seq_len(repetitions), one_repetition)
print(round(cbind(
  mean = rowMeans(results),
  std_error = apply(results, 1, sd) / sqrt(repetitions)
), 4))
