#' Check and prepare a network
#'
#' Every `sample_*()` call prepares its `edges`. To do that once for many calls,
#' make a `flow_network()` and pass it as `edges`.
#'
#' Preparation finds one flow, or shows that there is none. It then finds the
#' *fixed* edges, which are the same in every flow, and splits the other edges
#' into *blocks* that are sampled independently.
#'
#' @section Edges:
#' The first two columns are from and to, with a warning if their names say
#' otherwise, and the others are kept. [read_edges()] reads them from a file.
#' Loops and parallel edges are allowed, each with its own coin.
#' The order of the edges is never changed.
#'
#' Numbers are labels, not indices. `100000L`, `1e5` and `"100000"` are one
#' node, as is the same text in two encodings. Times are compared by value.
#' Labels that differ by spaces, case or Unicode form are different nodes. A
#' numeric id must be below \eqn{2^{53}}; give
#' longer ones as text.
#'
#' A row that is blank in every column is skipped. Any other missing endpoint is
#' an error.
#'
#' @section Saving:
#' Networks and draws are plain data with a `format_version`, now 2. What
#' [saveRDS()] stores will open in every later release. A network whose ends,
#' supplies or preparation were edited by hand is refused: build it again. Its
#' other columns, such as `network$edges$p`, may be changed freely.
#'
#' @param edges A data frame (tibbles and data.tables too), a two-column matrix,
#'   a directed igraph graph, or a `flow_network`. See [flow_network()] for how
#'   it is read.
#' @param supply A vector of whole numbers named by node: flow out minus flow
#'   in. Nodes left out have 0, so `NULL` is a circulation; but a `flow_network`
#'   keeps its own supplies.
#' @param vertices `NULL`, a vector of node labels, or a data frame with them in
#'   its first column. It gives the nodes' order and any isolated nodes. With
#'   it, `supply` may be unnamed and in that order.
#' @return A `flow_network`.
#' @examples
#' edges <- data.frame(
#'   from = c("s", "s", "a", "b", "t"),
#'   to = c("a", "b", "t", "t", "z")
#' )
#' network <- flow_network(edges, supply = c(s = 1, z = -1))
#' network
#' sample_flow(network, c(0.3, 0.7, 0.3, 0.7, 1), n = 3)
#' @export
flow_network <- function(edges, supply = NULL, vertices = NULL) {
  check_call()
  if (is_network(edges) && !is.null(vertices)) {
    abort_input(
      "`vertices` cannot be changed in a prepared network.",
      "Start again from the table of edges."
    )
  }
  as_network(edges, supply, vertices)
}

is_network <- function(x) {
  inherits(x, "flow_network")
}

as_network <- function(edges, supply = NULL, vertices = NULL) {
  graph <- read_graph(edges, vertices)
  if (is_network(edges) && is.null(supply)) {
    return(edges)
  }
  supply <- read_supply(supply, graph, ordered = !is.null(vertices))
  network_for(edges, graph, supply)
}

# Reuses `edges` if it is a network with these supplies. One made with none is
# just a graph, and takes them.
network_for <- function(edges, graph, supply) {
  if (is_network(edges) && all(edges$supply == supply)) {
    return(edges)
  }
  if (is_network(edges) && any(edges$supply != 0)) {
    v <- which(edges$supply != supply)[1]
    abort_input(
      sprintf(
        "The network has a supply of %s at %s, and this call needs %s.",
        big(edges$supply[v]), describe_node(graph, v), big(supply[v])
      ),
      "Use sample_flow() for its own supplies, or pass the table of edges."
    )
  }
  prepare_network(graph, supply)
}

# Besides the fields of a graph (see read-edges.R), a network has
#   kind      what its flows are called
#   supply    by node
#   flow      by edge: one feasible flow
#   block     by edge: its block, or 0 if it is fixed
#   girth, walkable, order
#             by block: c, whether `walk` applies, and its number of nodes
#   seal      a checksum of the above
prepare_network <- function(graph, supply) {
  check_plausible(graph, supply)
  graph$supply <- as.integer(supply)
  prepared <- .Call(C_prepare, graph)
  if (!is.null(prepared$cut)) {
    abort_cut(graph, supply, prepared$cut == 1)
  }
  graph$kind <- graph$kind %||% network_kind(graph)
  new_network(c(graph, prepared[names(prepared) != "cut"]))
}

new_network <- function(fields) {
  network <- c(list(format_version = format_version), fields)
  network$seal <- network_seal(network)
  class(network) <- "flow_network"
  network
}

network_kind <- function(graph) {
  supply <- graph$supply
  if (!is.null(graph$side)) {
    "matching"
  } else if (all(supply == 0)) {
    "circulation"
  } else if (sum(supply != 0) > 2) {
    "flow"
  } else if (max(supply) == 1 && is_acyclic(graph)) {
    "path"
  } else {
    paste0(max(supply), "-flow")
  }
}

is_acyclic <- function(graph) {
  all(.Call(C_depths, graph) >= 0)
}

# Out minus in at each node, less `supply`, for a value on each edge.
net_outflow <- function(graph, x, supply = NULL) {
  .Call(C_net_outflow, list(graph = graph, x = as.double(x), supply = supply))
}

# The sum of `x` in each of the groups 1 to n.
group_sums <- function(x, group, n) {
  sink <- rep.int(as.integer(n) + 1L, length(x))
  net_outflow(list(nodes = 0:n, from = group, to = sink), x)[seq_len(n)]
}
