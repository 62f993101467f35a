# The log density of held-out daily returns, beside scikit-learn's lasso.
source("benchmarks/common/common.R")
library(ggmnative)

# nolint start: object_usage_linter.
compare <- function(stocks, days, scores) {
  returns <- stock_returns(seq_len(stocks))
  returns <- signif(unname(if (scores) normal_scores(returns) else returns), 7)
  set.seed(1)
  shuffled <- sample(nrow(returns))
  train <- returns[utils::tail(shuffled, days), ]
  test <- returns[shuffled[1:257], ]
  theirs <- lasso_log_density(train, test)
  gain <- function(...) {
    fit <- without_convergence_warning(ggm_fit(train, ..., seed = 1))
    with_error(ggm_log_density(fit, test) - theirs)
  }
  data.frame(
    Data = if (scores) "normal scores" else "returns",
    Stocks = stocks, "Days fitted" = days,
    GraphicalLassoCV = sprintf("%.2f", mean(theirs)),
    "Gain: default" = gain(), Adaptive = gain(precision_prior = "adaptive"),
    "With `type = \"t\"` too" = gain(precision_prior = "adaptive", type = "t"),
    check.names = FALSE
  )
}
# nolint end

cases <- expand.grid(days = c(100, 1000), stocks = c(20, 50), scores = 1:0)
print_table(do.call(rbind, do.call(Map, c(compare, cases))))
