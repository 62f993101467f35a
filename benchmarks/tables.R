# Questionnaire data as they come, and how the cost grows with the rows.
library(ggmnative)

print_row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")
print_head <- function(...) {
  print_row(...)
  print_row("---", rep("---:", ...length() - 1))
}
whole <- function(x) format(round(x), big.mark = ",", scientific = FALSE)

print_head(
  "`psych::bfi[1:25]`", "Seconds", "CPU seconds", "Largest R-hat",
  "Smallest ESS a CPU second", "Median ESS a CPU second"
)
for (type in c("copula", "gaussian")) {
  time <- system.time(fit <- ggm_fit(psych::bfi[1:25], type = type, seed = 1))
  cpu <- time[[1]] + time[[2]]
  sizes <- stats::na.omit(fit$diagnostics$ess_bulk)
  print_row(
    type, sprintf("%.1f", c(time[["elapsed"]], cpu)),
    sprintf("%.3f", max(fit$diagnostics$rhat, na.rm = TRUE)),
    whole(min(sizes) / cpu), whole(stats::median(sizes) / cpu)
  )
}

# Each fit has a process of its own, so that the peak memory is its own.
cost <- function(rows, change, type) {
  callr::r(function(rows, change, type) {
    set.seed(1)
    data <- matrix(stats::rnorm(rows * 10), rows)
    for (j in 2:10) data[, j] <- 0.6 * data[, j - 1] + 0.8 * data[, j]
    data <- change(data)
    time <- system.time(suppressWarnings(ggmnative::ggm_fit(data,
      type = type, chains = 1, iter = 100, warmup = 0, seed = 1
    )))
    peak <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
    c(time[[1]] + time[[2]], as.numeric(gsub("[^0-9]", "", peak)) / 1024)
  }, list(rows, change, type))
}

tables <- list(
  "Gaussian, complete" = list(identity, "gaussian"),
  "Gaussian, 5% missing" = list(function(data) {
    replace(data, sample(length(data), length(data) / 20), NA)
  }, "gaussian"),
  "Copula, seven levels" = list(function(data) {
    pmin(pmax(round(data), -3), 3)
  }, "copula"),
  "Copula, continuous" = list(identity, "copula")
)
rows <- c(1e4, 1e5, 1e6)
cat("\n")
print_head(
  "10 columns, 100 sweeps: CPU time, R's peak memory",
  "10,000 rows", "100,000 rows", "1,000,000 rows"
)
for (name in names(tables)) {
  costs <- sapply(rows, cost, tables[[name]][[1]], tables[[name]][[2]])
  print_row(name, sprintf("%.2f s, %.0f MB", costs[1, ], costs[2, ]))
}
