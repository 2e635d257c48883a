# The time that coinflow adds to that of the coins themselves.

over_runif <- function(network, n) {
  median_ratio(function() {
    time <- seconds(draws <- sample_flow(network, n = n))
    time / runif_seconds(total_flips(draws))
  })
}

batch_coin <- function(p) {
  force(p)
  function(edge, n) runif(n) < p[edge]
}

# The time inside the coins is that of making the same calls from a loop.
over_batches <- function(network, n) {
  coin <- batch_coin(network$edges$p)
  sizes <- integer(1e6)
  calls <- 0
  noting <- function(edge, n) {
    calls <<- calls + 1
    sizes[calls] <<- n
    coin(edge, n)
  }
  set.seed(1)
  sample_flow(network, noting, n)
  median_ratio(function() {
    set.seed(1)
    seconds(sample_flow(network, coin, n)) /
      seconds(for (size in sizes[seq_len(calls)]) coin(1L, size))
  })
}

over_calls <- function(network, n) {
  coins <- lapply(network$edges$p, function(p) function() runif(1) < p)
  coin <- coins[[1]]
  median_ratio(function() {
    time <- seconds(draws <- sample_flow(network, coins, n))
    time / seconds(for (i in seq_len(total_flips(draws))) coin())
  })
}

over_plain <- function(network, n) {
  median_ratio(function() {
    seconds(plain_paths(network, n)) / seconds(sample_path(network, n = n))
  }, times = 3)
}

two_threads <- function(network, n, times = 15, coins = NULL) {
  median_ratio(function() {
    seconds(sample_flow(network, coins, n)) /
      seconds(sample_flow(network, coins, n, threads = 2))
  }, times)
}

overheads <- function() {
  data.frame(value = c(
    "numeric coins, 30 x 30 matching: time over runif(N) < p" =
      over_runif(matching(30), 300),
    "numeric coins, 32 x 32 torus: time over runif(N) < p" =
      over_runif(torus(32), 60),
    "function(edge, n) coins, 30 x 30 matching: time over the coins' own" =
      over_batches(matching(30), 200),
    "function() coins, paper's DAG: time over a loop of as many calls" =
      over_calls(paper_dag(), 2e4),
    "function() coins, 30 x 30 matching: time over a loop of as many calls" =
      over_calls(matching(30), 3),
    "100,000 paths on the paper's DAG: speed-up over a plain R loop" =
      over_plain(paper_dag(), 1e5),
    "threads = 2, 30 x 30 matching: speed-up" = two_threads(matching(30), 1000),
    "threads = 2, 100 x 100 torus: speed-up" = two_threads(torus(100), 20, 5)
  ))
}
