#' Sample matchings and 0/1 tables with exact marginals
#'
#' Draws perfect matchings of a two-sided graph or, with other margins, 0/1
#' tables with those row and column sums. Each pair is in a draw with exactly
#' its coin's bias.
#'
#' The biases in each row must add up to its row sum, and those in each column
#' to its column sum. The two sides stay apart even if they share labels.
#' [flow_table()] gives a draw as a table, and `as.data.frame()` gives its
#' pairs. [sample_flow()] describes the methods and their costs.
#'
#' @inheritParams sample_flow
#' @param edges A data frame of pairs, row first, or a directed igraph graph or
#'   a `flow_network` of them. Or a matrix: it is always the table of coins
#'   (numbers, or a list matrix of functions), and the edges are its cells in
#'   column-major order. If `coins` is given too, the matrix gives only the
#'   table's shape and names.
#' @param row_sums,col_sums Whole numbers: one for all, or one for each row or
#'   column. Named ones are matched by name. Unnamed ones follow the matrix, or
#'   the order in which the labels first appear.
#' @inherit sample_flow return
#' @family samplers
#' @examples
#' shares <- rbind(
#'   ann = c(tea = 0.5, coffee = 0.3, juice = 0.2),
#'   bo = c(0.2, 0.5, 0.3),
#'   cy = c(0.3, 0.2, 0.5)
#' )
#' draws <- sample_matching(shares, n = 1000)
#' draws
#' flow_table(draws, 1)
#'
#' # Two drinks each, from coins that are functions of the cell.
#' coins <- function(edge, n) runif(n) > shares[edge]
#' sample_matching(shares, coins, row_sums = 2, col_sums = 2)
#' @export
sample_matching <- function(edges, coins = NULL, n = 1, ..., row_sums = 1,
                            col_sums = 1,
                            method = c("auto", "cycle", "tree", "walk"),
                            max_flips = NULL, check = TRUE, threads = 1,
                            parallel = FALSE, progress = interactive()) {
  control <- sampler_control(...)
  check_given(missing(edges), "edges")
  graph <- two_sided_graph(edges)
  coins <- if (is.null(coins) && is.matrix(edges)) {
    unclass(edges)[seq_along(edges)]
  } else if (is.matrix(coins)) {
    coins_by_cell(coins, graph, is.matrix(edges))
  } else {
    coins
  }
  supply <- if (is_network(edges)) edges$supply else 0
  if (all(supply == 0) || !missing(row_sums) || !missing(col_sums)) {
    supply <- numeric(length(graph$nodes))
    by_cell <- is.matrix(edges)
    supply[graph$side == 1] <- read_margin(row_sums, graph, 1, by_cell)
    supply[graph$side == 2] <- -read_margin(col_sums, graph, 2, by_cell)
  }
  reusable <- if (is_network(edges) && !is.null(edges$side)) edges
  draw_flows(network_for(reusable, graph, supply), coins, control)
}

two_sided_graph <- function(edges) {
  if (is.matrix(edges)) {
    return(table_graph(edges))
  }
  graph <- read_graph(edges, two_sided = TRUE)
  if (!is.null(graph$side)) {
    return(graph)
  }
  # A network whose nodes were not read as two sides.
  if (all(edges$supply == 0)) {
    ends <- number_sides(graph$nodes[graph$from], graph$nodes[graph$to])
    return(new_graph(graph$edges, ends, graph$rows))
  }
  both <- intersect(graph$from, graph$to)
  if (length(both) > 0) {
    abort_input(
      sprintf(
        "The network is not two-sided: %s has edges both in and out.",
        describe_node(graph, both[1])
      ),
      "Use sample_flow(), or pass the table of edges."
    )
  }
  graph$side <- 1L + seq_along(graph$nodes) %in% graph$to
  graph
}

table_graph <- function(table) {
  check_edge_limit(length(table))
  if (is.character(table) && anyNA(parse_biases(table))) {
    abort_input(
      "A matrix is read as the table of coins, and this one has other text.",
      "Give pairs as a data frame."
    )
  }
  names <- names(dimnames(table))
  if (length(unique(names[nzchar(names)])) != 2) {
    names <- c("row", "col")
  }
  sides <- lapply(1:2, function(side) {
    labels <- dimnames(table)[[side]] %||% seq_len(dim(table)[side])
    what <- sprintf("`%snames(edges)`", c("row", "col")[side])
    nodes <- as_labels(labels, what)
    if (anyNA(nodes)) {
      abort_input(
        sprintf("%s is missing at position %d.", what, which(is.na(nodes))[1]),
        "Name every row and column, or none."
      )
    }
    check_distinct(nodes, what)
    list(labels = portable(labels), nodes = nodes)
  })
  i <- as.vector(row(table))
  j <- as.vector(col(table))
  edges <- data.frame(sides[[1]]$labels[i], sides[[2]]$labels[j])
  new_graph(stats::setNames(edges, names), list(
    nodes = c(sides[[1]]$nodes, sides[[2]]$nodes), from = i,
    to = nrow(table) + j, side = rep(1:2, dim(table))
  ))
}

# The coin of each edge, from a table: by name where the table has names.
coins_by_cell <- function(table, graph, same_shape) {
  cell <- lapply(1:2, function(side) {
    nodes <- which(graph$side == side)
    names <- dimnames(table)[[side]]
    if (dim(table)[side] != length(nodes) || is.null(names) && !same_shape) {
      abort_input(
        "A matrix of `coins` needs a named row and column for each node.",
        "Or pass the matrix itself as `edges`."
      )
    }
    unnamed <- identical(graph$nodes[nodes], as.character(seq_along(nodes)))
    if (!is.null(names) && !(same_shape && unnamed)) {
      noun <- c("row", "column")[side]
      nodes <- nodes[match_labels(names, graph$nodes[nodes], "coins", noun)]
    }
    match(graph[[c("from", "to")[side]]], nodes)
  })
  unclass(table)[do.call(cbind, cell)]
}

read_margin <- function(sums, graph, side, by_cell) {
  arg <- c("row_sums", "col_sums")[side]
  noun <- c("row", "column")[side]
  nodes <- graph$nodes[graph$side == side]
  values <- read_whole(sums, arg, least = 0)
  if (length(values) == 1 && is.null(names(sums))) {
    return(rep(values, length(nodes)))
  }
  if (length(values) != length(nodes)) {
    abort_input(
      sprintf(
        "`%s` has length %s, and there are %s.", arg, big(length(values)),
        counted(length(nodes), noun)
      ),
      c("Give one unnamed number, or one for each.", graph_hint(graph))
    )
  }
  if (!is.null(names(sums))) {
    return(values[order(match_labels(names(sums), nodes, arg, noun))])
  }
  # Numbers and factors have an order of their own, which the user may mean.
  labels <- unique(graph$edges[[side]])
  sortable <- !by_cell && !is.character(labels)
  if (sortable && any(values[rank(labels)] != values)) {
    abort_input(
      sprintf("`%s` is ambiguous: the %ss are not in sorted order.", arg, noun),
      sprintf("Name its values by %s.", noun)
    )
  }
  values
}
