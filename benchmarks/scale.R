# Hundreds and thousands of variables: time, memory and when to stop.
# Usage: Rscript benchmarks/scale.R [PART...], with the parts at the end.
library(ggmnative)
source("benchmarks/common/common.R")

# nolint start: object_usage_linter. It cannot see what source() defines.

# The difference of a longer and a shorter run leaves only the sweeps.
time_sweeps <- function(data, sweeps, cores, ...) {
  seconds <- function(more) {
    system.time(without_convergence_warning(ggm_fit(data, ...,
      chains = 1, cores = cores, warmup = 12 + more, iter = 1, seed = 1
    )))[["elapsed"]]
  }
  1000 * (seconds(sweeps) - seconds(0)) / sweeps
}

sweeps <- function() {
  sets <- head(instruction_sets(), -1)
  row <- function(name, data, model, count, ...) {
    timed <- function(set, cores) {
      rounded(in_process(
        time_sweeps, data, count, cores, ..., engine = engine_path(set)
      ))
    }
    data.frame(
      check.names = FALSE, Data = name, Model = model, lapply(sets, timed, 1),
      "Two cores" = timed(sets[[1]], 2)
    )
  }
  both <- function(name, data, count) {
    rbind(
      row(name, data, "G-Wishart", count),
      row(name, data, "Adaptive", count, precision_prior = "adaptive")
    )
  }
  genes <- if (nzchar(Sys.getenv("GGM_DATA"))) ecoli_genes()
  print_table(rbind(
    both("1,000 simulated", sparse_problem(1000, 500)$data, 100),
    both("452 stocks", problem_data("stocks_452"), 60),
    if (!is.null(genes)) row("1,146 genes", genes, "G-Wishart", 16),
    if (!is.null(genes)) {
      row("1,146 genes", genes, "`hidden = \"learn\"`", 30, hidden = "learn")
    }
  ))
}

efficiency <- function() {
  print_table(do.call(rbind, lapply(c("bfi", "stocks_100"), function(name) {
    data <- problem_data(name)
    priors <- c("G-Wishart" = "gwishart", Adaptive = "adaptive")
    runs <- sapply(priors, function(prior) {
      seconds <- cpu_seconds(probs <- sapply(1:6, function(seed) {
        without_convergence_warning(suppressMessages(ggm_fit(data,
          precision_prior = prior, edge_prior = 0.2, chains = 2, iter = 1000,
          warmup = 100, cores = 1, seed = seed
        )))$edge_prob[upper.tri(cor(data))]
      })) / 6
      c(seconds = seconds, variance = mean(apply(probs, 1, var)))
    })
    cost <- runs["seconds", ] * runs["variance", ]
    data.frame(
      check.names = FALSE, Data = sub("_100", ", 100", name),
      Prior = names(priors), "CPU seconds" = rounded(runs["seconds", ]),
      "Spread between runs" = rounded(sqrt(runs["variance", ])),
      "Relative efficiency" = sprintf("%.2f", cost[[1]] / cost)
    )
  })))
}

stocks <- function() {
  seconds <- cpu_seconds(fit <- without_convergence_warning(
    ggm_fit(problem_data("stocks_452"), iter = "auto", seed = 1)
  ))
  judged <- na.omit(fit$diagnostics$rhat)
  print_table(data.frame(
    check.names = FALSE, Sweeps = fit$warmup + fit$iter,
    "CPU seconds" = rounded(seconds), Converged = fit$converged,
    "Largest R-hat" = sprintf("%.2f", max(judged)),
    "R-hat over 1.05" = paste(sum(judged > 1.05), "of", length(judged))
  ))
}

stopping <- function() {
  print_table(do.call(rbind, lapply(c("bfi", "stocks_50"), function(name) {
    data <- problem_data(name)
    truth <- ggm_fit(data, iter = 15000, cores = 1, seed = 100)$edge_prob
    open <- upper.tri(truth) & truth > 0.05 & truth < 0.95
    fits <- lapply(1:20, function(seed) {
      ggm_fit(data, iter = "auto", cores = 1, seed = seed)
    })
    errors <- sapply(fits, function(fit) (fit$edge_prob - truth)[open])
    data.frame(
      check.names = FALSE, Data = sub("_50", ", 50", name),
      "Median sweeps" = median(sapply(fits, `[[`, "iter")),
      "Reported `mcse`" = rounded(mean(sapply(fits, `[[`, "mcse"))),
      "Realised" = rounded(quantile(sqrt(rowMeans(errors^2)), 0.9)),
      "Mean error (s.e.)" = with_error(colMeans(errors), "%+.4f (%.4f)")
    )
  })))
}

