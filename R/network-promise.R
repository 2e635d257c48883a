# The coins of a network with upper limits, and their promise.

# What out minus in may come to at each node. Without `margins`, the limits
# alone count.
promised_range <- function(network, margins = TRUE) {
  supply <- network$supply
  if (!is_bounded(network)) {
    return(list(lower = supply, upper = supply))
  }
  keep <- ifelse(margins & needs_margin(network), 1 - network$margin, 1)
  most <- supply * replace(keep, is.na(keep), 1)
  least <- ifelse(network$upper | is_subset(network), 0, supply)
  list(lower = pmin(least, most), upper = pmax(least, most))
}

needs_margin <- function(network) {
  limit <- abs(network$supply)
  network$upper & limit > 0 & limit < node_degrees(network)
}

outside <- function(x, range) {
  x - pmin(pmax(x, range$lower), range$upper)
}

# It is 0 or less where the two ranges meet.
gap_between <- function(a, b) {
  pmax(a$lower - b$upper, b$lower - a$upper)
}

with_slack <- function(source, network) {
  if (!is_bounded(network)) {
    return(source)
  }
  if (anyNA(network$margin[needs_margin(network)])) {
    abort_input(
      "at_most() needs a `margin`, because the coins are not numbers.",
      "at_most(k, margin = 0.1) promises that their total is at most 0.9 * k."
    )
  }
  source$slack <- c(
    network[c("nodes", "from", "to", "origin", "margin")],
    list(limit = network$supply)
  )
  source
}

# A bias for each working edge. `round` fills a node's slack edges one by one,
# which keeps its total next to its mean.
biases_with_slack <- function(network, p, control) {
  total <- net_outflow(network, p)
  gap <- outside(total, promised_range(network, margins = FALSE))
  if (max(abs(gap), 0) > control$tolerance + 1e-12) {
    abort_over_limit(network, which.max(abs(gap)), total, margins = FALSE)
  }
  v <- -network$origin[network$origin < 0]
  limit <- abs(network$supply[v])
  spare <- pmax(limit - abs(total[v]), 0)
  slack <- if (control$method == "round") {
    pmin(pmax(spare - (seq_along(v) - match(v, v)), 0), 1)
  } else {
    spare / limit
  }
  balanced(
    network$working, c(p[network$origin[network$origin > 0]], slack), Inf
  )
}

# The outcome on the user's edges alone.
without_slack <- function(outcome, network) {
  m <- length(network$from)
  outcome$values <- .Call(C_pick, list(
    bits = finished_values(outcome, draw_bytes(network$working)),
    n = outcome$done, m = length(network$origin), index = TRUE, omit = FALSE,
    keep = m
  ))$bits
  if (is.null(outcome[["taken"]])) { # numbers
    outcome$flips <- rowSums(matrix(outcome$flips[network$origin > 0], m))
    outcome$ran <- sum(outcome$flips)
  } else {
    outcome$flips <- outcome$taken
  }
  outcome
}

check_margins <- function(outcome, network, alarm, draws) {
  tallies <- list(flips = outcome$taken, heads = outcome$taken_heads)
  band <- net_bias_bands(network, tallies, alarm)
  miss <- gap_between(band, promised_range(network))
  if (max(miss, 0) > balance_tolerance) {
    seen <- ifelse(tallies$flips > 0, tallies$heads / tallies$flips, 0.5)
    total <- pmin(pmax(net_outflow(network, seen), band$lower), band$upper)
    abort_over_limit(network, which.max(miss), total, TRUE, draws = draws)
  }
}

# `total` is out minus in, by node.
abort_over_limit <- function(network, v, total, margins, ...) {
  promise <- promised_range(network, margins)
  gap <- outside(total, promise)[v]
  if (!network$upper[v] && !is_subset(network)) {
    abort_unbalanced(
      network, v, gap, about = margins, digits = 10 - 7 * margins, ...
    )
  }
  whole <- is_subset(network) && is.null(network[["strata"]])
  problem <- sprintf(
    "%s, the biases add up to %s%s, and at most %s was promised.",
    if (whole) "Over all items" else paste("At", describe_node(network, v)),
    if (margins) "about " else "",
    number(abs(total[v]), if (margins) 4 else 10),
    number(abs(total[v] - gap), 10)
  )
  advice <- if (margins) {
    "Raise the limit, or lower `margin`."
  } else {
    "Raise the limit."
  }
  abort_coinflow(
    "unbalanced",
    c(
      "The coins pass their limit.", x = problem,
      hints(c(advice, graph_hint(network, v)))
    ),
    node = network$nodes[v], gap = gap, ...
  )
}
