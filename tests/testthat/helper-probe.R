# `cycle` taken apart, as src/cycle/probe.h describes. Gives a matrix, draws by
# edges.
probe <- function(network, n, step = "cheaper", votes = 1, damping = 0,
                  veto = TRUE, repeats = 0, coins = NULL) {
  sampler <- list(
    kind = "probe", network = network, votes = votes, damping = damping,
    step = match(step, c("cheaper", "plain", "elimination")) - 1L,
    veto = veto, repeats = repeats
  )
  control <- read_control(n, max_flips = Inf, threads = 2)
  outcome <- run_here(sampler, read_coins(coins, network), control)
  structure(
    matrix(outcome$values, n, byrow = TRUE), flips = sum(outcome$flips) / n
  )
}

probe_p_value <- function(network, n, ...) {
  counts_p_value(colSums(probe(network, n, ...)), n, network$edges$p)
}

# Takes single steps from one flow, and tests each edge's toggles against
# its M times the `rate`: by default 1 over the edges of its block.
drift_p_value <- function(network, steps, step = "elimination", rate = NULL,
                          flow = edge_counts(sample_flow(network))) {
  network$flow <- as.integer(flow)
  toggles <- colSums(probe(network, 20, step, repeats = steps / 20))
  free <- network$block > 0 & network$from != network$to
  rate <- rate %||% (1 / tabulate(network$block)[network$block[free]])
  chance <- abs(network$edges$p - network$flow)[free] * rate
  counts_p_value(toggles[free], steps, chance)
}
