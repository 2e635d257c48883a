# Fits the chances of proportional_to() to a network's totals.

fitted_source <- function(source, network) {
  if (is.null(network$side) && !is_subset(network)) {
    abort_input(
      "proportional_to() is for subsets and matchings.",
      "For other networks, give chances that conserve flow."
    )
  }
  totals <- fit_totals(network)
  fit <- function(weights, sweeps) {
    .Call(C_fit, c(totals, list(
      graph = network, weights = weights, cap = cap, sweeps = sweeps
    )))
  }
  weights <- source$weights
  cap <- pmin(source$cap, network[["capacity"]] %||% 1)
  check_reach(network, weights, cap, totals$least)
  # Scaling crawls toward a chance that must be 0, so those are found apart.
  p <- fit(weights, 40) %||% fit(
    weights * may_occur(
      network, (weights > 0) * pmin(cap, sum(totals$least)), totals
    ),
    min(1e6, ceiling(limits$fit_work / length(weights)))
  )
  if (is.null(p)) {
    abort_coinflow("limit", c(
      "The chances could not be fitted: scaling the weights did not converge.",
      i = "Set negligible weights to 0, or bring the extreme ones nearer."
    ))
  }
  new_source("numeric", network, p = p, fitted = TRUE)
}

# By node: the least and the most that its chances may add up to.
fit_totals <- function(network) {
  most <- abs(as.double(network$supply))
  upper <- network[["upper"]] %||% logical(length(most))
  if (is_subset(network) && any(upper) || length(upper) > 0 && all(upper)) {
    abort_input(
      "proportional_to() needs a total that is exact, to scale the weights to.",
      "Give a number in place of at_most()."
    )
  }
  least <- ifelse(upper, network[["least"]] %||% 0, most)
  if (is_subset(network)) {
    far <- seq_along(most) > length(most) / 2
    least[far] <- 0
    most[far] <- Inf
  }
  list(least = least, most = most)
}

check_reach <- function(network, weights, cap, least) {
  n <- length(least)
  reach <- if (length(cap) == 1 && min(weights, 1) > 0) {
    node_degrees(network) * min(cap, max(least, 0))
  } else {
    abs(net_outflow(network, (weights > 0) * pmin(cap, max(least, 0))))
  }
  short <- which(reach < least * (1 - 1e-12))
  if (length(short) > 0) {
    v <- short[1]
    whole <- is_subset(network) && n == 2 && is.null(network[["strata"]])
    abort_unmet(network, v, sprintf(
      "%s needs %s, and its weights above 0 can give at most %s.",
      if (whole) {
        "The sample"
      } else {
        sub("^(.)", "\\U\\1", describe_node(network, v), perl = TRUE)
      },
      big(least[v]), number(reach[v], 6)
    ))
  }
}

abort_unmet <- function(network, nodes, problem) {
  abort_coinflow("infeasible", c(
    "The weights cannot meet the totals.", x = problem,
    i = "Ask for less, raise `cap`, or give more of them a weight."
  ), nodes = network$nodes[nodes])
}

# By edge: whether some chances within `cap` that meet the totals give it more
# than 0. The room between a node's limits is an edge to one more node.
may_occur <- function(network, cap, totals) {
  if (is_subset(network)) {
    return(TRUE)
  }
  n <- length(network$nodes)
  way <- ifelse(network$side == 1, 1, -1)
  v <- which(totals$most > totals$least)
  graph <- list(
    nodes = 0:n, from = c(network$from, ifelse(way[v] > 0, n + 1L, v)),
    to = c(network$to, ifelse(way[v] > 0, v, n + 1L)),
    cap = c(cap, (totals$most - totals$least)[v]),
    supply = c(way * totals$least, -sum(way * totals$least)),
    slight = 1e-11 * max(totals$least, 1)
  )
  graph[c("from", "to")] <- lapply(graph[c("from", "to")], as.integer)
  carried <- .Call(C_carry, graph)
  if (any(carried$reached)) {
    stuck <- carried$reached[seq_len(n)] != carried$reached[n + 1]
    short <- which(
      stuck & (way > 0) != carried$reached[n + 1] & totals$least > 0
    )
    short <- if (length(short) > 0) short else which(totals$least > 0)
    abort_unmet(network, short, sprintf(
      "Together, %s cannot have the %s asked for.",
      listed(short, function(v) describe_node(network, v), most = 8),
      big(sum(totals$least[short]))
    ))
  }
  rises <- graph$cap - carried$flow > graph$slight
  falls <- carried$flow > graph$slight
  cycles <- .Call(C_prepare, list(
    nodes = graph$nodes, from = c(graph$from[rises], graph$to[falls]),
    to = c(graph$to[rises], graph$from[falls]), supply = integer(n + 1)
  ))$block > 0
  (falls | replace(rises, rises, cycles[seq_len(sum(rises))]))[seq_along(cap)]
}
