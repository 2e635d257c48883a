#' Summarise draws, edge by edge
#'
#' Shows how often each edge or item was drawn. That frequency estimates its
#' coin's bias, and comes with an exact interval. For draws that share
#' [urns][reused_coins], the interval is that of as many independent draws as
#' they are worth, and is approximate.
#'
#' @param object A `flow_draws` object.
#' @param ... Must be empty.
#' @param level One number between 0 and 1: each interval's confidence.
#' @return A data frame with one row an edge: its ends (for a subset, its
#'   `item`), its `frequency` in the draws, the Clopper-Pearson interval from
#'   `lower` to `upper`, the `flips` that its coin gave to the run, and its bias
#'   `p` if the coins were numbers.
#' @examples
#' summary(sample_subset(c(a = 0.2, b = 0.4, c = 0.6, d = 0.8), n = 1000))
#' @export
summary.flow_draws <- function(object, ..., level = 0.95) {
  check_call(...)
  count <- edge_counts(check_draws(object))
  table <- data.frame(
    frequency = count / object$n,
    binomial_interval(
      count * (worth(object) / max(object$n, 1)), worth(object),
      1 - read_level(level)
    ),
    flips = object$flips
  )
  table$p <- object$p
  ends <- edge_ends(object$network)
  names(ends) <- utils::tail(
    make.unique(c(names(table), names(ends))), ncol(ends)
  )
  new_frame(c(ends, table))
}

edge_counts <- function(x) {
  .Call(C_count, packed(x))
}
