months <- seq(as.Date("2020-01-01"), by = "month", length.out = 5)
visits <- expand.grid(code = town_ids, month = months[1:4])
visits$expected <- 200
visits$cases <- round(200 * ifelse(visits$code == town_ids[[1]], 1.5, 1)^
  as.integer(factor(visits$month)))

over_time <- function(data = visits) {
  quick_map( # nolint: object_usage_linter.
    data,
    formula = cases ~ 1, time = "month"
  )
}

test_that("results have the periods in the user's type", {
  fit <- over_time(visits[24:1, ])
  expect_identical(dim(fit$rate), c(6L, 4L, 1L))
  expect_identical(rownames(fit$trend_upper), format(months[1:4]))
  joined <- merge(as.data.frame(fit), visits, by.x = 1:2, by.y = 1:2)
  expect_gt(cor(joined$rate, joined$cases), 0.99)
  expect_identical(nrow(joined), 24L)
  expect_true(fit$time_cor > 0 && fit$time_cor < 1)

  seasons <- c("spring", "summer", "autumn", "winter")
  named <- transform(visits, month = ordered(month, labels = seasons))
  expect_identical(as.data.frame(over_time(named))$time, named$month)
  as_text <- transform(visits, month = format(month))
  expect_input_error(over_time(as_text), "text")
})

test_that("later periods are forecast, and changes found", {
  fit <- over_time()
  ahead <- data.frame(code = town_ids[[2]], expected = 200)
  later <- predict(fit, cbind(ahead, month = months[4:5]), type = "rate")
  expect_gt(diff(c(later$upper - later$lower)), 0)
  prob <- ggm_exceedance(fit, 2, newdata = ahead, time = months[[4]])
  expect_identical(c(prob), 0)
  high <- data.frame(code = town_ids[[1]], month = months[[4]])
  expect_silent(ggm_exceedance(fit, newdata = high))
  change <- ggm_change(fit, months[c(2, 4)])
  expect_equal(change$ratio[1:2], c(2.25, 1), tolerance = 0.2)
  expect_identical(change$prob_rise[[1]], 1)
})

test_that("both new likelihoods report their parameters", {
  fit <- quick_map(family = c("negbin", "poisson"), zero_inflated = TRUE)
  expect_named(fit$dispersion, "oral")
  expect_named(fit$excess_zero_prob, c("oral", "lung"))
  expect_match(format(ggm_report(fit)), "zero-inflated", all = FALSE)
})
