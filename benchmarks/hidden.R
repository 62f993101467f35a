# What hidden factors do for a graph. The genes need GGM_DATA.
source("benchmarks/common/common.R")
library(ggmnative)

# nolint start: object_usage_linter.
one_chain <- function(seed, factors) {
  set.seed(seed)
  truth <- chain_precision(40, 0.35)
  scores <- matrix(rnorm(300 * factors), 300)
  loadings <- matrix(rnorm(40 * factors, sd = 0.8), factors, 40)
  data <- normal_rows(300, truth) + scores %*% loadings
  count <- function(hidden) {
    fit <- without_convergence_warning(
      ggm_fit(data, precision_prior = "adaptive", hidden = hidden, seed = 1)
    )
    found <- fit$graph == 1
    c(sum(found & truth != 0) / 2, sum(found & truth == 0) / 2, fit$hidden)
  }
  c(count(0), count(6))
}

chains <- function() {
  print_table(do.call(rbind, lapply(c(3, 0), function(factors) {
    means <- rowMeans(sapply(1:5, one_chain, factors))
    data.frame(
      "True factors" = factors,
      Without = sprintf("%.1f (%.1f)", means[1], means[2]),
      "`hidden = 6`" = sprintf("%.1f (%.1f)", means[3], means[4]),
      "Factors in use" = sprintf("%.1f", means[5]),
      check.names = FALSE
    )
  })))
}

genes <- function() {
  folder <- file.path(Sys.getenv("GGM_DATA"), "ecoli")
  if (!dir.exists(folder)) {
    return(cat("Skipped, since GGM_DATA is not set.\n"))
  }
  expression <- read.csv(file.path(folder, "expression.csv"))[-1]
  operons <- as.matrix(read.csv(file.path(folder, "adjacent_genes.csv"))[1:2])
  set.seed(2)
  chosen <- unique(c(t(operons[sample(nrow(operons), 70), ])))
  others <- sample(setdiff(names(expression), chosen), 200 - length(chosen))
  data <- normal_scores(expression[c(chosen, others)])
  operons <- operons[rowSums(matrix(operons %in% colnames(data), , 2)) == 2, ]
  fitted <- sample(nrow(data), 400)
  row <- function(name, ...) {
    run <- convergence_run(name, data[fitted, ], ...)
    fit <- run$fit
    sweeps <- fit$chains * (fit$iter + fit$warmup)
    data.frame(
      Model = name, Edges = rounded(sum(fit$graph) / 2, 4),
      Operons = sprintf("%d of %d", sum(fit$graph[operons]), nrow(operons)),
      "Held-out log density" =
        sprintf("%.1f", mean(ggm_log_density(fit, data[-fitted, ]))),
      "Factors in use" = if (is.null(fit$hidden)) "" else rounded(fit$hidden),
      "ms a sweep" = rounded(1000 * run$seconds / sweeps),
      run$row[c("Sweeps", "Converged", "ESS of the edge count", "CPU seconds")],
      check.names = FALSE
    )
  }
  print_table(rbind(
    row("`df = 3`"),
    row("`df = \"learn\"`", df = "learn", chains = 2, iter = 500),
    row("`hidden = \"learn\"`", hidden = "learn")
  ))
}
# nolint end

run_parts(
  list(chains = chains, genes = genes),
  list(
    chains = "Edges found (and false), of the chain's 39:",
    genes = "200 genes:"
  )
)