# After 15 recorded sweeps a chain holds the most batches that it ever does.
memory <- function() {
  row <- function(p, chains, storage, model, iter, ...) {
    problem <- sparse_problem(p, 500)
    measured <- in_process(function(data, ...) measured_fit(data, ...)[-1],
      problem$data, storage = storage, chains = chains, warmup = 1,
      iter = iter, thin = iter, ...
    )
    data.frame(
      check.names = FALSE, p = rounded(p), Storage = storage, Model = model,
      Chains = chains, "Bytes / p^2" = round(measured$added_gb * 1e9 / p^2)
    )
  }
  print_table(rbind(
    row(1000, 1, "dense", "G-Wishart", 15),
    row(1000, 4, "dense", "G-Wishart", 15),
    row(6000, 1, "sparse", "Adaptive", 2, precision_prior = "adaptive"),
    row(6000, 2, "sparse", "Adaptive", 2, precision_prior = "adaptive"),
    row(6000, 2, "sparse", "`hidden = 20`", 2, hidden = 20)
  ))
}

longest_interrupt <- function(p, ...) {
  data <- sparse_problem(p, 500)$data
  fit <- function() {
    without_convergence_warning(
      ggm_fit(data, ..., chains = 1, warmup = 0, iter = 1, cores = 1, seed = 1)
    )
  }
  whole <- system.time(fit())[["elapsed"]]
  max(vapply(whole * (1:9) / 10, function(after) {
    gc()
    command <- sprintf("(sleep %.2f; kill -INT %d)", after, Sys.getpid())
    system(command, wait = FALSE)
    until <- function() Sys.sleep(whole + 0 * length(fit()))
    system.time(tryCatch(until(), interrupt = identity), FALSE)[[3]] - after
  }, 1))
}

interrupts <- function() {
  cat(sprintf(
    paste(
      "Nine interrupts of a fit of 2,500 variables took at most %.2f s, and",
      "nine of a sparse fit of 5,000 with hidden factors %.2f s.\n\n"
    ),
    longest_interrupt(2500),
    longest_interrupt(5000, hidden = 20, storage = "sparse")
  ))
}

mpl <- function(most_seconds = 60) {
  print_table(do.call(rbind, lapply(c(200, 1000), function(p) {
    problem <- sparse_problem(p, 500)
    timed <- function(name, run) {
      seconds <- cpu_seconds(graph <- run())
      size <- sum(graph[upper.tri(graph)]) + nrow(problem$ends)
      data.frame(
        check.names = FALSE, p = p, Run = name, "CPU seconds" = seconds,
        F1 = 2 * sum(graph[problem$ends]) / size
      )
    }
    ours <- timed("`ggm_fit`, 20 sweeps", function() {
      without_convergence_warning(ggm_fit(problem$data,
        chains = 1, warmup = 5, iter = 15, cores = 1, seed = 1
      ))$graph
    })
    for (iter in 4 * p * 2^(0:9)) {
      name <- sprintf("`bdgraph.mpl`, %d iterations", iter)
      theirs <- timed(name, function() {
        set.seed(1)
        BDgraph::bdgraph.mpl(problem$data,
          iter = iter, g.prior = 4 / p, cores = 1, verbose = FALSE
        )$p_links > 0.5
      })
      if (theirs$F1 >= ours$F1 - 0.01 || theirs[[3]] > most_seconds) break
    }
    both <- rbind(ours, theirs)
    replace(both, 3:4, list(rounded(both[[3]]), sprintf("%.3f", both$F1)))
  })))
}
# nolint end

run_parts(
  mget(c(
    "sweeps", "efficiency", "stocks", "stopping", "memory", "interrupts", "mpl"
  )),
  c(
    sweeps = "Milliseconds a sweep of one chain:",
    efficiency = "The two priors at `edge_prior = 0.2`:",
    stocks = "452 stocks with `iter = \"auto\"`:",
    stopping = "`iter = \"auto\"` beside a long run:",
    memory = "Memory:", interrupts = "Ctrl-C:",
    mpl = "Beside BDgraph's pseudo-likelihood:"
  )
)
