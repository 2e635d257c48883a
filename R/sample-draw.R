# The path that every sample_*() call takes once it has read its arguments.

# Reads the shared arguments from the frame of the sampler that calls it.
sampler_control <- function(...) {
  if (...length() > 0) {
    abort_unused(...names(), sys.function(sys.parent()))
  }
  eval(control_call, parent.frame())
}

control_call <- as.call(
  lapply(c("read_control", names(formals(read_control))), as.name)
)

# The problem is not made until it is used here, where running out of memory is
# an error of ours.
draw_flows <- function(problem, control) {
  within_memory({
    network <- unclass(problem$network) # so that `$` looks for no method
    check_draw_limit(
      control$n, max(length(network$from), length(network$origin))
    )
    source <- problem$source
    known <- inherits(source, "numeric_source")
    if (!known && control$method %in% told_methods) {
      abort_input(
        sprintf(
          "`method = \"%s\"` needs the biases as numbers.", control$method
        ),
        "For coins that can only be flipped, leave `method` as it is."
      )
    }
    if (is_wide_network(network)) {
      (
        if (known) draw_wide_numbers else draw_wide_coins
      )(network, source, control)
    } else if (known) {
      draw_from_numbers(network, source, control)
    } else {
      draw_from_coins(network, source, control, isTRUE(problem$counted))
    }
  })
}

draw_from_numbers <- function(network, source, control) {
  source <- unclass(source) # so that `$` looks for no method
  given <- source$p
  working <- if (is.null(network[["working"]])) network else network$working
  source$p <- working_biases(network, source, control)
  source$count <- length(source$p)
  control$alarm <- 0
  draws <- if (control$method %in% told_methods) {
    round_flows(network, working, source, control)
  } else if (control$method == "tree") {
    run_flows(network, without_certain(working, source$p), source, control)
  } else {
    run_flows(network, working, source, control)
  }
  if (!is.null(source$fitted)) draws$fitted <- TRUE
  if (!identical(given, .subset2(draws, "p"))) {
    draws$moved <- max(abs(draws$p - given))
  }
  draws
}

round_flows <- function(network, working, source, control) {
  if (control$method == "sampford" && !is_subset(network)) {
    abort_input(
      "`method = \"sampford\"` is for sample_subset().",
      "Here `method = \"tree\"` has the like law, and \"round\" is quick."
    )
  }
  sampler <- list(
    kind = control$method, network = .subset(working, c("nodes", "from", "to")),
    p = source$p
  )
  control$max_flips <- Inf
  outcome <- if (control$method == "lottery" || control$n == 0) {
    c(.Call(C_lottery, c(sampler, n = control$n)), list(
      done = as.integer(control$n), flips = numeric(source$count), ran = 0
    ))
  } else {
    run_sampler(sampler, source, control)
  }
  users_draws(network, outcome, source, control$method)
}

# `counted` says that a subset's `items` was one number.
draw_from_coins <- function(network, source, control, counted,
                            users = network) {
  if (inherits(source, "urn_source")) {
    return(draw_from_urns(network, source, control, users))
  }
  checking <- control$alarm > 0 && control$n > 0
  kinship <- if (checking) coin_kinship(source[["functions"]])
  # One coin on edges of different capacities is no one bias.
  wide <- is_wide_network(users)
  kinship <- if (!wide) kinship
  if (checking) warn_if_loop(source[["functions"]], made_only = !wide)
  doubtful <- all(
    counted, !is_bounded(network), network$supply[1] == 1, source$count > 1
  )
  draws <- run_flows(
    network, network[["working"]] %||% network, with_slack(source, network),
    control, kinship,
    advice = if (doubtful) one_item_hint(source$count)
  )
  if (!is.null(kinship)) {
    check_common_bias(kinship, network, source, control, draws)
  }
  if (checking && doubtful) {
    draws <- audit_item_count(draws, source)
  }
  if (checking) audit_fixed_edges(draws, unslacked(source, network)) else draws
}

# A coin for each edge, with none for the slack.
unslacked <- function(source, network) {
  with_slack(source, network[c("nodes", "from", "to", "supply")])
}

# Samples `working`, whose flows are flows of `network`.
run_flows <- function(network, working, source, control, kinship = NULL,
                      advice = NULL) {
  methods <- block_methods(working, control$method)
  if (control$method != "auto") {
    check_methods(working, methods, control$max_flips)
  }
  control$max_flips <- control$max_flips %||%
    default_budget(working, methods, source)
  sampler <- flow_sampler(working, methods)
  run <- function(n) run_sampler(sampler, source, replace(control, "n", n))
  outcome <- run(control$n)
  reusing <- inherits(source, "urn_source")
  if (reusing) {
    outcome <- without_dry(outcome, run, length(working$from), source$allow_dry)
  }
  draws <- users_draws(network, outcome, source, methods)

  if (outcome$status == "no_memory") {
    abort_memory(draws = draws)
  } else if (outcome$status == "dry") {
    abort_dry(draws, source$allow_dry)
  } else if (outcome$status != "ok") {
    place <- list(edge = as.integer(outcome$last %||% outcome$edge))
    check_coin_status(
      replace(outcome, "edge", place), network, source, draws, advice
    )
  }
  # From urns, the tallies are those of a draw that stalled.
  if (control$alarm > 0 && (!reusing || outcome$status == "unbalanced")) {
    if (is_bounded(network) && !reusing) {
      taken <- list(flips = outcome$taken, heads = outcome$taken_heads)
      check_verdict(
        judge_counts(network, taken, control$alarm), network, draws = draws
      )
    }
    advice <- c(kinship_hint(kinship), advice)
    draws$gap <- max(
      check_tallies(outcome, working, control$alarm, advice, draws),
      check_shared_nodes(outcome, working, control$alarm, advice, draws)
    )
  }
  if (outcome$status == "budget") {
    advice <- budget_advice(methods[working$block[outcome$edge]])
    abort_budget(outcome, control$max_flips, advice, draws)
  }
  draws
}

users_draws <- function(network, outcome, source, methods) {
  if (!is.null(outcome[["reused"]])) outcome$flips <- outcome$reused
  if (is_bounded(network)) {
    outcome <- without_slack(outcome, network)
    source$p <- source[["p"]][seq_along(network$from)]
  }
  new_draws(network, outcome, source, methods)
}

flow_sampler <- function(network, methods) {
  list(
    kind = "flow", network = .subset(network, sealed_fields),
    method = match(methods, method_names)
  )
}

budget_advice <- function(method) {
  if (method == "tree") {
    paste(
      "`tree` can need very many flips, and stalls on coins that always show",
      "one face. Use `method = \"cycle\"`."
    )
  } else {
    "Raise `max_flips`, or use check_coins() to see if the coins are at fault."
  }
}

# The outcome on the user's edges alone.
without_slack <- function(outcome, network) {
  m <- length(network$from)
  outcome$values <- picked_values(outcome, length(network$origin), TRUE, m)
  if (is.null(outcome[["taken"]])) { # numbers
    outcome$flips <- rowSums(matrix(outcome$flips[network$origin > 0], m))
    outcome$ran <- sum(outcome$flips)
  } else {
    outcome$flips <- outcome$taken
  }
  outcome
}
