# The cancer model of Dobra, Lenkoski and Rodriguez (2011), on the deaths of
# 2017 instead of 2000. GGM_DATA is the folder that holds
# us_cancer/deaths_2017.csv (state, population, eleven sites) and
# us_cancer/edges.csv (from, to), in which Alaska and Hawaii do not appear.
library(ggmnative)

if (Sys.getenv("GGM_DATA") == "") {
  message("Skipped: GGM_DATA is not set.")
  quit()
}
folder <- file.path(Sys.getenv("GGM_DATA"), "us_cancer")
deaths <- read.csv(file.path(folder, "deaths_2017.csv"))
sites <- as.matrix(deaths[-(1:2)])

# The source withholds counts under 16. The paper's withheld those under 25, so
# hide those too, and see how well they are recovered.
hidden <- sites
hidden[which(sites < 25)] <- NA
fit <- ggm_mcar(hidden ~ 1, deaths, file.path(folder, "edges.csv"),
  region = "state", family = "poisson", exposure = "population",
  censored = c(0, 24), seed = 1
)
print(fit)

cat("\nThe hidden counts:\n")
rownames(sites) <- deaths$state
imputed <- fit$imputed
imputed$actual <- sites[cbind(imputed$region, imputed$outcome)]
print(na.omit(imputed), row.names = FALSE)

cat("\nStates where lung cancer is surely above the national crude rate:\n")
national <- sum(deaths$lung) / sum(deaths$population)
print(names(which(ggm_exceedance(fit, national)[, "lung"] > 0.99)))
