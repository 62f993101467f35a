fit <- quick_map()

test_that("results have the data's rows, in the data's order", {
  expect_identical(dimnames(fit$rate), list(town_ids, c("oral", "lung")))
  expect_equal(fitted(fit), fit$rate * towns$expected)
  counts <- cbind(towns$oral, towns$lung)
  expect_equal(residuals(fit), counts - fitted(fit))
  expect_equal(residuals(fit, "pearson"), residuals(fit) / sqrt(fitted(fit)))
  expect_identical(as.matrix(fit$row$graph), town_matrix)
  expect_identical(as.matrix(fit$row$precision) != 0, town_matrix + diag(6) > 0)
  expect_identical(fit$imputed$region, "1005")

  order <- c(4, 6, 1, 3, 2, 5)
  shuffled <- quick_map(towns[order, ], town_matrix[6:1, 6:1])
  expect_equal(shuffled$rate, fit$rate[order, ])
  expect_identical(as.matrix(shuffled$row$graph), town_matrix[order, order])
})

test_that("ids may be numbers, text, factors or row names", {
  expect_identical(quick_map(region = factor(town_ids))$rate, fit$rate)
  named <- structure(towns, row.names = town_ids)[6:1, ]
  expect_identical(quick_map(named, region = NULL)$rate, fit$rate[6:1, ])
  padded <- sprintf("%06d", towns$code)
  expect_message(other <- quick_map(region = padded), "'001001' in the data")
  expect_identical(rownames(other$rate), padded)
  expect_identical(other$coef, fit$coef)
})

test_that("rows without ids go by position, unless a column disagrees", {
  expect_message(other <- quick_map(towns, town_matrix, region = NULL), "posit")
  expect_identical(other$rate, fit$rate)
  sorted <- towns[6:1, ]
  expect_input_error(quick_map(sorted, town_matrix, region = NULL), "\"code\"")
  rownames(sorted) <- NULL
  expect_input_error(quick_map(sorted, town_matrix, region = NULL), "\"code\"")
})

test_that("islands and regions without a row are kept", {
  expect_message(other <- quick_map(towns[-2, ]), "predicted")
  expect_identical(other$unobserved$region, c("1003", "1003"))
  expect_message(quick_map(towns, town_edges[-c(4, 7), ]), "island: '100000'")
})

test_that("one model can be written in several ways", {
  same <- function(...) expect_equal(quick_map(...)$coef, fit$coef)
  same(exposure = towns$expected, family = poisson)
  same(exposure = c(lung = "expected", oral = "expected"))
  same(exposure = towns[c("expected", "expected")])
  same(formula = cbind(oral, lung) ~ .)
  same(formula = list(oral ~ smoking, lung ~ smoking))
  with_offset <- cbind(oral, lung) ~ smoking + offset(log(expected))
  same(formula = with_offset, exposure = NULL)
  offsets <- log(cbind(towns$expected, towns$expected))
  same(formula = cbind(oral, lung) ~ smoking + offset(offsets), exposure = NULL)
})

test_that("outcomes may differ in family and covariates", {
  towns$area <- c("a", "b", "a", "b", "a", "b")
  mixed <- quick_map(towns,
    formula = list(oral ~ smoking, log(lung) ~ area),
    family = c("binomial", "gaussian"), exposure = NULL, trials = 50
  )
  expect_identical(
    is.na(mixed$coef),
    rbind(
      "(Intercept)" = c(oral = FALSE, "log(lung)" = FALSE),
      smoking = c(FALSE, TRUE), areab = c(TRUE, FALSE)
    )
  )
})

test_that("censored counts stay in their range", {
  by_cell <- list(matrix(3, 6, 2), matrix(5, 6, 2))
  imputed <- quick_map(censored = c(3, 5))$imputed
  expect_true(imputed$lower >= 3 && imputed$upper <= 5)
  expect_identical(quick_map(censored = by_cell)$imputed, imputed)
})

test_that("intervals and exceedance agree with the draws", {
  expect_identical(coef(fit), fit$coef)
  expect_equal(coef(fit, intervals = TRUE), fit$coefficients)
  draws <- ggm_draws(fit, "coef")[, , "coef[smoking,lung]"]
  expect_equal(
    unname(confint(fit, "smoking", level = 0.8)["smoking,lung", ]),
    unname(quantile(draws, c(0.1, 0.9)))
  )
  draws <- ggm_draws(fit, "rate")[, , "rate[1009,lung]"]
  above <- ggm_exceedance(fit, c(lung = 1.3, oral = 9))
  expect_equal(above["1009", ], c(oral = 0, lung = mean(draws > 1.3)))
  expect_input_error(ggm_exceedance(fit$col), "ggm_mcar")
})

test_that("a fit prints, is summarised and can be saved", {
  expect_output(print(fit), "2 outcomes .poisson. in 6 regions")
  expect_output(print(summary(fit)), "Coefficients.*Imputed.*Diagnostics")
  expect_identical(unserialize(serialize(fit, NULL)), fit)
})

test_that("bad data are refused by region and column", {
  refuses <- function(column, value, pattern, ...) {
    towns[2, column] <- value
    expect_input_error(quick_map(towns, town_matrix, ...), pattern)
  }
  refuses("code", 1004, "'code' is not on the map: '1004'")
  refuses("code", 1001, "'code', but '1001' is repeated")
  refuses("lung", -1, "'lung' in region '1003'")
  refuses("lung", "<10", "'lung'.*'<10'")
  refuses("expected", 0, "region '1003'.*'expected'")
  refuses("smoking", NA, "'smoking' is missing for region '1003'")
  refuses("smoking", "n/a", "'smoking'.*'n/a'")
  refuses("area", "a", "'area' is missing for regions", formula = lung ~ area)
  refuses("lung", 1, "of 'smoking'", formula = lung ~ smoking + I(2 * smoking))
  refuses("lung", 1, "is a factor", formula = cbind(oral, factor(lung)) ~ 1)
  refuses("lung", 1, "Did you mean 'expected'", exposure = "expect")
  refuses("lung", 1, "no identity link", family = poisson("identity"))
})

test_that("a few numbers that were read as text are no factor", {
  towns$share <- c("1,5%", "2,5%")
  expect_input_error(quick_map(towns, formula = lung ~ share), "'share'.*'1,5%")
})

test_that("an ordered factor has polynomial contrasts on maps alone", {
  towns$dose <- ordered(1:3)
  terms <- function(fit) rownames(fit$coef)[-1]
  map <- quick_map(towns, formula = lung ~ dose)
  table <- quick_fit(cbind(iris[1:3], dose = towns$dose), covariates = ~dose)
  expect_identical(terms(map), c("dose.L", "dose.Q"))
  expect_identical(terms(table), c("dose2", "dose3"))
})
