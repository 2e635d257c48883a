# The benchmark. It takes about ten minutes, and wants an idle machine.
#   Rscript inst/bench/run.R [file to save the tables in]
# vignette("performance") shows the tables saved in inst/bench/results.txt.
library(coinflow)
for (file in c("networks.R", "measure.R", "peers.R")) {
  source(system.file("bench", file, package = "coinflow"))
}
set.seed(1)

cost <- function(network, n) {
  time <- seconds(draws <- sample_flow(network, n = n, method = "cycle"))
  data.frame(
    edges = ncol(draws), draws = n, flips = total_flips(draws) / n,
    ms = 1000 * time / n,
    over_runif = time / total_flips(draws) / (runif_seconds(2e7) / 2e7),
    peak_mib = round(working_bytes(network) / 2^20, 1)
  )
}

networks <- do.call(
  rbind, lapply(reference, function(x) cost(x$make(), x$draws))
)
networks$over_untuned <- networks$flips / vapply(reference, `[[`, 0, "flips")

growth_of <- function(small, large, draws) {
  costs <- rbind(cost(small, draws[1]), cost(large, draws[2]))
  (costs[2, ] / costs[1, ])[c("edges", "flips", "ms")]
}
growth <- rbind(
  "matching, 30 to 95 a side" = growth_of(
    matching(30), matching(95), c(1000, 50)
  ),
  "torus, 32 to 101 a side" = growth_of(torus(32), torus(101), c(100, 6)),
  "subset, 1,000 to 10,000" = growth_of(
    tenth_of(1000), tenth_of(1e4), c(5000, 500)
  )
)

versus_printed <- function(network, n) {
  time <- seconds(flips <- algorithm_1(network, n)) / n
  ours <- function(method, n) {
    time <- seconds(draws <- sample_flow(network, n = n, method = method))
    c(total_flips(draws), time) / n
  }
  cycle <- ours("cycle", 1000)
  finished <- !is.null(flips)
  data.frame(
    flips = if (finished) flips else NA,
    flips_over_tree = if (finished) flips / ours("tree", 1000)[1] else NA,
    flips_over_cycle = if (finished) flips / cycle[1] else NA,
    time_over_cycle = if (finished) time / cycle[2] else NA
  )
}
printed <- rbind(
  "paper's DAG" = versus_printed(paper_dag(), 300),
  "3 x 3 matching" = versus_printed(matching(3), 300),
  "complete digraph on 4" = versus_printed(complete_digraph(4), 100),
  "10 x 10 matching" = versus_printed(matching(10), 1)
)

versus_sampling <- function(p) {
  one <- function(draw, n) {
    tryCatch(seconds(for (i in seq_len(n)) draw(p)) / n, error = function(e) NA)
  }
  ours <- seconds(sample_subset(p, 2000)) / 2000
  alone <- one(sample_subset, 100)
  peers <- c(one(sampling::UPsampford, 20), one(sampling::UPpivotal, 100))
  data.frame(
    sampford_over_batch = peers[1] / ours, pivotal_over_batch = peers[2] / ours,
    sampford_over_single = peers[1] / alone,
    pivotal_over_single = peers[2] / alone
  )
}
data("belgianmunicipalities", package = "sampling")
subsets <- rbind(
  "5 of 50" = versus_sampling(tenth_of(50)$edges$p),
  "100 of 1,000" = versus_sampling(tenth_of(1000)$edges$p),
  "200 of 589 municipalities" = versus_sampling(
    sampling::inclusionprobabilities(belgianmunicipalities$Tot04, 200)
  )
)

over_runif <- function(network, n, ...) {
  median_ratio(function() {
    time <- seconds(draws <- sample_flow(network, n = n))
    time / runif_seconds(total_flips(draws), ...)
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

two_threads <- function(network, n) {
  median_ratio(function() {
    seconds(sample_flow(network, n = n)) /
      seconds(sample_flow(network, n = n, threads = 2))
  })
}

# A whole draw on so large a torus would take long, and its memory is all taken
# at the start, so it is stopped early.
bytes_an_edge <- function(prepared, ...) {
  working_bytes(prepared, ...) / nrow(prepared$edges)
}

ratios <- data.frame(value = c(
  "flips over the untuned method, geometric mean" =
    exp(mean(log(networks$over_untuned))),
  "numeric coins, 30 x 30 matching: time over runif(N) < p" =
    over_runif(matching(30), 300),
  "numeric coins, 32 x 32 torus: time over runif(N) < p" =
    over_runif(torus(32), 15),
  "the matching, if runif() makes a million at a time" =
    over_runif(matching(30), 300, batch = 1e6),
  "the torus, if runif() makes a million at a time" =
    over_runif(torus(32), 15, batch = 1e6),
  "function(edge, n) coins, 30 x 30 matching: time over the coins' own" =
    over_batches(matching(30), 200),
  "function() coins, paper's DAG: time over a loop of as many calls" =
    over_calls(paper_dag(), 3e4),
  "function() coins, 30 x 30 matching: time over a loop of as many calls" =
    over_calls(matching(30), 3),
  "a million paths on the paper's DAG: speed-up over a plain R loop" =
    over_plain(paper_dag(), 1e6),
  "threads = 2, 30 x 30 matching: speed-up" = two_threads(matching(30), 2000),
  "working bytes an edge, 300 x 300 matching" = bytes_an_edge(matching(300)),
  "working bytes an edge, 300 x 300 torus" =
    bytes_an_edge(torus(300), max_flips = 1e8),
  "working bytes an edge, that torus with function(edge, n) coins" =
    bytes_an_edge(torus(300), batch_coin(torus(300)$edges$p), max_flips = 1e8),
  "working bytes an edge a thread, that torus on 2 threads" =
    bytes_an_edge(torus(300), max_flips = 1e8, n = 2, threads = 2) / 2
))

chain <- function(m) data.frame(from = 1:m, to = 1:m + 1L, p = 1)
chain_growth <- median_ratio(function() {
  edges <- lapply(c(1e5, 1e6), chain)
  seconds(sample_path(edges[[2]])) / seconds(sample_path(edges[[1]]))
}, times = 3)
growth["chain, 100,000 to a million", ] <- c(10, NA, chain_growth)
names(growth)[3] <- "time"

processor <- if (file.exists("/proc/cpuinfo")) {
  sub(
    ".*: ", "", grep("model name", readLines("/proc/cpuinfo"), value = TRUE)[1]
  )
}
results <- list(
  machine = toString(c(
    processor, paste(parallel::detectCores(), "cores"), R.version$platform,
    paste("R", getRversion())
  )),
  networks = signif(networks, 3), growth = signif(growth, 3),
  printed = signif(printed, 3), subsets = signif(subsets, 3),
  ratios = signif(ratios, 3)
)
print(results, width = 120)
for (file in commandArgs(trailingOnly = TRUE)) {
  dput(results, file)
}
