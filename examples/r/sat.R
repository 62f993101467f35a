# The analysis of 1999 SAT scores in Dobra, Lenkoski and Rodriguez (2011).
# GGM_DATA is the folder that holds sat1999/scores.csv (state, verbal, math,
# percent) and sat1999/edges.csv (from, to).
library(ggmnative)

if (Sys.getenv("GGM_DATA") == "") {
  message("Skipped: GGM_DATA is not set.")
  quit()
}
folder <- file.path(Sys.getenv("GGM_DATA"), "sat1999")
scores <- read.csv(file.path(folder, "scores.csv"))

# The paper's table follows when its (225, 10, 10) are taken as standard
# deviations, and tau2 is on the scale of the scores' variance.
fit <- ggm_mcar(
  cbind(verbal, math) ~ percent + I(percent^2), scores,
  file.path(folder, "edges.csv"),
  region = "state", prior = "paper", df_row = 3, df_col = 3, tau2 = 4000,
  edge_prior = 0.5, coef_prior_mean = c(550, 0, 0),
  coef_prior_sd = c(225, 10, 10), seed = 1
)
print(fit)

cat("\nThe correlation between the tests, given that they have an edge:\n")
correlation <- ggm_draws(fit$col, "partial_cor")
print(round(quantile(correlation[correlation != 0], c(0.025, 0.5, 0.975)), 2))

cat("\nThe states that the model fits worst:\n")
pearson <- residuals(fit, "pearson")
print(round(head(pearson[order(-rowSums(pearson^2)), ]), 1))
