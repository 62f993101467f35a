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
