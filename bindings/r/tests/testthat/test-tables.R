air <- airquality[1:4]

test_that("every missing cell is imputed, and no row is dropped", {
  expect_silent(fit <- ggm_fit(air, seed = 1))
  gaps <- which(t(is.na(air)), arr.ind = TRUE)
  expect_identical(fit$imputed$row, unname(gaps[, "col"]))
  expect_identical(fit$imputed$variable, rownames(gaps))
  expect_true(with(fit$imputed, all(lower < median & median < upper)))
  expect_equal(fit$n, nrow(air))
  expect_equal(colMeans(ggm_draws(fit, "mean"), dims = 2), fit$mean,
    ignore_attr = TRUE
  )
  first <- dimnames(ggm_draws(fit, "imputed"))$variable[[1]]
  expect_identical(first, "imputed[5,Ozone]")
  expect_null(quick_fit()$imputed)
})

test_that("the copula sees only the ranks", {
  fit <- quick_fit(air, type = "copula")
  logged <- quick_fit(log(air), type = "copula")
  expect_same_posterior(fit, logged)
  expect_identical(log(fit$imputed$median), logged$imputed$median)
  expect_equal(diag(fit$covariance), rep(1, 4), ignore_attr = TRUE)
})

test_that("logical columns and factors choose the copula, with a message", {
  hot <- air$Temp > 80
  levels <- c("FALSE", "unseen", "TRUE")
  expected <- quick_fit(replace(air, "Temp", hot + 0), type = "copula")
  for (column in list(hot, factor(hot), ordered(hot, levels))) {
    air$Temp <- column
    expect_message(fit <- quick_fit(air), "copula.*'Temp'",
      class = "ggmnative_type_message"
    )
    expect_identical(fit$type, "copula")
    expect_same_posterior(fit, expected)
  }
  expect_input_error(quick_fit(iris), "'Species'.*unordered factor")
})

test_that("numbers with few values stay Gaussian, with a hint", {
  expect_message(fit <- quick_fit(airquality), "'Month' has at most 7")
  expect_identical(fit$type, "gaussian")
  expect_silent(quick_fit(airquality, type = "gaussian"))
})

test_that("collinear columns are named", {
  swiss$Sum <- swiss$Fertility + swiss$Catholic
  expect_warning(quick_fit(swiss), "'Sum'.*'Fertility' and 'Catholic'",
    class = "ggmnative_collinear_warning"
  )
  expect_error(quick_fit(swiss * 1e9, standardize = FALSE), "double precision",
    class = "ggmnative_numerical_error"
  )
})

test_that("a fit that cannot fit in memory is refused with the figure", {
  wide <- matrix(seq_len(3e4), 3)
  expect_error(quick_fit(wide, chains = 1000), "needs about [0-9,.]+ GB",
    class = "ggmnative_memory_error"
  )
})
