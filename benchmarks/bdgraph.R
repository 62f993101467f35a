# Efficiency and accuracy beside BDgraph. Every run is a process on one core.
library(ggmnative)
source("benchmarks/common/common.R")

# BDgraph's iterations a run. A third are warm-up, as in our defaults.
problems <- data.frame(
  row.names = c("bfi", "stocks_50", "other_50", "stocks_100", "genes"),
  label = c(
    "bfi, 25 items", "Stocks 1 to 50", "Stocks 201 to 250", "Stocks 1 to 100",
    "100 genes"
  ),
  bdmcmc = c(15000, 9000, 9000, 9000, 9000),
  rjmcmc = c(45000, 24000, 24000, 24000, 24000),
  runs = c(4, 3, 3, 2, 2)
)

upper <- function(x) x[upper.tri(x)]

# Each takes a scatter matrix, and returns the pairs' probabilities.
ours <- function(scatter, n, prior, seed, ...) {
  upper(without_convergence_warning(ggm_fit(
    scatter = scatter, n = n, edge_prior = prior, seed = seed, cores = 1, ...
  ))$edge_prob)
}

theirs <- function(scatter, n, prior, seed, algorithm, iter) {
  set.seed(seed)
  utils::capture.output(fit <- BDgraph::bdgraph(
    scatter,
    n = n, algorithm = algorithm, iter = iter, burnin = iter %/% 3,
    g.prior = prior, cores = 1, verbose = FALSE
  ))
  upper(fit$p_links)
}

# A sample variance s^2 from r runs has a variance of about 2 s^4 / (r + 1).
efficiency <- function(runs, sampler) {
  results <- parallel::mclapply(seq_len(runs), function(seed) {
    seconds <- cpu_seconds(prob <- sampler(seed))
    list(seconds = seconds, prob = prob)
  }, mc.cores = getOption("mc.cores", 2), mc.preschedule = FALSE)
  prob <- sapply(results, `[[`, "prob")
  variances <- apply(prob, 1, var)
  seconds <- mean(sapply(results, `[[`, "seconds"))
  c(
    value = 1 / (mean(variances) * seconds),
    error = sqrt(sum(2 * variances^2 / (runs + 1))) / sum(variances),
    seconds = seconds, sd = sqrt(mean(variances)), edges = sum(prob) / runs
  )
}

compare <- function(name) {
  data <- problem_data(name)
  scatter <- crossprod(data)
  n <- nrow(data) - 1
  setting <- problems[name, ]
  own <- efficiency(6, function(seed) ours(scatter, n, 0.2, seed))
  peers <- sapply(c("bdmcmc", "rjmcmc"), function(algorithm) {
    efficiency(setting$runs, function(seed) {
      theirs(scatter, n, 0.2, seed, algorithm, setting[[algorithm]])
    })
  })
  best <- which.max(peers["value", ])
  peer <- peers[, best]
  ratio <- own[["value"]] / peer[["value"]]
  spread <- exp(1.96 * sqrt(own[["error"]]^2 + peer[["error"]]^2))
  both <- function(what, digits = 2) {
    paste(rounded(own[[what]], digits), "/", rounded(peer[[what]], digits))
  }
  message(name, ": ", round(ratio), " times ", names(best))
  data.frame(
    ratio = ratio, lower = ratio / spread, upper = ratio * spread,
    algorithm = names(best), seconds = both("seconds"), sd = both("sd"),
    edges = both("edges", 3)
  )
}

plot_ratios <- function(found) {
  png("docs/images/efficiency.png", 1400, 640, res = 170)
  on.exit(dev.off())
  par(mar = c(4.5, 9.5, 1, 1), las = 1)
  at <- rev(seq_len(nrow(found)))
  plot(found$ratio, at,
    log = "x", xlim = c(1, 2 * max(found$upper)), ylim = c(0.5, max(at) + 0.7),
    pch = 19, col = "#0072B2", axes = FALSE, ylab = "",
    xlab = "Efficiency relative to BDgraph, with 95% intervals"
  )
  segments(found$lower, at, found$upper, col = "#0072B2", lwd = 2)
  text(found$ratio, at, rounded(found$ratio), pos = 3, cex = 0.8)
  abline(v = 1, lty = 2)
  axis(1, 10^(0:5), rounded(10^(0:5)))
  axis(2, at, problems$label, tick = FALSE)
}

worst_errors <- function(name) {
  exact <- read.csv(sprintf("tests/GgmCore.Tests/reference/exact_%s.csv", name))
  scatter <- diag(max(exact$i))
  scatter[cbind(exact$i, exact$j)] <- exact$scatter
  scatter[cbind(exact$j, exact$i)] <- exact$scatter
  truth <- na.omit(exact$edge_prob)
  worst <- function(prob) sprintf("%.3f", max(abs(prob - truth)))
  n <- exact$n[[1]]
  data.frame(
    Check = paste("Worst error in a probability:", name),
    GgmNative = worst(ours(scatter, n, 0.5, 1, iter = 25000)),
    bdmcmc = worst(theirs(scatter, n, 0.5, 1, "bdmcmc", 150000)),
    rjmcmc = worst(theirs(scatter, n, 0.5, 1, "rjmcmc", 150000))
  )
}

# BDgraph needs n > 0, so both get a negligible amount of data.
density_without_data <- function(p, prior) {
  density <- function(prob) sprintf("%.4f", mean(prob))
  tiny <- 1e-9
  data.frame(
    Check = sprintf("Edge density with no data: p = %d, prior %g", p, prior),
    GgmNative = density(ours(tiny * diag(p), tiny, prior, 1, iter = 3000)),
    bdmcmc = density(theirs(tiny * diag(p), tiny, prior, 1, "bdmcmc", 4500)),
    rjmcmc = density(theirs(tiny * diag(p), tiny, prior, 1, "rjmcmc", 15000))
  )
}

accuracy <- rbind(
  do.call(rbind, lapply(c("circle", "iris", "swiss", "longley"), worst_errors)),
  density_without_data(20, 0.2),
  density_without_data(50, 0.1),
  density_without_data(50, 0.3)
)
found <- do.call(rbind, lapply(rownames(problems), compare))
plot_ratios(found)
print_table(data.frame(
  check.names = FALSE,
  Problem = problems$label,
  `Efficiency ratio (95% interval)` = sprintf(
    "%s (%s to %s)",
    rounded(found$ratio), rounded(found$lower), rounded(found$upper)
  ),
  `BDgraph's better` = found$algorithm,
  `CPU seconds a run` = found$seconds,
  `Spread between runs` = found$sd,
  `Expected edges` = found$edges
))
print_table(accuracy)
