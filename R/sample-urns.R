# Draws from urns.

# The urns are those of the edges of `users`, for which `network` stands.
draw_from_urns <- function(network, source, control, users) {
  source <- with_slack(source, network)
  working <- network[["working"]] %||% network
  # Before the simulator is paid for.
  check_methods(
    working, block_methods(working, control$method), control$max_flips
  )
  source <- filled_urns(source, users, control)
  gap <- if (control$alarm > 0) check_counts(source, users, false_alarm / 4)
  draws <- run_flows(network, working, source, control)
  draws$gap <- gap
  draws$ran <- sum(draws$ran, source[["ran"]])
  draws
}

# Drops the draws that ran dry, and has rerun(n) make others while `allow_dry`
# lets it. The outcome gains `lost`, their number.
without_dry <- function(outcome, rerun, m, allow_dry) {
  n <- outcome$done
  kept <- NULL
  lost <- 0
  repeat {
    dry <- outcome$dry
    if (any(dry)) {
      outcome$values <- picked_values(outcome, m, !dry)
      outcome$done <- sum(!dry)
    }
    kept <- join_outcomes(kept, outcome)
    lost <- lost + sum(dry)
    if (kept$status == "ok" && lost > allow_dry * (n + lost)) {
      kept$status <- "dry"
    }
    if (kept$status != "ok" || kept$done == n) {
      break
    }
    outcome <- rerun(n - kept$done)
  }
  kept$values <- unlist(kept$values)
  c(kept, lost = lost)
}

abort_dry <- function(draws, allow_dry) {
  tried <- draws$dry + draws$n
  share <- draws$dry / tried
  abort_coinflow("coin", c(
    sprintf(
      "%s of %s (%s%%) ran dry: an urn had too few runs.", big(draws$dry),
      counted(tried, "draw"), number(100 * share, 2)
    ),
    hints(c(
      "Give the simulator as `more`, or count more runs, to keep draws exact.",
      if (share < 0.5) {
        sprintf(
          "Or set `allow_dry = %s`, and accept chances wrong by up to that.",
          number(two_digits(
            min(max(share + 4 * sqrt(share / tried), 2 * allow_dry), 0.9),
            ceiling
          ))
        )
      }
    ))
  ), share = share, draws = draws)
}
