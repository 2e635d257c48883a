# `count` copies of the edges, apart. Each copy's urns are its own, so a draw is
# `count` independent draws from as many urns.
copies <- function(edges, count) {
  copy <- rep(seq_len(count), each = nrow(edges))
  data.frame(
    from = paste(edges$from, copy), to = paste(edges$to, copy), p = edges$p
  )
}

# One draw, as a matrix with a row for each copy.
by_copy <- function(draws, draw, m) {
  matrix(as.matrix(draws[draw]), ncol = m, byrow = TRUE)
}

edge_coins <- function(p) function(edge, n) runif(n) < p[edge]

# Dice for edges whose `p` add up to at most 1 at each node.
edge_dice <- function(edges) {
  out <- list2env(split(seq_along(edges$p), edges$from))
  dice_coins(function(from, n) {
    e <- out[[from]]
    edges$to[e][1 + findInterval(runif(n), cumsum(edges$p[e]))]
  })
}

# A coin that counts its runs, and calls `trip` once it has made `at`.
counting_coin <- function(p, at = Inf, trip = function() stop("out of fuel")) {
  runs <- 0
  list(runs = function() runs, coin = function(edge) {
    if (runs == at) {
      at <<- Inf
      trip()
    }
    runs <<- runs + 1
    runif(1) < p[edge]
  })
}
