# Networks over time: simulations beside mlVAR's method, real diaries, and the
# cost of a sweep. The real diaries need GGM_DATA.
source("benchmarks/common/common.R")
source("benchmarks/common/diaries.R")
library(ggmnative)

# nolint start: object_usage_linter.
fit_diary <- function(diary, ...) {
  ggm_var(diary, id = "person", day = "day", time = "beep", seed = 1, ...)
}

short_fit <- function(diary, iter = 500, ...) {
  suppressWarnings(fit_diary(diary, chains = 2, warmup = 250, iter = iter, ...))
}

errors <- function(estimate, truth) {
  crossed <- row(truth$effect) != col(truth$effect)
  rms <- function(field) {
    sqrt(mean((estimate[[field]] - truth[[field]])[crossed]^2))
  }
  found <- estimate$graph[crossed] == 1
  c(
    rms("effect"),
    rms("partial_cor"),
    mean(diag(estimate$effect - truth$effect)),
    sum(found & truth$effect[crossed] != 0),
    sum(found & truth$effect[crossed] == 0)
  )
}

# Whether each interval holds the truth, with what kind of quantity it is.
coverage <- function(fit, truth) {
  of <- function(edges, values, kind) {
    dimnames(values) <- dimnames(fit$temporal$effect)
    value <- values[cbind(edges$from, edges$to)]
    kind <- ifelse(
      edges$from == edges$to,
      "loop",
      ifelse(value == 0, "zero", kind)
    )
    data.frame(kind, holds = edges$lower <= value & value <= edges$upper)
  }
  rbind(
    of(fit$temporal$edges, truth$effect, "effect"),
    of(fit$contemporaneous$edges, truth$partial_cor, "partial_cor")
  )
}

one_setting <- function(name, shape, cluster) {
  sets <- lapply(1:50, function(seed) {
    set.seed(seed)
    truth <- diary_truth()
    diary <- do.call(simulate_diary, c(list(truth), shape))
    list(diary = diary, truth = average_networks(truth, shape$spread))
  })
  ours <- lapply(sets, function(set) {
    seconds <- cpu_seconds(
      fit <- without_convergence_warning(fit_diary(set$diary))
    )
    estimate <- c(
      fit$temporal[c("effect", "graph")],
      fit$contemporaneous["partial_cor"]
    )
    list(
      figures = c(errors(estimate, set$truth), seconds),
      coverage = coverage(fit, set$truth),
      is_clean = is.null(fit$notices)
    )
  })
  row <- function(method, figures) {
    means <- rowMeans(figures)
    data.frame(
      Data = name,
      Method = method,
      "Error of effects" = sprintf("%.3f", means[1]),
      "Error of partial correlations" = sprintf("%.3f", means[2]),
      "Bias of autoregressions" = sprintf("%+.3f", means[3]),
      "Edges found, of 8 (false)" = sprintf("%.1f (%.1f)", means[4], means[5]),
      "CPU seconds" = rounded(means[6]),
      check.names = FALSE
    )
  }
  theirs <- if (shape$spread > 0) {
    row(
      "Two steps",
      parallel::parSapply(cluster, sets, function(set) {
        seconds <- cpu_seconds(estimate <- two_steps(set$diary))
        c(errors(estimate, set$truth), seconds)
      })
    )
  }
  held <- do.call(rbind, lapply(ours, `[[`, "coverage"))
  share <- function(...) {
    sprintf("%.1f%%", 100 * mean(held$holds[held$kind %in% c(...)]))
  }
  list(
    errors = rbind(row("`ggm_var`", sapply(ours, `[[`, "figures")), theirs),
    coverage = data.frame(
      Data = name,
      All = share(held$kind),
      Autoregressions = share("loop"),
      "Cross-lagged edges" = share("effect"),
      "Contemporaneous edges" = share("partial_cor"),
      "Absent edges" = share("zero"),
      "Fits without a warning" = sum(sapply(ours, `[[`, "is_clean")),
      check.names = FALSE
    )
  )
}

simulations <- function() {
  cluster <- parallel::makeCluster(2)
  on.exit(parallel::stopCluster(cluster))
  parallel::clusterExport(cluster, ls(globalenv()))
  shapes <- list(
    "60 people, 64 beeps" = list(60, 10, 8, spread = 1),
    "100 people, 20 beeps" = list(100, 5, 5, spread = 1),
    "800 people, 3 waves" = list(800, 1, 3, spread = 0, kept = 1),
    "One person, 384 beeps" = list(1, 60, 8, spread = 0)
  )
  settings <- Map(one_setting, names(shapes), shapes, list(cluster))
  print_table(do.call(rbind, lapply(settings, `[[`, "errors")))
  cat("The share of 95% intervals that cover:\n\n")
  print_table(do.call(rbind, lapply(settings, `[[`, "coverage")))
}

# A row of a table for each of the first real diaries.
by_diary <- function(count, row) {
  diaries <- real_diaries()[seq_len(count)]
  if (!is.null(diaries)) {
    print_table(cbind(
      Diaries = names(diaries),
      do.call(rbind, lapply(diaries, row))
    ))
  }
}

