# Comparisons with `id`: false alarms and power. The real diaries need GGM_DATA.
source("benchmarks/common/common.R")
source("benchmarks/common/diaries.R")
library(ggmnative)

# nolint start: object_usage_linter.
compare <- function(rows, ...) {
  suppressWarnings(ggm_compare(
    rows[setdiff(names(rows), c("day", "beep"))],
    "group",
    ...,
    chains = 2,
    warmup = 100,
    iter = 500,
    seed = 1
  ))
}

is_found <- function(fit) fit$any_difference$bayes_factor > 10

misses_zero <- function(fit) {
  fit$strength$difference_lower[2] > 0 || fit$strength$difference_upper[2] < 0
}

halves <- function() {
  diaries <- real_diaries()[1:3]
  rows <- lapply(diaries, function(diary) {
    people <- unique(diary$person)
    counts <- rowSums(sapply(1:100, function(seed) {
      set.seed(seed)
      diary$group <- diary$person %in% sample(people, length(people) / 2)
      fit <- compare(diary, id = "person")
      c(is_found(fit), misses_zero(fit))
    }))
    data.frame(
      "Bayes factor over 10" = counts[1],
      "Strength's interval misses 0" = counts[2],
      check.names = FALSE
    )
  })
  if (length(rows) > 0) {
    print_table(cbind(Diaries = names(diaries), do.call(rbind, rows)))
  }
}

# Eight variables. The second group's partial correlation of the first pair is
# larger by `shift`. Paired people keep their own deviations from the group.
groups_of_people <- function(people, rows, shift = 0, paired = FALSE) {
  truth <- list(effect = diag(0, 8), precision = chain_precision(8, 0.25))
  own <- function() own_networks(truth, 1)$precision
  networks <- replicate(sum(people), own(), simplify = FALSE)
  ids <- list(seq_len(people[1]), seq_len(people[2]) + people[1] * !paired)
  do.call(
    rbind,
    Map(
      function(person, group) {
        precision <- networks[[person]]
        precision[1, 2] <- precision[2, 1] <- precision[1, 2] +
          shift * (group == 2)
        data.frame(person, group, normal_rows(rows[group], precision))
      },
      unlist(ids),
      rep(1:2, people)
    )
  )
}

# One row before and one after, which correlate by `memory`.
before_and_after <- function(people, memory) {
  noise <- function() normal_rows(people, chain_precision(8, 0.25))
  before <- noise()
  after <- memory * before + sqrt(1 - memory^2) * noise()
  data.frame(
    person = seq_len(people),
    group = rep(1:2, each = people),
    rbind(before, after)
  )
}

simulations <- function() {
  designs <- alist(
    "300 people, a row before and after, correlated by 0.5" = before_and_after(
      300,
      0.5
    ),
    "The same, correlated by 0.9" = before_and_after(300, 0.9),
    "30 people, 50 rows before and after" = groups_of_people(
      c(30, 30),
      c(50, 50),
      paired = TRUE
    ),
    "30 and 30 people, 50 rows each" = groups_of_people(c(30, 30), c(50, 50)),
    "15 people with 5 rows, and 60 with 50" = groups_of_people(
      c(15, 60),
      c(5, 50)
    ),
    "30 and 30 people, 100 rows, an edge falls by 0.15" = groups_of_people(
      c(30, 30),
      c(100, 100),
      0.15
    ),
    "30 people, 100 rows before and after it falls" = groups_of_people(
      c(30, 30),
      c(100, 100),
      0.15,
      paired = TRUE
    )
  )
  counts <- sapply(designs, function(design) {
    sum(sapply(1:100, function(seed) {
      set.seed(seed)
      is_found(compare(eval(design), id = "person"))
    }))
  })
  print_table(data.frame(
    Data = names(designs),
    "Bayes factor over 10" = counts,
    check.names = FALSE
  ))
}
# nolint end

run_parts(
  list(halves = halves, simulations = simulations),
  list(
    halves = "Of 100 random halves of the people:",
    simulations = "Of 100 simulated data sets, equal unless an edge falls:"
  )
)
