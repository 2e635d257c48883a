# The coins' promise: at each node, the biases out minus those in are its supply.

# `gap` is by how much node v misses its supply.
abort_unbalanced <- function(network, v, gap, advice = NULL, about = FALSE,
                             digits = 3, ...) {
  supply <- network$supply[v]
  subject <- "its biases out minus its biases in come to"
  if (is_subset(network) || !is.null(network$side)) {
    subject <- "the biases add up to"
    way <- if (v %in% network$to) -1 else 1
  } else {
    way <- 1
  }
  digits <- digits + max(0, floor(log10(abs(supply))))
  problem <- sprintf(
    "%s%s %s%s, not %s: a gap of %s.",
    if (is_subset(network)) "Over all items, " else {
      paste0("At ", describe_node(network, v), ", ")
    },
    subject, if (about) "about " else "", number(way * (supply + gap), digits),
    big(way * supply), number(abs(gap), if (about) 2 else 6)
  )
  advice <- c(advice, graph_hint(network)) %||%
    "Check that each coin is on the right edge."
  abort_coinflow(
    "unbalanced",
    c("The coins do not conserve flow.", x = problem, hints(advice)),
    node = network$nodes[v], gap = gap, ...
  )
}

check_tallies <- function(run, network, alarm, kinship, draws) {
  verdict <- .Call(C_balance, list(
    kind = "worst", network = network, flips = run$flips, heads = run$heads,
    alarm = alarm, node = if (run$status == "unbalanced") run$node else 0L
  ))
  if (is.null(verdict)) {
    return(invisible())
  }
  v <- verdict[["node"]]
  block <- network$block == network$block[verdict[["edge"]]]
  e <- which(block & (network$from == v | network$to == v))
  seen <- ifelse(run$flips[e] > 0, run$heads[e] / run$flips[e], 0.5)
  gap <- sum((seen - network$flow[e]) * ifelse(network$from[e] == v, 1, -1))
  bounds <- unname(verdict[c("lower", "upper")])
  evidence <- sprintf(
    "The %s there put the gap at %s or more; chance does that under once in %s.",
    counted(sum(run$flips[e]), "flip"), number(min(abs(bounds)), 2),
    "a billion calls"
  )
  advice <- c(
    evidence,
    if (all(run$heads[e] == 0)) "Those coins have never shown heads.",
    kinship_hint(kinship),
    "check_coins() reports on every node."
  )
  abort_unbalanced(
    network, v, min(max(gap, bounds[1]), bounds[2]), advice,
    about = TRUE, bounds = bounds, draws = draws
  )
}
