# Maps over time: forecasts, null data, default runs and the cost of a sweep.
# All but the last need GGM_DATA.
source("benchmarks/common/common.R")
library(ggmnative)

# nolint start: object_usage_linter.
edges_of <- function(folder) read_data(file.path(folder, "edges.csv"))

glasgow <- function() {
  wide <- read_data("glasgow_respiratory/counts.csv")
  column <- function(name) unname(unlist(wide[paste0(name, "_", 2007:2011)]))
  data.frame(
    area = wide$zone, year = rep(2007:2011, each = nrow(wide)),
    cases = column("admissions"), expected = column("expected")
  )
}

ohio <- function(file = "counts.csv") {
  transform(read_data(file.path("ohio_lung", file)), cases = deaths)
}

influenza <- function(by_year = TRUE) {
  weeks <- read_data("influenza/counts.csv")
  areas <- read_data("influenza/areas.csv")
  counts <- as.matrix(weeks[paste0("X", areas$area)])
  if (by_year) counts <- rowsum(counts, weeks$year)
  data.frame(
    area = areas$area[col(counts)], year = c(row(counts)), cases = c(counts),
    expected = areas$population_share[col(counts)] * mean(rowSums(counts))
  )
}

fit_map <- function(data, folder, formula = cases ~ 1, family = "poisson",
                    time = "year", seed = 1, ...) {
  suppressWarnings(suppressMessages(ggm_mcar(
    formula, data, edges_of(folder),
    region = "area", time = time, family = family, exposure = "expected",
    seed = seed, ...
  )))
}

forecast <- function(name, data, folder, spatial) {
  last <- data[data$year == max(data$year), ]
  fit <- fit_map(data[data$year < max(data$year), ], folder, spatial = spatial)
  ahead <- suppressMessages(predict(fit, last))
  medians <- suppressMessages(predict(fit, last, level = 1e-6))$lower
  rmse <- function(counts) rounded(sqrt(mean((counts - last$cases)^2)), 3)
  # Empty cells have draws of their rates, which the density needs.
  data$cases[data$year == max(data$year)] <- NA
  rates <- ggm_draws(fit_map(data, folder, spatial = spatial), "rate")
  cells <- sprintf("rate[%s,%d,cases]", last$area, last$year)
  means <- t(apply(rates[, , cells], 3, c)) * last$expected
  densities <- rowMeans(dpois(last$cases, means))
  inside <- ahead$lower <= last$cases & last$cases <= ahead$upper
  data.frame(
    Map = name, "`spatial`" = spatial,
    "Log density" = sprintf("%.1f", sum(log(densities))),
    "RMSE of the mean" = rmse(ahead$mean), "Of the median" = rmse(medians),
    Coverage = sprintf("%.0f%%", 100 * mean(inside)),
    check.names = FALSE
  )
}

forecasts <- function() {
  print_table(do.call(rbind, lapply(c("car", "gwishart"), function(spatial) {
    rbind(
      forecast("Glasgow, 271 x 5", glasgow(), "glasgow_respiratory", spatial),
      forecast("Ohio, 88 x 21", ohio(), "ohio_lung", spatial),
      forecast("Influenza by year, 140 x 8", influenza(), "influenza", spatial)
    )
  })))
}

null_data <- function() {
  flu <- influenza()
  found <- function(...) {
    sum(vapply(1:100, function(seed) {
      set.seed(seed)
      flu$noise <- rnorm(nrow(flu))
      fit <- fit_map(flu, "influenza", cases ~ noise + factor(year), ...,
                     seed = seed, chains = 2, iter = 300, warmup = 100)
      prod(confint(fit, "noise")) > 0
    }, NA))
  }
  print_table(data.frame(
    Model = c(
      "Years as repeated Poisson rows", "The same, with `\"negbin\"`", "`time`",
      "`time` and `noise`", "`time` and `\"negbin\"`"
    ),
    "Intervals that miss zero, of 100" = c(
      found(time = NULL, repeated = TRUE),
      found(time = NULL, repeated = TRUE, family = "negbin"), found(),
      found(noise = TRUE), found(family = "negbin")
    ),
    check.names = FALSE
  ))
}

default_runs <- function() {
  row <- function(name, ...) {
    elapsed <- system.time(fit <- fit_map(...))[["elapsed"]]
    ess <- fit$diagnostics$ess_bulk
    of_rates <- startsWith(fit$diagnostics$variable, "rate")
    data.frame(
      Map = name, Converged = fit$converged,
      "`time_cor`" = sprintf("%.3f", fit$time_cor),
      "Draws kept" = rounded(fit$chains * (fit$iter %/% fit$thin), 3),
      "Median ESS of the rates" = rounded(median(ess[of_rates])),
      "Least ESS" = rounded(min(ess, na.rm = TRUE)), Seconds = rounded(elapsed),
      check.names = FALSE
    )
  }
  strata <- transform(ohio("strata.csv"), stratum = paste(gender, race))
  print_table(rbind(
    row("Glasgow, 271 x 5", glasgow(), "glasgow_respiratory"),
    row("Ohio, 88 x 21", ohio(), "ohio_lung"),
    row("Ohio's four strata", strata, "ohio_lung", outcome = "stratum"),
    row("Influenza, 140 x 416", influenza(by_year = FALSE), "influenza")
  ))
}

sweeps <- function() {
  set.seed(1)
  map <- unname(as.matrix(dist(expand.grid(1:12, 1:12))) == 1)
  periods <- c(25, 100, 400)
  ms <- vapply(periods, function(count) {
    cells <- expand.grid(area = 1:144, year = seq_len(count))
    cells$cases <- rpois(nrow(cells), 9 * exp(sin(cells$area + cells$year / 9)))
    sweeps <- 40000 / count
    run <- function(warmup) {
      cpu_seconds(suppressWarnings(suppressMessages(ggm_mcar(
        cases ~ 1, cells, map, region = "area", time = "year",
        family = "poisson", chains = 1, warmup = warmup, iter = 1, seed = 1
      ))))
    }
    1000 * (run(10 + 3 * sweeps) - run(10)) / (3 * sweeps)
  }, 0)
  print_table(data.frame(
    Periods = periods, "ms a sweep" = rounded(ms),
    "Microseconds a period" = rounded(1000 * ms / periods), check.names = FALSE
  ))
}
# nolint end

run_parts(
  list(
    forecasts = with_data(forecasts), null = with_data(null_data),
    defaults = with_data(default_runs), sweeps = sweeps
  ),
  list(
    forecasts = "The last year, forecast from the others:",
    null = "A covariate of pure noise, on influenza by year:",
    defaults = "Default runs, on two cores:",
    sweeps = "One chain, on 144 simulated regions:"
  )
)
