# Sequencing counts: known graphs on real margins, real tables, and the cost of
# a sweep. All but the last need GGM_DATA.
source("benchmarks/common/common.R")
library(ggmnative)

# nolint start: object_usage_linter.
gut_counts <- function() as.matrix(read_data("microbiome/american_gut.csv")[-1])

cell_counts <- function() {
  as.matrix(read_data("single_cell/counts.csv")[-(1:2)])[, seq(5, 500, 12)]
}

random_precision <- function(p, edges) {
  k <- matrix(0, p, p)
  signs <- sample(c(-1, -1, 1), edges, TRUE)
  k[sample(which(upper.tri(k)), edges)] <- signs * runif(edges, 0.2, 0.4)
  k <- k + t(k)
  k + diag(max(1, 0.2 - min(eigen(k)$values)), p)
}

# The shares have the real table's margins, and the precision's copula.
simulated_counts <- function(real, precision, n, fraction = 1) {
  ranks <- pnorm(t(t(normal_rows(n, precision)) / sqrt(diag(solve(precision)))))
  shares <- vapply(seq_len(ncol(real)), function(j) {
    quantile(real[, j] / rowSums(real), ranks[, j], names = FALSE)
  }, numeric(n))
  depths <- ceiling(fraction * sample(rowSums(real), n, TRUE))
  t(vapply(seq_len(n), function(i) {
    rmultinom(1, depths[i], shares[i, ] + 1e-12)[, 1]
  }, numeric(ncol(real))))
}

short_fit <- function(data, ..., fit = ggm_fit) {
  suppressWarnings(suppressMessages(
    fit(data, ..., chains = 2, iter = 1000, warmup = 300, seed = 1)
  ))
}

thinned <- function(counts) {
  kept <- 0.1^runif(nrow(counts))
  counts[] <- rbinom(length(counts), counts, kept)
  counts[rowSums(counts) > 0, colSums(counts) > 0]
}

one_table <- function(seed, real, p, n, has_edges, fraction) {
  set.seed(seed)
  real <- real[, sort(sample(ncol(real), p))]
  truth <- random_precision(p, if (has_edges) p else 0)
  counts <- simulated_counts(real[rowSums(real) > 0, ], truth, n, fraction)
  seen <- colSums(counts) > 0
  counts <- counts[, seen]
  is_edge <- truth[seen, seen] != 0
  tally <- function(graph) c(sum(graph & is_edge), sum(graph & !is_edge)) / 2
  fit <- short_fit(counts, type = "counts")
  logs <- log(counts + 1)
  c(
    mean(counts == 0),
    tally(short_fit(counts, type = "copula", df = "learn")$graph),
    tally(short_fit(logs - rowMeans(logs), precision_prior = "adaptive")$graph),
    tally(fit$graph), tally(suppressMessages(ggm_select(fit, fdr = 0.05)))
  )
}

known_graphs <- function() {
  settings <- list(
    "American Gut, 289 x 60" = list(gut_counts(), 60, 289, 1),
    "Single cells, 600 x 42" = list(cell_counts(), 42, 600, 1),
    "The same, a tenth of the depth" = list(cell_counts(), 42, 600, 0.1)
  )
  row <- function(name, has_edges) {
    own <- settings[[name]]
    means <- rowMeans(sapply(
      1:20, one_table, own[[1]], own[[2]], own[[3]], has_edges, own[[4]]
    ))
    found <- function(at) sprintf("%.1f (%.1f)", means[at], means[at + 1])
    data.frame(
      Margins = name, Zeros = sprintf("%.0f%%", 100 * means[1]),
      Edges = has_edges * own[[2]], Copula = found(2),
      "Centred log ratios" = found(4), "`\"counts\"`" = found(6),
      "The same, at `fdr = 0.05`" = found(8),
      check.names = FALSE
    )
  }
  names <- rep(names(settings), each = 2)
  print_table(do.call(rbind, Map(row, names, c(FALSE, TRUE))))
}

