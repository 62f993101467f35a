# Draws the network of 25 personality items, as in docs/images/bfi-network.png.
# Usage: Rscript examples/r/bfi-network.R [FILE]
library(ggmnative)

items <- na.omit(psych::bfi[1:25])
fit <- ggm_fit(items, type = "gaussian", seed = 1)
traits <- c(
  A = "Agreeableness", C = "Conscientiousness", E = "Extraversion",
  N = "Neuroticism", O = "Openness"
)

path <- c(commandArgs(trailingOnly = TRUE), "bfi-network.png")[[1]]
png(path, width = 640, height = 720, res = 110)
plot(fit, groups = unname(traits[substr(names(items), 1, 1)]))
invisible(dev.off())
