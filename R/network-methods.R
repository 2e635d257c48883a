# The method for each block, and the budget that goes with it.

# In the order of cf_method in src/sample/flow.h. A loop is one "flip".
method_names <- c("flip", "walk", "tree", "cycle")

block_sizes <- function(network) {
  tabulate(network$block, length(network$girth))
}

block_methods <- function(network, method = "auto") {
  methods <- if (method == "auto") {
    c("cycle", "walk")[network$walkable + 1]
  } else {
    rep(method, length(network$girth))
  }
  methods[network$order == 1] <- "flip"
  methods
}

# For a method that the user chose.
check_methods <- function(network, methods, max_flips) {
  first_edge <- function(b) describe_edge(network, match(b, network$block))
  misfit <- methods == "walk" & !network$walkable
  if (any(misfit)) {
    abort_input(
      sprintf(
        "`method = \"walk\"` does not apply to the block with %s.",
        first_edge(which(misfit)[1])
      ),
      "It needs one unit and no directed cycle. Use `method = \"cycle\"`."
    )
  }
  large <- methods == "tree" & network$order > limits$tree_nodes
  if (any(large)) {
    large <- large & block_sizes(network) - network$order >= limits$tree_nodes
  }
  if (any(large) && is.null(max_flips)) {
    large <- which(large)[1]
    abort_coinflow("limit", c(
      sprintf(
        "The block with %s has %s, too many for `method = \"tree\"`.",
        first_edge(large), counted(network$order[large], "node")
      ),
      i = "Use `method = \"cycle\"`, or set `max_flips` to try anyway."
    ), limit = limits$tree_nodes)
  }
}

# A valid draw by `walk` or `cycle` passes its budget with a chance of at most
# its expected cost over the budget, and comes near that bound only if some bias
# is within about 1 / budget of 0 or 1.
default_budget <- function(network, methods, source) {
  if (any(methods == "tree")) {
    return(patience(source))
  }
  m <- length(network$from)
  each <- (3 + log(m + 1)) * (1 + 2 * log(max(network$order, 1)))
  1e9 + 1000 * ceiling(m * if (any(methods == "cycle")) each else 1)
}

# For samplers whose cost has no bound: flips that take some seconds to make.
patience <- function(source) {
  source <- source[["more"]] %||% source
  one_by_one <- source$kind %in% c("function", "dice") && !all(source$batched)
  (if (one_by_one) 2e6 else 1e8) + 1000 * source$count
}

# `tree` waits for a coin to show both faces. A number that is 0 or 1 is no coin
# at all, so its edge is fixed before the sampler sees the network. The law is
# still that of flow_law().
without_certain <- function(network, p) {
  if (min(p, 0.5) > 0 && max(p, 0.5) < 1) {
    return(network)
  }
  open <- network$block > 0 & p > 0 & p < 1
  if (all(open | network$block == 0)) {
    return(network)
  }
  settled <- ifelse(network$block == 0, network$flow, p) * !open
  rest <- .Call(C_prepare, list(
    nodes = network$nodes, from = network$from[open], to = network$to[open],
    supply = as.integer(-net_outflow(network, settled, network$supply))
  ))
  network$flow <- replace(as.integer(settled), open, rest$flow)
  network$block <- replace(integer(length(p)), open, rest$block)
  by_block <- c("girth", "walkable", "order")
  network[by_block] <- rest[by_block]
  network
}
