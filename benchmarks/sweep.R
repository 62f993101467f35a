# The cost of a sweep by size, instruction set and cores. Each measurement is
# a process of its own, which gives it its own engine and peak memory.
library(ggmnative)
source("benchmarks/common/common.R")

in_process <- function(action, ..., engine = character()) {
  callr::r(function(action, ...) {
    library(ggmnative)
    source("benchmarks/common/common.R")
    result <- action(...)
    status <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
    c(result, peak_mb = as.numeric(gsub("\\D", "", status)) / 1000)
  }, list(action, ...), env = c(GGMNATIVE_ENGINE = engine))
}

# The difference of a longer and a shorter run leaves only the sweeps.
time_sweep <- function(data, sweeps) {
  seconds <- function(iter) {
    min(replicate(3, cpu_seconds(without_convergence_warning(ggm_fit(data,
      edge_prior = 0.2, chains = 1, cores = 1, warmup = 20, iter = iter,
      thin = iter, seed = 1
    )))))
  }
  c(ms = 1000 * (seconds(sweeps + 1) - seconds(1)) / sweeps)
}

real <- c(bfi = 10000, stocks_50 = 3000, stocks_100 = 1000, stocks_452 = 50)
print_table(do.call(rbind, lapply(names(real), function(name) {
  data <- problem_data(name)
  runs <- sapply(c("avx512", "avx2", "baseline"), function(set) {
    file <- sprintf("libggmengine-%s.so", set)
    engine <- system.file("native", file, package = "ggmnative")
    in_process(time_sweep, data, real[[name]], engine = engine)
  })
  data.frame(
    check.names = FALSE, Data = sub("_.*", "", name), p = ncol(data),
    `AVX-512, ms a sweep` = rounded(runs[["ms", "avx512"]]),
    `AVX2` = rounded(runs[["ms", "avx2"]]),
    Baseline = rounded(runs[["ms", "baseline"]]),
    `Peak MB, R included` = round(runs[["peak_mb", "avx512"]])
  )
})))

recover_graph <- function(p) {
  truth <- ggm_simulate(2000, p, graph = "scale-free", seed = 1)
  seconds <- system.time(fit <- without_convergence_warning(ggm_fit(truth$data,
    chains = 1, cores = 1, warmup = 100, iter = 200, seed = 1
  )))[["elapsed"]]
  c(
    seconds = seconds, edges = sum(truth$graph) / 2,
    found = sum(fit$graph & truth$graph) / 2,
    false = sum(fit$graph & !truth$graph) / 2
  )
}

print_table(do.call(rbind, lapply(c(250, 500, 1000), function(p) {
  run <- in_process(recover_graph, p)
  data.frame(
    check.names = FALSE, `Simulated p` = p,
    `Seconds for 300 sweeps` = rounded(run[["seconds"]]),
    `Peak MB, R included` = round(run[["peak_mb"]]),
    `True edges` = run[["edges"]], Found = run[["found"]],
    False = run[["false"]]
  )
})))

stocks <- problem_data("stocks_100")
elapsed <- sapply(1:2, function(cores) {
  min(replicate(3, system.time(without_convergence_warning(
    ggm_fit(stocks, chains = 2, cores = cores, seed = 1)
  ))[["elapsed"]]))
})
cat(sprintf(
  "Two chains on 100 stocks: %.2f s on one core, %.2f s on two, %s.\n\n",
  elapsed[[1]], elapsed[[2]],
  sprintf("%.2f times as fast", elapsed[[1]] / elapsed[[2]])
))

scatters <- sapply(names(real), function(name) {
  data <- problem_data(name)
  file <- tempfile()
  writeBin(c(nrow(data) - 1, ncol(data), crossprod(data)), file)
  file
})
profile <- c("run", "-c", "Release", "--project", "benchmarks/GgmCore.Profile")
stopifnot(system2("dotnet", c(profile, "--", scatters)) == 0)
