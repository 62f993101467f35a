# The periods of a map over time, on their way to the engine and back.

time_inputs <- function(time, data) {
  name <- if (is_column_name(time)) time
  if (!is.null(name)) time <- data_column(name, data, "time")
  if (is.list(time) && !is_date(time)) {
    stop_input(
      "`time` must be a column, or its name, was ", describe(time), "."
    )
  }
  list(
    time = period_labels(time), time.name = name,
    time.kind = if (is_date(time)) "date",
    time.levels = if (is.ordered(time)) as_ids(levels(time))
  )
}

is_date <- function(x) inherits(x, c("Date", "POSIXt"))

period_labels <- function(periods) {
  as_ids(if (is_date(periods)) format(periods, "%Y-%m-%d") else periods)
}

# As dates or an ordered factor, if the user's were.
typed_periods <- function(fit) {
  periods <- fit[["periods"]]
  if (is.numeric(periods)) {
    periods
  } else if (is.null(fit$stored[["input.time.levels"]])) {
    as.Date(periods)
  } else {
    ordered(periods, fit$stored[["input.time.levels"]])
  }
}
