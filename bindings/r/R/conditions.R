# The package's errors, warnings and messages, each with a class for its kind.

new_condition <- function(type, kind, text) {
  classes <- paste0("ggmnative_", c(paste0(kind, "_", type), type))
  structure(
    list(message = text, call = NULL),
    class = c(classes, type, "condition")
  )
}

stop_input <- function(...) {
  stop(new_condition("error", "input", paste0(...)))
}

# Called from C with a ggm_status.
stop_status <- function(status, text) {
  kind <- switch(as.character(status),
    "1" = "input",
    "3" = "numerical",
    "4" = "memory",
    "6" = "file",
    "engine"
  )
  stop(new_condition("error", kind, text))
}

show_notices <- function(notices) {
  for (i in seq_len(NROW(notices))) {
    kind <- notices$kind[[i]]
    text <- notices$text[[i]]
    if (notices$level[[i]] == "warning") {
      warning(new_condition("warning", kind, text))
    } else {
      message(new_condition("message", kind, paste0(text, "\n")))
    }
  }
}

# A show_notices() that passes over what it has shown: a fit's notices include
# those that came before its run.
show_each_once <- function() {
  seen <- character()
  function(notices) {
    unseen <- notices[!notices$text %in% seen, ]
    seen <<- c(seen, unseen$text)
    show_notices(unseen)
  }
}

# R would hold warnings back until the run has ended.
show_at_once <- function(notices, show) {
  if (getOption("warn") == 0) {
    before <- options(warn = 1)
    on.exit(options(before))
  }
  show(notices)
}

# A future passes on an "immediateCondition" while it still runs.
show_forecast <- function(text) {
  condition <- new_condition("message", "long_run", paste0(text, "\n"))
  class(condition) <- append(class(condition), "immediateCondition", after = 2)
  message(condition)
}

# Each chain on a worker makes its own forecast, and one is enough.
with_one_forecast <- function(code) {
  shown <- FALSE
  withCallingHandlers(code, ggmnative_long_run_message = function(condition) {
    if (shown) tryInvokeRestart("muffleMessage")
    shown <<- TRUE
  })
}

# What a value is, for an error message.
describe <- function(value) {
  if (is.atomic(value) && length(value) == 1 && !is.object(value)) {
    return(deparse(as.vector(value)))
  }
  paste0("of class \"", class(value)[[1]], "\"")
}
