# Learns which of six indicators of the Swiss provinces of 1888 depend directly
# on one another.
library(ggmnative)

fit <- ggm_fit(swiss, precision_prior = "adaptive", seed = 1)
print(fit)