null_data <- function() {
  gut <- gut_counts()[, seq(1, 120, 2)]
  gut <- gut[rowSums(gut) > 0, ]
  fit <- function(counts) short_fit(counts, type = "counts")
  whole <- fit(gut)
  runs <- sapply(1:10, function(seed) {
    set.seed(seed)
    empty <- simulated_counts(gut, diag(60), 289)
    real <- fit(thinned(gut))
    was <- whole$edges[whole$edges$evidence == "absent", ]
    is <- real$edges[real$edges$evidence == "present", ]
    halves <- sample(2, nrow(gut), TRUE)
    few <- gut[, 1:20]
    few[halves == 2, ] <- rbinom(20 * sum(halves == 2), few[halves == 2, ], 0.2)
    kept <- rowSums(few) > 0
    both <- short_fit(
      few[kept, ], halves[kept], type = "counts", fit = ggm_compare
    )
    strength <- both$strength[2, c("difference_lower", "difference_upper")]
    c(
      sum(fit(thinned(empty))$graph) / 2, sum(real$graph) / 2,
      nrow(merge(was, is, by = c("from", "to"))),
      sum(both$difference_prob > 0.5) / 2, prod(strength) > 0
    )
  })
  print_table(data.frame(
    Check = c(
      "Edges in thinned tables without any association",
      sprintf(
        "Edges in the thinned real table (unthinned: %d)", sum(whole$graph) / 2
      ),
      "Pairs that thinning took from \"absent\" to \"present\"",
      "Differences between random halves, one at a fifth of the depth",
      "Share of their intervals for the strength that miss zero"
    ),
    "Mean of 10" = sprintf("%.1f", rowMeans(runs)), check.names = FALSE
  ))
}

real_tables <- function() {
  oaks <- read_data("microbiome/oaks_counts.csv")[-1]
  tree <- read_data("microbiome/oaks_covariates.csv")["tree"]
  row <- function(name, data, ...) {
    elapsed <- system.time(
      run <- convergence_run(name, data, type = "counts", ...)
    )[["elapsed"]]
    data.frame(
      run$row[1:4], Edges = sum(run$fit$graph) / 2,
      "Poorly mixed" = sprintf(
        "%d of %s", length(run$fit$poorly_mixed),
        rounded(nrow(run$fit$diagnostics), 5)
      ),
      Seconds = rounded(elapsed), check.names = FALSE
    )
  }
  print_table(rbind(
    row("American Gut, 289 x 127", gut_counts()),
    row("Oaks, 116 x 114, by `tree`", oaks, covariates = tree),
    row(
      "The same, with known depths", oaks, covariates = tree,
      depth = read_data("microbiome/oaks_offsets.csv")[-1]
    )
  ))
}

sweeps <- function() {
  set.seed(1)
  n <- c(1250, 5000, 20000)
  rates <- exp(t(t(normal_rows(max(n), chain_precision(200))) + rnorm(200)))
  counts <- matrix(rpois(length(rates), rates * rlnorm(max(n), 0, 0.5)), max(n))
  ms <- vapply(n, function(cells) {
    run <- function(iter) {
      cpu_seconds(without_convergence_warning(ggm_fit(
        counts[seq_len(cells), ], type = "counts", chains = 1, cores = 1,
        warmup = 40, iter = iter, thin = iter / 10, seed = 1
      )))
    }
    1000 * (run(110) - run(10)) / 100
  }, 0)
  print_table(data.frame(
    Cells = rounded(n, 5), "ms a sweep" = rounded(ms),
    "Microseconds a cell" = rounded(1000 * ms / n), check.names = FALSE
  ))
}
# nolint end

run_parts(
  list(
    graphs = with_data(known_graphs), null = with_data(null_data),
    real = with_data(real_tables), sweeps = sweeps
  ),
  list(
    graphs = "Edges found (and false), as means of 20 tables:",
    null = "Thinning, on 60 taxa of the American Gut:",
    real = "Default runs, on two cores:",
    sweeps = "One chain, on 200 simulated genes:"
  )
)
