# Why a network has no flow.

# The simplest witnesses of infeasibility: all the nodes, or a single one.
check_plausible <- function(graph, supply) {
  n <- length(supply)
  if (sum(supply) != 0) {
    problem <- if (is.null(graph$side)) {
      sprintf("The supplies add up to %s, not 0.", big(sum(supply)))
    } else {
      sprintf(
        "The row sums add up to %s, and the column sums to %s.",
        big(sum(supply[graph$side == 1])), big(-sum(supply[graph$side == 2]))
      )
    }
    abort_infeasible(graph, problem, seq_len(n))
  }
  proper <- graph$from != graph$to
  over <- supply > tabulate(graph$from[proper], n) |
    -supply > tabulate(graph$to[proper], n)
  if (any(over)) {
    abort_cut(graph, supply, seq_len(n) == which(over)[1])
  }
}

# `inside` marks nodes that must send, or receive, more than their edges carry.
abort_cut <- function(graph, supply, inside) {
  if (sum(inside) > sum(!inside)) {
    inside <- !inside
  }
  total <- sum(supply[inside])
  crossing <- inside[graph$from] - inside[graph$to]
  problem <- if (is_subset(graph)) {
    sprintf(
      "`size` is %s%s, and there %s %s.", big(abs(total)),
      if (length(supply) > 2) {
        paste(" for", describe_node(graph, which(inside)))
      } else {
        ""
      },
      if (sum(crossing != 0) == 1) "is" else "are",
      counted(sum(crossing != 0), "item")
    )
  } else if (!is.null(graph$side) && sum(inside) == 1) {
    sprintf(
      "The sum of %s is %s, and it has %s.",
      describe_node(graph, which(inside)),
      big(abs(total)), counted(sum(crossing != 0), "pair")
    )
  } else {
    sprintf(
      "The set {%s} must %s %s, and has %s %s it.",
      listed(which(inside), function(v) describe_node(graph, v), most = 8),
      if (total > 0) "send" else "receive", counted(abs(total), "unit"),
      counted(sum(crossing == sign(total)), "edge"),
      if (total > 0) "leaving" else "entering"
    )
  }
  abort_infeasible(graph, problem, which(inside))
}

abort_infeasible <- function(graph, problem, nodes) {
  advice <- c(
    if (is_subset(graph)) "Ask for fewer items." else totals_hint(graph),
    graph_hint(graph, nodes)
  )
  abort_coinflow(
    "infeasible",
    c(sprintf("No %s exists.", draw_noun(graph)), x = problem, hints(advice)),
    nodes = graph$nodes[nodes]
  )
}