held_out <- function() {
  by_diary(3, function(diary) {
    if ("anhedonia" %in% names(diary)) {
      diary <- diary[c(
        names(diary)[1:10],
        "alone",
        "social_offline",
        "social_online"
      )]
    }
    diary <- na.omit(diary)
    diary <- diary[ave(diary$beep, diary$person, FUN = length) >= 20, ]
    is_late <- ave(diary$day, diary$person, FUN = function(days) {
      days > quantile(unique(days), 0.8)
    }) ==
      1
    late <- diary[is_late, ]
    items <- length(diary_items(diary))
    score <- function(vary) {
      densities <- ggm_log_density(
        fit_diary(diary[!is_late, ], vary = vary),
        late
      )
      sprintf(
        "%.2f",
        mean(densities[!is.na(previous_rows(late))]) + items * log(2 * pi) / 2
      )
    }
    data.frame(
      Items = items,
      "`ggm_var`" = score(TRUE),
      "`vary = FALSE`" = score(FALSE),
      check.names = FALSE
    )
  })
}

resampling <- function() {
  by_diary(3, function(diary) {
    set.seed(1)
    estimates <- function(fit) {
      c(fit$temporal$effect, fit$contemporaneous$partial_cor)
    }
    people <- split(diary, diary$person)
    again <- replicate(60, {
      drawn <- Map(
        transform,
        sample(people, replace = TRUE),
        person = seq_along(people)
      )
      estimates(short_fit(do.call(rbind, drawn), iter = 150))
    })
    fit <- fit_diary(diary)
    spread <- array(
      apply(again, 1, sd),
      c(dim(fit$temporal$effect), 2),
      dimnames(fit$temporal$effect)
    )
    ratios <- function(edges, k) {
      ratio <- (edges$upper - edges$lower) /
        (2 * qnorm(0.975)) /
        spread[, , k][cbind(edges$from, edges$to)]
      do.call(
        sprintf,
        c("%.2f (%.2f to %.2f)", as.list(quantile(ratio, c(0.5, 0, 1))))
      )
    }
    sure <- function(graph) graph$edges[graph$edges$prob > 0.99, ]
    lagged <- split(sure(fit$temporal), ~ from == to)
    data.frame(
      Autoregressions = ratios(lagged[["TRUE"]], 1),
      "Cross-lagged edges" = ratios(lagged[["FALSE"]], 1),
      "Contemporaneous edges" = ratios(sure(fit$contemporaneous), 2),
      check.names = FALSE
    )
  })
}

default_runs <- function() {
  by_diary(4, function(diary) {
    seconds <- system.time(fit <- fit_diary(diary, cores = 2))[["elapsed"]]
    data.frame(
      People = fit$n_people,
      Items = length(fit$mean),
      Pairs = rounded(fit$n_pairs, 5),
      Converged = fit$converged,
      "Least ESS" = rounded(min(fit$diagnostics$ess_bulk, na.rm = TRUE)),
      Findings = nrow(fit$findings),
      Seconds = rounded(seconds),
      check.names = FALSE
    )
  })
}

# Half of the items come from the next person, on the same day and beep.
strangers <- function() {
  by_diary(3, function(diary) {
    items <- diary_items(diary)
    moved <- items[c(TRUE, FALSE)]
    people <- unique(diary$person)
    other <- diary[c(diary_keys, moved)]
    other$person <- c(people[-1], people[1])[match(other$person, people)]
    fit <- short_fit(merge(diary[setdiff(names(diary), moved)], other), 1000)
    count <- function(graph) {
      across <- (graph$edges$from %in% moved) != (graph$edges$to %in% moved)
      sprintf(
        "%d of %d",
        sum(graph$edges$evidence[across] == "present"),
        sum(across)
      )
    }
    data.frame(
      Temporal = count(fit$temporal),
      Contemporaneous = count(fit$contemporaneous),
      Between = count(fit$between)
    )
  })
}

scans <- function() {
  folder <- file.path(Sys.getenv("GGM_DATA"), "fmri")
  if (!dir.exists(folder)) {
    return(cat("Skipped, since GGM_DATA is not set.\n\n"))
  }
  read <- function(name) read.csv(file.path(folder, paste0(name, ".csv")))
  fit <- ggm_var(read("netsim3"), id = "subject", time = "time", seed = 1)
  sizes <- abs(fit$contemporaneous$partial_cor)
  links <- as.matrix(unique(read("netsim3_truth")[c("from", "to")]))
  others <- replace(sizes - diag(ncol(sizes)), rbind(links, links[, 2:1]), 0)
  cat(sprintf(
    "The weakest of the %d links has %.2f, and no other pair over %.2f.\n\n",
    nrow(links),
    min(sizes[links]),
    max(others)
  ))
}

sweeps <- function() {
  row <- function(people, rows) {
    set.seed(1)
    diary <- simulate_diary(diary_truth(), people, 1, rows, kept = 1)
    count <- 1e6 / people
    seconds <- function(warmup) {
      cpu_seconds(suppressWarnings(fit_diary(
        diary,
        chains = 1,
        iter = 2,
        warmup = warmup
      )))
    }
    ms <- 1000 * (seconds(20 + count) - seconds(20)) / count
    data.frame(
      People = rounded(people),
      "Rows each" = rounded(rows),
      "ms a sweep" = rounded(ms),
      check.names = FALSE
    )
  }
  print_table(do.call(
    rbind,
    Map(row, c(50, 50, 50, 500, 5000), c(5000, 500, 50, 50, 50))
  ))
}
# nolint end

run_parts(
  list(
    simulations = simulations,
    held_out = held_out,
    resampling = resampling,
    strangers = strangers,
    scans = scans,
    default_runs = default_runs,
    sweeps = sweeps
  ),
  list(
    simulations = "Means over 50 data sets of eight variables:",
    held_out = "Held-out log density of a pair:",
    resampling = "Width over that from resampling people: median (range):",
    strangers = "Edges that are called present between strangers' items:",
    scans = "Partial correlations in the simulated scans:",
    default_runs = "Default runs on two cores:",
    sweeps = "A sweep with eight variables, where people vary:"
  )
)
