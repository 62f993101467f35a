# The adaptive prior with few rows, in a comparison, and in default runs.
source("benchmarks/common/common.R")
library(ggmnative)

# nolint start: object_usage_linter.
quietly <- function(code) suppressWarnings(suppressMessages(code))

# Nine edges among ten variables, from 0.25 to 0.35, two in three positive.
small_truth <- function() {
  repeat {
    edges <- matrix(0, 10, 10)
    edges[sample(which(upper.tri(edges)), 9)] <-
      runif(9, 0.25, 0.35) * sample(c(1, 1, -1), 9, replace = TRUE)
    truth <- diag(10) - edges - t(edges)
    if (min(eigen(truth)$values) > 0.1) {
      return(truth)
    }
  }
}

small_counts <- function(seed, rows) {
  set.seed(seed)
  truth <- small_truth()
  data <- normal_rows(rows, truth)
  count <- function(...) {
    found <- quietly(ggm_fit(data, ..., seed = 1))$graph == 1
    c(sum(found & truth != 0), sum(found & truth == 0)) / 2
  }
  c(count(precision_prior = "adaptive"), count(df = "learn"))
}

few_rows <- function() {
  print_table(do.call(rbind, lapply(c(30, 60), function(rows) {
    means <- rowMeans(sapply(1:100, small_counts, rows))
    data.frame(
      Rows = rows, Adaptive = sprintf("%.1f (%.1f)", means[1], means[2]),
      "`df = \"learn\"`" = sprintf("%.1f (%.1f)", means[3], means[4]),
      check.names = FALSE
    )
  })))
}

shared_edges <- function() {
  moods <- dataset("msqR", "psychTools")
  distress <- c(
    "afraid", "angry", "anxious", "ashamed", "blue", "depressed", "distressed",
    "fearful", "gloomy", "guilty", "irritable", "jittery", "lonely", "nervous",
    "sad", "tense"
  )
  items <- na.omit(moods[moods$time == 1, distress])
  print_table(do.call(rbind, lapply(c(200, 600, nrow(items)), function(rows) {
    set.seed(1)
    halves <- items[sample(nrow(items), rows), ]
    describe <- function(prior) {
      fit <- quietly(ggm_compare(
        halves, rep_len(1:2, rows),
        type = "copula", precision_prior = prior, seed = 1
      ))
      sprintf(
        "%d (%s)", sum(fit$groups[[1]]$graph) / 2,
        rounded(fit$any_difference$bayes_factor)
      )
    }
    data.frame(
      Rows = rows, Normal = describe("normal"), Adaptive = describe("adaptive")
    )
  })))
}

default_runs <- function() {
  set.seed(1)
  tables <- list(
    "`bfi`" = na.omit(dataset("bfi", "psych")[1:25]),
    "100 stocks" = problem_data("stocks_100"), "`mtcars`" = mtcars,
    "`longley`" = longley, "`USJudgeRatings`" = USJudgeRatings,
    "25 rows of noise, 300 columns" = matrix(rnorm(7500), 25)
  )
  print_table(do.call(rbind, Map(function(name, data) {
    convergence_run(name, data, precision_prior = "adaptive")$row
  }, names(tables), tables)))
}
# nolint end

run_parts(
  list(few = few_rows, shared = shared_edges, runs = default_runs),
  list(
    few = "Edges found (and false), of 9:",
    shared = "Edges of 120 pairs (and the Bayes factor for any difference):",
    runs = "Default runs:"
  )
)
