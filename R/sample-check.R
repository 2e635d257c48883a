#' Test whether coins keep the promise
#'
#' A sampler is exact only if the biases add up as promised, and a short run
#' tests that only weakly. Use this before you trust new coins. It flips every
#' coin equally often, and reports at each node whether the biases out minus the
#' biases in could equal the supply. Call it as you would call the sampler:
#' `check_coins(coins, size = 2)`, or `check_coins(table, coins)`.
#'
#' Flips can refute the promise but never prove it: `ok` means that no gap was
#' seen, and `lower` and `upper` show how large a gap could still be there.
#' A fixed edge must have a bias of exactly 0 or 1, so a single flip the other
#' way refutes the promise at both its ends.
#'
#' @inheritParams sample_flow
#' @inheritParams sample_matching
#' @inheritParams sample_subset
#' @inheritParams sample_path
#' @param edges What the sampler takes first: edges, a network, a matching's
#'   table or pairs, or a subset's coins.
#' @param flips One whole number: how often to flip each coin. Urns are judged
#'   by their own counts instead, and filled first if need be.
#' @param level One number between 0 and 1: the chance that all the intervals
#'   are right at once.
#' @return A data frame with one row a node: `node`, `supply`, the `estimate` of
#'   out minus in, the `gap` between those two (under [at_most()], by how
#'   much the limit less its margin is passed), the interval from `lower` to
#'   `upper` around the estimate, and `ok`. Its attribute `edges` has one row an
#'   edge: the ends, `flips`, `heads`, the value that the edge is `fixed` at or
#'   `NA`, and `ok`.
#' @examples
#' edges <- data.frame(from = c("s", "s", "a"), to = c("a", "t", "t"))
#' p <- c(0.3, 0.7, 0.4) # node a takes in 0.3 and sends out 0.4
#' coins <- function(edge, n) runif(n) < p[edge]
#' check_coins(edges, coins, supply = c(s = 1, t = -1))
#' @export
check_coins <- function(edges, coins = NULL, ..., supply = NULL, flips = 10000,
                        level = 1 - 1e-9, progress = interactive(),
                        size = NULL, items = NULL, strata = NULL,
                        row_sums = NULL, col_sums = NULL, source = NULL,
                        sink = NULL, k = NULL) {
  check_no_dots(...)
  flips <- read_count(flips, "flips", least = 1)
  control <- read_control(flips, max_flips = Inf, progress = progress)
  alarm <- 1 - read_level(level)
  check_given(missing(edges) && is.null(coins), "edges")
  given <- Filter(Negate(is.null), mget(unlist(problem_arguments)))
  problem <- checked_problem(if (!missing(edges)) edges, coins, given)
  network <- problem$network
  source <- problem$source %||% read_coins(problem$coins, network)
  if (source$kind == "urn") {
    counts <- filled_urns(source, network, replace(control, "alarm", alarm))
  } else {
    counts <- run_sampler(list(kind = "tally"), source, control)
    check_coin_status(counts, network, source)
  }
  band <- judge_counts(network, counts, alarm, !is.null(counts[["graph"]]))
  by_edge <- cbind(edge_ends(network), data.frame(
    flips = counts$flips, heads = counts$heads,
    fixed = ifelse(network$block == 0, network$flow, NA), ok = !band$wrong
  ))
  estimate <- band$estimate
  promise <- promised_range(network)
  ok <- band$miss <= balance_tolerance
  ok[c(network$from[!by_edge$ok], network$to[!by_edge$ok])] <- FALSE
  report <- data.frame(
    node = node_values(network), supply = network$supply, estimate = estimate,
    gap = outside(estimate, promise), lower = band$lower, upper = band$upper,
    ok = ok
  )
  report$side <- if (!is.null(network$side)) c("row", "column")[network$side]
  structure(report, edges = by_edge)
}

problem_arguments <- list(
  flow = "supply", subset = c("size", "items", "strata"),
  matching = c("row_sums", "col_sums"), path = c("source", "sink", "k")
)

checked_problem <- function(edges, coins, given) {
  fits <- vapply(problem_arguments, function(x) any(x %in% names(given)), NA)
  if (sum(fits) > 1) {
    abort_input(
      sprintf(
        "The arguments %s belong to different samplers.",
        listed(names(given), function(x) sprintf("`%s`", x))
      ),
      "Give those of one."
    )
  }
  kind <- if (any(fits)) names(which(fits)) else likely_kind(edges, coins)
  if (kind == "subset" && !is.null(edges) && !is.null(coins)) {
    abort_input("A subset has coins and no edges.", "Give `items` by name.")
  }
  switch(kind,
    subset = subset_problem(
      coins %||% edges, given$size, given$items, given$strata
    ),
    matching = matching_problem(
      edges, coins, given$row_sums %||% 1, given$col_sums %||% 1, !any(fits)
    ),
    path = list(coins = coins, network = path_network(
      edges, read_graph(edges), read_count(given$k %||% 1, "k"), given$source,
      given$sink
    )),
    flow = list(coins = coins, network = as_network(edges, given$supply))
  )
}

likely_kind <- function(edges, coins) {
  if (is_network(edges)) {
    "flow"
  } else if (inherits(edges, c("igraph", "data.frame")) || is_table(edges)) {
    if (looks_two_sided(edges, coins)) "matching" else "flow"
  } else {
    "subset"
  }
}

looks_two_sided <- function(edges, coins) {
  if (inherits(edges, "igraph")) {
    return(has_sides(edges, TRUE))
  }
  if (is_table(edges)) {
    return(ncol(edges) != 2 || is.null(coins) || is_fraction(edges))
  }
  # Pairs with no node in common have no circulation to check.
  apart <- all(dim(edges) > 0:1) &&
    !any(as.character(edges[[1]]) %in% as.character(edges[[2]]))
  apart || !is.null(matching_table(edges, coins))
}
