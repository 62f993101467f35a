# From 1,146 genes to 20,000 variables, on two cores. It takes about an hour.
# Usage: Rscript benchmarks/transcriptome.R [PART...], as named at the end.
library(ggmnative)
source("benchmarks/common/common.R")

# nolint start: object_usage_linter. It cannot see what source() defines.
ecoli <- function() {
  run <- measured_fit(ecoli_genes(), hidden = "learn", iter = "auto")
  fit <- run$fit
  operons <- as.matrix(read_data("ecoli/adjacent_genes.csv")[1:2])
  count <- fit$diagnostics[fit$diagnostics$variable == "n_edges", ]
  data.frame(
    check.names = FALSE, Minutes = rounded(run$minutes),
    Sweeps = rounded(fit$warmup + fit$iter, 4), Converged = fit$converged,
    "Kept draws" = fit$chains * (fit$iter %/% fit$thin),
    "R-hat of the edge count" = sprintf("%.2f", count$rhat),
    "`mcse`" = rounded(fit$mcse), "Factors in use" = round(fit$hidden),
    Edges = rounded(sum(fit$graph) / 2, 5),
    "Operon pairs" = paste(sum(fit$graph[operons]), "of", nrow(operons))
  )
}

leukaemia <- function() {
  data <- normal_scores(t(Biobase::exprs(dataset("ALL", "ALL"))))
  run <- measured_fit(data,
    hidden = "learn", storage = "sparse", chains = 2, warmup = 8, iter = 8
  )
  shares <- colMeans(ggm_draws(run$fit, "partial_cor") != 0)
  counts <- ggm_draws(run$fit, "n_edges")
  own <- shares > 0.5
  data.frame(
    check.names = FALSE, Minutes = rounded(run$minutes),
    "Peak GB" = rounded(run$peak_gb), Converged = run$fit$converged,
    "Edges a draw, first to last" = paste(
      rounded(rowMeans(counts[c(1, nrow(counts)), , 1]), 3), collapse = " to "
    ),
    Edges = rounded(sum(run$fit$graph) / 2, 6),
    "Each chain's" = paste(rounded(rowSums(own), 6), collapse = " and "),
    "In both" = rounded(sum(own[1, ] & own[2, ]), 6)
  )
}

simulated <- function(p = 20000) {
  problem <- sparse_problem(p, 500)
  run <- measured_fit(problem$data,
    precision_prior = "adaptive", storage = "sparse", chains = 2, warmup = 2,
    iter = 1
  )
  found <- sum(run$fit$graph[problem$ends])
  data.frame(
    check.names = FALSE, "Peak GB" = rounded(run$peak_gb, 3),
    "True edges" = rounded(nrow(problem$ends)), Found = rounded(found, 5),
    False = rounded(sum(run$fit$graph) / 2 - found, 5)
  )
}

alone <- function(part) function() print_table(in_process(part))
# nolint end

run_parts(
  list(
    ecoli = with_data(alone(ecoli)), leukaemia = alone(leukaemia),
    simulated = alone(simulated)
  ),
  list(
    ecoli = "1,146 genes of *E. coli*:",
    leukaemia = "12,625 probe sets, after 16 sweeps:",
    simulated = "20,000 simulated variables, after three sweeps:"
  )
)
