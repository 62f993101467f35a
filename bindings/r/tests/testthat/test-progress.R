test_that("the bar shows the time left", {
  expect_match(progress_line(0.25, 10), "^\\[={7} {23}\\]  25%  30 s left$")
  expect_match(progress_line(0.5, 600), "50%  10 min left$")
  expect_match(progress_line(0.01, 60), "1 h 39 min left$")
  expect_match(progress_line(0, 1), "0%$")
})

test_that("a short run shows no bar", {
  bar <- progress_bar(delay = 60)
  expect_length(capture.output(bar$show(0.5), bar$clear(), type = "message"), 0)
})

test_that("a long run shows the bar, and an interrupt stops it", {
  session <- callr::r_bg(function() {
    fit <- function(...) ggmnative::ggm_fit(datasets::swiss, seed = 1, ...)
    before <- fit()
    stopped <- tryCatch(
      fit(iter = 1e8, thin = 1e4, progress = TRUE),
      interrupt = function(condition) Sys.time()
    )
    busy <- system.time(Sys.sleep(0.3))[["user.self"]]
    list(stopped = stopped, busy = busy, usable = identical(fit(), before))
  })
  withr::defer(session$kill())
  shown <- ""
  deadline <- Sys.time() + 60
  while (!grepl("left", shown) && session$is_alive() && Sys.time() < deadline) {
    session$poll_io(1000)
    shown <- paste0(shown, session$read_error())
  }
  expect_match(shown, "%.*left")

  sent <- Sys.time()
  session$interrupt()
  result <- session$wait(60000)$get_result()
  expect_lt(as.numeric(result$stopped - sent, units = "secs"), 1)
  expect_lt(result$busy, 0.1)
  expect_true(result$usable)
})

# Makes every job forecast a long run, until the calling test ends.
local_forecast <- function(text, frame = parent.frame()) {
  set <- function(read) {
    utils::assignInNamespace("read_forecast", read, "ggmnative")
  }
  real <- asNamespace("ggmnative")$read_forecast
  withr::defer(set(real), frame)
  set(function(job) text)
}

test_that("a forecast is shown once, without a bar, and is not kept", {
  fit <- function() ggm_fit(swiss, iter = 2e4, seed = 1, progress = FALSE)
  expect_no_message(plain <- fit(), class = "ggmnative_long_run_message")

  local_forecast("It will take 9 hours.")
  shown <- list()
  told <- withCallingHandlers(fit(), message = function(condition) {
    shown <<- c(shown, list(condition))
    invokeRestart("muffleMessage")
  })
  expect_length(shown, 1)
  expect_s3_class(shown[[1]], "ggmnative_long_run_message")
  expect_s3_class(shown[[1]], "immediateCondition")
  expect_identical(conditionMessage(shown[[1]]), "It will take 9 hours.\n")
  expect_identical(told, plain)
})

test_that("the chains of a future plan show one forecast between them", {
  skip_if_not_installed("future")
  local_forecast("It will take 9 hours.")
  shown <- capture_messages(
    ggm_fit(swiss, iter = 4e4, chains = 2, cluster = future::sequential)
  )
  expect_identical(shown, "It will take 9 hours.\n")
})
