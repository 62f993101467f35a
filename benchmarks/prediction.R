# The log density of held-out daily returns, beside scikit-learn's lasso.
source("benchmarks/common/common.R")
library(ggmnative)

lasso_log_density <- function(train, test) {
  paths <- replicate(2, tempfile(fileext = ".txt"))
  write(t(train), paths[[1]], ncol(train))
  write(t(test), paths[[2]], ncol(test))
  python <- Sys.getenv("GGM_PYTHON", "/usr/bin/python3")
  as.numeric(system2(python, c("benchmarks/lasso.py", paths), stdout = TRUE))
}

# nolint start: object_usage_linter.
compare <- function(stocks, days, scores) {
  returns <- stock_returns(seq_len(stocks))
  returns <- signif(unname(if (scores) normal_scores(returns) else returns), 7)
  set.seed(1)
  shuffled <- sample(nrow(returns))
  train <- returns[utils::tail(shuffled, days), ]
  test <- returns[shuffled[1:257], ]
  fit <- without_convergence_warning(ggm_fit(train, seed = 1))
  ours <- ggm_log_density(fit, test)
  theirs <- lasso_log_density(train, test)
  gain <- ours - theirs
  data.frame(
    Data = if (scores) "normal scores" else "returns",
    Stocks = stocks, "Days fitted" = days,
    GgmNative = sprintf("%.2f", mean(ours)),
    GraphicalLassoCV = sprintf("%.2f", mean(theirs)),
    "Difference (s.e.)" = sprintf(
      "%+.2f (%.2f)", mean(gain), sd(gain) / sqrt(length(gain))
    ),
    "Days won" = sprintf("%.0f%%", 100 * mean(gain > 0)),
    check.names = FALSE
  )
}
# nolint end

cases <- expand.grid(days = c(100, 1000), stocks = c(20, 50), scores = 1:0)
print_table(do.call(rbind, do.call(Map, c(compare, cases))))
