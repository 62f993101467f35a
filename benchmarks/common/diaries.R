# Diaries for the benchmarks of people: simulated, and real ones from GGM_DATA.

# Partial correlations around `size` on a share of the pairs, most positive.
sparse_precision <- function(p, share, size) {
  entries <- matrix(0, p, p)
  count <- round(share * choose(p, 2))
  entries[sample(which(upper.tri(entries)), count)] <-
    size * runif(count, 0.5, 1.5) * ifelse(runif(count) < 2 / 3, -1, 1)
  entries <- entries + t(entries)
  cov2cor(entries + diag(max(1, 0.25 - min(eigen(entries)$values)), p))
}

# The effects go from the row to the column.
diary_truth <- function(p = 8) {
  effect <- diag(runif(p, 0.15, 0.4))
  count <- round(0.15 * p * (p - 1))
  effect[sample(which(effect == 0), count)] <-
    runif(count, 0.05, 0.15) * ifelse(runif(count) < 2 / 3, 1, -1)
  list(
    effect = effect,
    precision = sparse_precision(p, 0.25, 0.2),
    between = sparse_precision(p, 0.2, 0.3)
  )
}

# Every entry varies independently, which is not how the model has it.
own_networks <- function(truth, spread) {
  p <- ncol(truth$effect)
  noise <- function() matrix(rnorm(p^2, sd = 0.06 * spread), p)
  repeat {
    effect <- truth$effect + noise() * (1 + diag(p))
    upper <- noise() * upper.tri(effect)
    precision <- truth$precision + upper + t(upper)
    is_stable <- max(Mod(eigen(effect)$values)) < 0.95
    if (is_stable && min(eigen(precision)$values) > 0.05) {
      return(list(effect = effect, precision = precision))
    }
  }
}

# The people's average effects, in their own standard deviations, and partial
# correlations. They are zero where the truth has no edge.
average_networks <- function(truth, spread) {
  each <- replicate(if (spread > 0) 1000 else 1, {
    own <- own_networks(truth, spread)
    step <- diag(length(own$effect)) - t(own$effect) %x% t(own$effect)
    sds <- sqrt(diag(matrix(
      solve(step, c(solve(own$precision))),
      ncol(own[[1]])
    )))
    cbind(own$effect * outer(sds, sds, "/"), -cov2cor(own$precision))
  })
  means <- rowMeans(each, dims = 2)
  first <- seq_len(nrow(means))
  list(
    effect = means[, first] * (truth$effect != 0),
    partial_cor = means[, -first] * (truth$precision != 0)
  )
}

# nolint start: object_usage_linter.
# Each night is six unseen steps, and a share of the beeps is answered.
simulate_diary <- function(truth, people, days, beeps, spread = 1, kept = 0.8) {
  grid <- expand.grid(beep = -5:beeps, day = seq_len(days))
  p <- ncol(truth$effect)
  do.call(
    rbind,
    lapply(seq_len(people), function(person) {
      own <- own_networks(truth, spread)
      x <- normal_rows(nrow(grid), own$precision)
      for (t in 2:nrow(x)) {
        x[t, ] <- x[t, ] + x[t - 1, ] %*% own$effect
      }
      x <- t(
        t(x) *
          exp(rnorm(p, sd = 0.3 * spread)) +
          c(normal_rows(1, truth$between))
      )
      answered <- grid$beep > 0 & runif(nrow(x)) < kept
      data.frame(person, grid, x)[answered, ]
    })
  )
}
# nolint end

diary_keys <- c("person", "day", "beep")

diary_items <- function(diary) setdiff(names(diary), diary_keys)

# NULL without GGM_DATA.
real_diaries <- function() {
  folder <- file.path(Sys.getenv("GGM_DATA"), "diaries")
  if (!dir.exists(folder)) {
    return(cat("Skipped, since GGM_DATA is not set.\n\n"))
  }
  read <- function(name) read.csv(file.path(folder, paste0(name, ".csv")))
  without <- function(table, names) table[setdiff(names(table), names)]
  bringmann <- read("bringmann2013")
  one <- cbind(person = 1, read("kossakowski2017"))
  list(
    Fried = read("fried2022"),
    Bringmann = without(
      bringmann[bringmann$period == 0, ],
      c("period", "therapy")
    ),
    Rowland = without(read("rowland2020"), "group"),
    Kossakowski = one[c(diary_keys, grep("^mood_", names(one), value = TRUE))]
  )
}

# For each row, the place of the one before it in the same day, or NA.
previous_rows <- function(diary) {
  key <- function(beep) paste(diary$person, diary$day, beep)
  match(key(diary$beep - 1), key(diary$beep))
}

# mlVAR's two steps, with uncorrelated random effects. Each variable is
# regressed on the lagged values less each person's means, and on the other
# variables' means. Then each residual is regressed on the other residuals.
two_steps <- function(diary) {
  x <- scale(diary[diary_items(diary)])
  means <- apply(x, 2, ave, diary$person)
  before <- previous_rows(diary)
  now <- which(!is.na(before))
  regress <- function(y, varying, fixed = NULL) {
    terms <- paste0("v", seq_len(ncol(varying)))
    frame <- data.frame(y, person = diary$person[now], varying)
    names(frame)[-(1:2)] <- terms
    frame$fixed <- fixed
    slopes <- paste(c(if (is.null(fixed)) 0 else 1, terms), collapse = "+")
    formula <- paste(
      "y ~",
      slopes,
      if (!is.null(fixed)) "+ fixed",
      "+ (",
      slopes,
      "|| person)"
    )
    model <- suppressMessages(suppressWarnings(lme4::lmer(
      formula,
      frame,
      REML = FALSE,
      control = lme4::lmerControl(calc.derivs = FALSE)
    )))
    list(table = coef(summary(model))[terms, ], residuals = resid(model))
  }
  nodes <- seq_len(ncol(x))
  first <- lapply(nodes, function(j) {
    regress(x[now, j], (x - means)[before[now], ], means[now, -j])
  })
  residuals <- sapply(first, `[[`, "residuals")
  slopes <- sapply(nodes, function(j) {
    append(regress(residuals[, j], residuals[, -j])$table[, 1], 0, j - 1)
  })
  column <- function(k) sapply(first, function(model) model$table[, k])
  list(
    effect = column(1),
    graph = abs(column(3)) > qnorm(0.975),
    partial_cor = sign(slopes) * sqrt(pmax(slopes * t(slopes), 0))
  )
}
