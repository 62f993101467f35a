# A diary in which a leads b, and b and c move together.
diary <- function(people = 8, days = 4, beeps = 6) {
  set.seed(1)
  rows <- expand.grid(beep = 1:beeps, day = 1:days, person = seq_len(people))
  noise <- function() stats::rnorm(nrow(rows))
  rows$a <- noise()
  shock <- noise()
  rows$b <- shock + 0.6 * c(0, rows$a[-nrow(rows)]) + rows$person
  rows$c <- noise() + 0.6 * shock
  rows
}

# Short, seeded fits, whose convergence is not the point.
quick_var <- function(data = diary(), ..., id = "person", day = "day",
                      time = "beep", iter = 50) {
  suppressWarnings(
    ggm_var(
      data, ...,
      id = id, day = day, time = time, iter = iter, warmup = 20, seed = 1
    ),
    classes = "ggmnative_convergence_warning"
  )
}

quick_multilevel <- function(data = diary()[-(1:2)], ..., iter = 50) {
  suppressWarnings(
    ggm_multilevel(data, "person", ..., iter = iter, warmup = 20, seed = 1),
    classes = "ggmnative_convergence_warning"
  )
}
