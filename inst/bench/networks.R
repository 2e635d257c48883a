# The reference networks. Each maker returns a prepared network whose edges have
# a column `p`.

paper_dag <- function() {
  edges <- data.frame(
    from = c("s", "s", "a", "b", "a", "c", "b", "c", "d"),
    to = c("a", "b", "b", "c", "c", "t", "d", "d", "t"),
    p = c(0.6, 0.4, 0.2, 0.3, 0.4, 0.5, 0.3, 0.2, 0.5)
  )
  coinflow::flow_network(edges, c(s = 1, t = -1))
}

matching <- function(k) {
  edges <- expand.grid(from = seq_len(k), to = k + seq_len(k))
  edges$p <- 1 / k
  coinflow::flow_network(edges, rep(c(1, -1), each = k), seq_len(2 * k))
}

complete_digraph <- function(k) {
  edges <- expand.grid(from = seq_len(k), to = seq_len(k))
  coinflow::flow_network(cbind(edges[edges$from != edges$to, ], p = 0.2))
}

# Row i and column i are directed rings with p = 0.2 + 0.6 i / k.
torus <- function(k) {
  i <- rep(seq_len(k) - 1, each = k)
  j <- rep(seq_len(k) - 1, k)
  coinflow::flow_network(data.frame(
    from = i * k + j,
    to = c(i * k + (j + 1) %% k, (i + 1) %% k * k + j),
    p = 0.2 + 0.6 * c(i, j) / k
  ))
}

tenth_of <- function(m) {
  edges <- data.frame(from = "s", to = "t", p = rep_len(c(0.15, 0.05), m))
  coinflow::flow_network(edges, c(s = m / 10, t = -m / 10))
}

# `flips` is the mean cost of a draw by the untuned cycle method: a pilot of 8
# flips a coin, kappa = 1 / m, and thinned flips throughout. `draws` is how many
# the benchmark makes.
reference <- list(
  "paper's DAG" = list(make = paper_dag, flips = 190, draws = 2e5),
  "10 x 10 matching" =
    list(make = function() matching(10), flips = 6900, draws = 2e4),
  "30 x 30 matching" =
    list(make = function() matching(30), flips = 2.3e5, draws = 1000),
  "100 x 100 matching" =
    list(make = function() matching(100), flips = 1.1e7, draws = 40),
  "complete digraph on 30" =
    list(make = function() complete_digraph(30), flips = 1.7e5, draws = 1000),
  "32 x 32 torus" =
    list(make = function() torus(32), flips = 7.3e6, draws = 40),
  "100 x 100 torus" =
    list(make = function() torus(100), flips = 8.2e8, draws = 4),
  "100 of 1,000" =
    list(make = function() tenth_of(1000), flips = 25000, draws = 1e4)
)
