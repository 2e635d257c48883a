# The veto cancels the bias only if T steps from f0 leave exactly
# rho^T (f0 - p). A whole draw hides a fault in the steps, since its bias is
# small anyway, so these runs take a few steps from the empty circulation.

bare_steps <- function(network, n, steps, ...) {
  tuned_draws(network, n, votes = 0, steps = steps, ...)
}

drift_p_value <- function(network, rate, steps, ...) {
  draws <- bare_steps(network, 1e6, steps, ...)
  marginals_p_value(draws, network$edges$p * (1 - (1 - rate)^steps))
}

# A ring of six, with short cycles that hang on it unevenly. Its girth is 2.
knotted <- flow_network(data.frame(
  from = c(1:6, 2, 3, 5, 6, 4, 3), to = c(2:6, 1, 1, 1, 4, 4, 2, 2),
  p = c(6, 11, 5, 11, 5, 3, 1, 2, 6, 2, 2, 4) / 12
))

test_that("plain and climbing steps drift at the rate c / m", {
  set.seed(1)
  for (spacing in c(0, 1, 3, 6)) {
    expect_gt(drift_p_value(knotted, 2 / 12, 5, spacing = spacing), test_level)
  }
  expect_lt(drift_p_value(knotted, 1.02 * 2 / 12, 5), test_level)
})

test_that("steps from one edge of each chain drift at the rate 2 / chains", {
  set.seed(1)
  # Four chains between nodes 1 and 2, of 1, 2, 3 and 9 edges.
  chains <- flow_network(data.frame(
    from = c(1, 2, 3, 1, 4, 5, 2, 6:13), to = c(2, 3, 1, 4, 5, 2, 6:13, 1),
    p = rep(c(0.1, 0.3, 0.8, 0.6), c(1, 2, 3, 9))
  ))
  for (spacing in c(0, 4)) {
    expect_gt(drift_p_value(chains, 2 / 4, 2, spacing = spacing), test_level)
  }
})

test_that("a step finds each cycle equally often from each of its arcs", {
  skip_on_cran()
  set.seed(1)
  # It must hold for any ranks, and random ones would average a fault away.
  for (spacing in c(0, 1, 2, 2, 3, 3, 6, 6)) {
    network <- flow_network(knotted$edges[sample(12), ])
    found <- sapply(1:12, function(start) {
      draws <- bare_steps(
        network, 1e5, 1,
        spacing = spacing, start = start, shuffle = FALSE
      )
      tabulate(flow_codes(as.matrix(draws)), 2^12)
    })
    cycles <- which(rowSums(found) > 0)
    expect_length(cycles, 7)
    for (cycle in cycles) {
      counts <- found[cycle, found[cycle, ] > 0]
      expect_length(counts, sum(as.integer(intToBits(cycle))))
      expect_gt(chisq.test(counts)$p.value, test_level)
    }
  }
})

test_that("a race that is looked up is the race made move by move", {
  # Recorded flips come 63 to a word, and nearly all their races are looked up.
  # Flips that come one at a time are played out.
  set.seed(1)
  for (network in list(knotted, bench$torus(3), bench$torus(6))) {
    flips <- lapply(network$edges$p, function(p) runif(5e4) < p)
    taken <- integer(length(flips))
    singly <- function(edge) {
      taken[edge] <<- taken[edge] + 1L
      flips[[edge]][taken[edge]]
    }
    expect_identical(
      seeded(sample_flow(network, recorded_coins(flips), 30)),
      seeded(sample_flow(network, singly, 30))
    )
  }
})
