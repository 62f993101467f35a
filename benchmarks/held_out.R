# The log density of held-out rows of real tables, beside scikit-learn's lasso.
source("benchmarks/common/common.R")
library(ggmnative)

# nolint start: object_usage_linter.
moods <- dataset("msqR", "psychTools")
tables <- list(
  "`bfi`" = list(na.omit(dataset("bfi", "psych")[1:25]), c(100, 500)),
  "`spi`" = list(dataset("spi", "psychTools")[11:60], c(100, 500)),
  "`msqR`" = list(na.omit(moods[moods$time == 1, 1:40]), c(100, 500)),
  Stocks = list(normal_scores(stock_returns(201:260)), c(100, 500)),
  Genes = list(problem_data("genes")[, 1:60], 45),
  "`mtcars`" = list(mtcars, 22),
  "`USJudgeRatings`" = list(USJudgeRatings, 30)
)

one_split <- function(seed, data, rows) {
  set.seed(seed)
  taken <- sample(nrow(data), rows)
  train <- data[taken, ]
  ours <- function(...) {
    fit <- suppressWarnings(suppressMessages(ggm_fit(train, ..., seed = 1)))
    mean(ggm_log_density(fit, data[-taken, ]))
  }
  c(
    Adaptive = ours(precision_prior = "adaptive"),
    "`df = \"learn\"`" = ours(df = "learn"), "`df = 3`" = ours(),
    GraphicalLassoCV = mean(lasso_log_density(train, data[-taken, ]))
  )
}

one_case <- function(rows, name) {
  data <- unname(as.matrix(tables[[name]][[1]]))
  splits <- sapply(1:3, one_split, data, rows)
  means <- rowMeans(splits)
  text <- sprintf(ifelse(means == max(means), "**%.2f**", "%.2f"), means)
  data.frame(
    Data = name, Columns = ncol(data), "Rows fitted" = rows,
    t(setNames(text, names(means))),
    "Adaptive less the lasso (s.e.)" = with_error(splits[1, ] - splits[4, ]),
    check.names = FALSE
  )
}
# nolint end

print_table(do.call(rbind, lapply(names(tables), function(name) {
  do.call(rbind, lapply(tables[[name]][[2]], one_case, name))
})))
