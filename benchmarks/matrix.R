# ggm_matrix() with the defaults, on all cores.
library(ggmnative)

banded <- function(p) diag(p) + 0.4 * (abs(outer(1:p, 1:p, "-")) == 1)

simulated <- function(n, rows, columns) {
  set.seed(1)
  left <- solve(chol(banded(rows)))
  right <- t(solve(chol(banded(columns))))
  noise <- function() matrix(rnorm(rows * columns), rows)
  replicate(n, left %*% noise() %*% right, simplify = FALSE)
}

report <- function(name, data, ...) {
  force(data)
  seconds <- system.time(fit <- ggm_matrix(data, ..., seed = 1))[["elapsed"]]
  cat(sprintf(
    "| %s | %.2f | %.3f | %.0f |\n", name, seconds,
    max(fit$diagnostics$rhat, na.rm = TRUE),
    min(fit$diagnostics$ess_bulk, na.rm = TRUE)
  ))
}

cat("| Data | Seconds | Largest R-hat | Smallest bulk ESS |\n")
cat("| --- | --- | --- | --- |\n")
report("100 x 5 x 10, the paper's prior", simulated(100, 5, 10),
  prior = "paper", center = FALSE, edge_prior = 0.5
)
report("100,000 x 5 x 10", array(rnorm(5e6), c(1e5, 5, 10)))
if (Sys.getenv("GGM_DATA") != "") {
  long <- read.csv(file.path(Sys.getenv("GGM_DATA"), "eeg", "voltages.csv"))
  report("EEG, 99 x 19 x 16", with(long, {
    tapply(voltage, list(replicate, channel, time), c)
  }))
} else {
  message("Skipped the EEG data: GGM_DATA is not set.")
}
report("50 x 100 x 100", simulated(50, 100, 100))
