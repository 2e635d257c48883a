# The errors for a run that stopped early.

check_coin_status <- function(outcome, graph, source, draws = NULL,
                              advice = NULL) {
  if (!outcome$status %in% c("bad_flip", "in_coin")) {
    return(invisible())
  }
  fault <- fault_text(source, outcome)
  source <- source[["more"]] %||% source
  subject <- if (!is.null(source[["graph"]])) {
    paste("The die of", describe_node(graph, graph$from[outcome$edge]))
  } else {
    paste("The coin of", describe_edge(graph, outcome$edge))
  }
  problem <- sprintf("%s %s.", subject, fault[1])
  abort_coinflow(
    "coin", c(problem, hints(c(fault[-1], advice))),
    edge = graph$rows[outcome$edge], draws = draws, parent = outcome$parent
  )
}

fault_text <- function(source, outcome) {
  if (outcome$status == "in_coin") {
    return("failed")
  }
  outcome$coin <- source[["slack"]]$owner[outcome$edge] %||% outcome$edge
  coin_fault(classed(source[["more"]] %||% source), outcome)
}

abort_budget <- function(outcome, max_flips, advice, draws) {
  problem <- sprintf(
    "Draw %s needs more than `max_flips` (%s).", big(outcome$done + 1),
    big(max_flips)
  )
  advice <- c(advice, "The draws that finish are not a fair sample.")
  abort_coinflow(
    "budget", c(problem, hints(advice)),
    max_flips = max_flips, draws = draws
  )
}
