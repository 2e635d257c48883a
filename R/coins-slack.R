# The coins of the slack edges under upper limits.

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
working_biases <- function(network, source, control) {
  p <- source$p
  if (!is_bounded(network)) {
    return(
      if (isTRUE(source$fitted)) {
        p
      } else {
        balanced(network, p, control$tolerance, source$hint)
      }
    )
  }
  total <- net_outflow(network, p)
  gap <- outside(total, promised_range(network, margins = FALSE))
  if (max(abs(gap), 0) > control$tolerance + 1e-12) {
    abort_over_limit(network, which.max(abs(gap)), total, margins = FALSE)
  }
  v <- -network$origin[network$origin < 0]
  limit <- abs(network$supply[v])
  spare <- pmax(limit - abs(total[v]), 0)
  slack <- if (control$method %in% c("round", "lottery")) {
    pmin(pmax(spare - (seq_along(v) - match(v, v)), 0), 1)
  } else {
    spare / limit
  }
  p <- c(p[network$origin[network$origin > 0]], slack)
  if (isTRUE(source$fitted)) p else balanced(network$working, p, Inf)
}
