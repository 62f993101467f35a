# ggm_mcar() with the defaults on all cores, and the cost of a sweep by the
# size of the map. Each fit is a process of its own, for its peak memory.
library(ggmnative)
source("benchmarks/common/common.R")

# Each problem is the arguments of ggm_mcar(), given a reader of its tables.
years <- 2007:2011
sites <- c("oral", "oesophagus", "larynx", "lung")
problems <- list(
  sat1999 = function(read) {
    list(cbind(verbal, math) ~ percent + I(percent^2), read("scores.csv"))
  },
  us_cancer = function(read) {
    deaths <- read("deaths_2017.csv")
    list(
      as.formula(sprintf("cbind(%s) ~ 1", toString(names(deaths)[-(1:2)]))),
      deaths,
      family = "poisson", exposure = "population", censored = c(0, 15)
    )
  },
  glasgow_respiratory = function(read) {
    pattern <- "admissions_%1$d ~ pm10_%1$d + jsa_%1$d + price_%1$d"
    list(
      lapply(sprintf(pattern, years), as.formula), read("counts.csv"),
      family = "poisson", exposure = paste0("expected_", years)
    )
  },
  germany_cancer = function(read) {
    list(
      cbind(oral, oesophagus, larynx, lung) ~ smoking, read("counts.csv"),
      family = "poisson", exposure = paste0(sites, "_expected")
    )
  },
  us_counties = function(read) {
    list(
      cbind(deaths_male, deaths_female) ~ college + insurance,
      read("mortality.csv"),
      family = "poisson", exposure = c("at_risk_male", "at_risk_female"),
      censored = c(0, 9)
    )
  }
)

arguments_of <- function(name) {
  folder <- file.path(Sys.getenv("GGM_DATA"), name)
  arguments <- problems[[name]](function(file) {
    table <- read.csv(file.path(folder, file), colClasses = "character")
    table[-1] <- lapply(table[-1], type.convert, as.is = TRUE)
    table
  })
  c(arguments,
    neighbours = file.path(folder, "edges.csv"),
    region = names(arguments[[2]])[[1]], seed = 1
  )
}

measure_fit <- function(arguments) {
  time <- system.time(
    fit <- suppressMessages(do.call(ggmnative::ggm_mcar, arguments))
  )
  status <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
  worst <- function(extreme, column, pattern) {
    chosen <- grepl(pattern, fit$diagnostics$variable)
    extreme(fit$diagnostics[chosen, column], na.rm = TRUE)
  }
  data.frame(
    check.names = FALSE,
    `Regions x outcomes` = paste(dim(fit$rate), collapse = " x "),
    Seconds = sprintf("%.1f", time[["elapsed"]]),
    `CPU seconds` = sprintf("%.1f", sum(time[c("user.self", "sys.self")])),
    `Peak MB` = round(as.numeric(gsub("\\D", "", status)) / 1000),
    `Largest R-hat` = sprintf("%.3f", worst(max, "rhat", "")),
    `Least bulk ESS: coefficients` = round(worst(min, "ess_bulk", "^coef")),
    `partial correlations` = round(worst(min, "ess_bulk", "^partial_cor")),
    rates = round(worst(min, "ess_bulk", "^rate"))
  )
}

# Squares with a random diagonal each: six neighbours a region, as on real maps.
lattice_edges <- function(side) {
  set.seed(1)
  id <- matrix(seq_len(side^2), side)
  corner <- c(id[-side, -side])
  flip <- rbinom(length(corner), 1, 0.5)
  rbind(
    cbind(c(id[-side, ]), c(id[-1, ])), cbind(c(id[, -side]), c(id[, -1])),
    cbind(corner + flip, corner + side + 1 - flip)
  )
}

# One complete Gaussian outcome leaves a sweep little to do but redraw K_R. The
# difference of a longer and a shorter run leaves only the sweeps.
# nolint start: object_usage_linter. It cannot see what source() defines.
time_sweep <- function(name, ids, edges, sweeps) {
  data <- data.frame(id = ids, y = rnorm(length(ids)))
  seconds <- function(warmup) {
    min(replicate(3, cpu_seconds(without_convergence_warning(suppressMessages(
      ggm_mcar(y ~ 1, data, edges,
        region = "id", chains = 1, cores = 1, warmup = warmup, iter = 1,
        seed = 1
      )
    )))))
  }
  data.frame(
    check.names = FALSE, Map = name, Regions = length(ids),
    `ms a sweep` = rounded(1000 * (seconds(sweeps) - seconds(0)) / sweeps, 3)
  )
}
# nolint end

sweeps <- rbind(
  time_sweep("Lattice", seq_len(56^2), lattice_edges(56), 500),
  time_sweep("Lattice", seq_len(177^2), lattice_edges(177), 100)
)
if (Sys.getenv("GGM_DATA") == "") {
  message("Skipped the published data: GGM_DATA is not set.")
} else {
  print_table(do.call(rbind, lapply(names(problems), function(name) {
    cbind(Data = name, callr::r(measure_fit, list(arguments_of(name))))
  })))
  counties <- arguments_of("us_counties")
  sweeps <- rbind(
    time_sweep("us_counties", counties[[2]]$fips, counties$neighbours, 500),
    sweeps
  )
}
print_table(sweeps)
