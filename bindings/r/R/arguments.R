# The arguments of the exported functions.

# Refuses, in the call of the function that calls this one, a name that is not
# exactly one of its arguments, and a value that would fall into its `...`.
check_arguments <- function() {
  known <- names(formals(sys.function(sys.parent())))
  # Matched against `...` alone, the call keeps its names as they were typed.
  call <- match.call(
    function(...) NULL, sys.call(sys.parent()),
    envir = parent.frame(2)
  )
  typed <- names(call)[-1]
  named <- typed[nzchar(typed)]

  for (name in setdiff(named, known)) stop_stray(name, setdiff(known, "..."))
  positional <- known[cumsum(known == "...") == 0]
  if (length(call) - 1 - length(named) > length(setdiff(positional, named))) {
    stop_input(
      "Only ", paste0("`", positional, "`", collapse = ", "),
      " can be given by position. Name the other arguments."
    )
  }
}

stop_stray <- function(name, known) stop_input(suggest(name, known)$no_argument)

suggest <- function(word, known) {
  run_task("suggest", list(word = as_labels(word), known = as_labels(known)))
}

# The arguments that the calling function was given, as a named list. Its
# signature shows the defaults, but the engine applies them.
given_arguments <- function(except = character()) {
  frame <- parent.frame()
  known <- setdiff(names(formals(sys.function(sys.parent()))), c("...", except))
  is_given <- function(name) !eval(call("missing", as.name(name)), frame)
  mget(Filter(is_given, known), envir = frame)
}

# Drawn from R's generator, so that set.seed() works.
choose_seed <- function(seed) {
  if (is.null(seed)) sample.int(.Machine$integer.max, 1) else seed
}

choose_cores <- function(cores) {
  if (is.null(cores)) {
    cores <- getOption("mc.cores")
    # parallel takes this option as text too.
    if (is.character(cores)) cores <- utils::type.convert(cores, as.is = TRUE)
  }
  limit <- tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_"))
  if (limit %in% c("", "false")) {
    return(cores)
  }
  if (is.null(cores) || (is.numeric(cores) && isTRUE(cores > 2))) 2 else cores
}
