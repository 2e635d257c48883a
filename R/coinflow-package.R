#' coinflow: exact random flows from coins of unknown bias
#'
#' Draws a random subset, matching, table or path in which each part appears
#' with exactly the chance that you want, while totals such as the sample's size
#' hold in every draw. You may know those chances, or only be able to simulate
#' them. Start with `vignette("coinflow")`.
#'
#' @section Words:
#' A *coin* is a simulator that answers yes or no, one run of it is a *flip*,
#' and its chance of yes is its *bias*. A known probability is a coin too. Each
#' item, pair or edge has a coin. The *promise* is that their biases add up to
#' the totals that a draw must keep. A *margin* is room that they promise to
#' leave under a limit. An *urn* keeps a coin's flips for many draws.
#'
#' @section Draw:
#' * So many items, over all or from each stratum: [sample_subset()].
#' * A matching, or a 0/1 table with given totals: [sample_matching()].
#' * A path, or several that share no edge: [sample_path()], [sample_kflow()].
#' * A circulation, or any other flow: [sample_circulation()], [sample_flow()].
#' * Known numbers, rounded so that their totals are too: [random_round()].
#' * One coin of several, in proportion to its bias: [bernoulli_race()].
#'
#' In any sampler, `capacity` lets an edge carry many units, and
#' `method = "lottery"` makes a list of outcomes to publish. [at_most()] makes a
#' total a range. [read_edges()] reads a file, and [flow_network()] prepares a
#' graph once for many calls.
#'
#' @section Run a survey:
#' [proportional_to()] makes chances from sizes, [sample_subset()] draws with
#' `method = "sampford"`, and [as_svydesign()] hands the sample to the survey
#' package. [joint_probabilities()] gives the chance of each pair.
#'
#' @section Supply coins:
#' * R functions and numbers: [coins].
#' * A simulator of where each node goes: [dice_coins()].
#' * A costly simulator, run once for many draws: [reused_coins()].
#' * Counts of a simulator's results: [counted_coins()], [counted_dice()].
#' * Stored flips, and C functions: [recorded_coins()], [compiled_coins()].
#' * New coins from old ([making-coins]): [coin_scale()], [coin_sum()],
#'   [coin_difference()], [coin_ratio()], [coin_shares()], [coin_not()],
#'   [coin_all()], [coin_any()], [coin_mix()], [coin_power()], [coin_exp()] and
#'   [coin_series()].
#'
#' [check_coins()] tests that coins keep the promise.
#'
#' @section Read the draws:
#' * All draws: [as.matrix()][flow_draws], [as.data.frame()][flow_draws],
#'   [as.list()][flow_draws], [c()][flow_draws],
#'   [as_draws()][as_draws.flow_draws].
#' * One draw: [flow_paths()], [flow_items()], [flow_table()],
#'   [as.igraph()][as.igraph.flow_draws].
#' * Frequencies and pictures: [summary()][summary.flow_draws],
#'   [plot()][plot.flow_draws].
#' * The cost: [flip_counts()].
#'
#' @section Follow the paper:
#' The problem is from Niazadeh, Paes Leme and Schneider, *Bernoulli Factories
#' for Flow-Based Polytopes* (arXiv:2207.08965). Its parts are [flow_law()],
#' [flip_edges()], [count_arborescences()], [sample_arborescence()] and
#' [bernstein_coin()].
#'
#' @section When a call fails:
#' See [coinflow-errors] and [coinflow-limits].
#'
#' @useDynLib coinflow, .registration = TRUE
"_PACKAGE"

#' Errors
#'
#' Every error has the class `coinflow_error` and one of these, with fields that
#' name its cause.
#'
#' * `coinflow_error_input`: an argument is wrong. It has `row`, `edge`, `node`
#'   or `cycle`, where one applies.
#' * `coinflow_error_infeasible`: no flow exists, as the set `nodes` shows.
#' * `coinflow_error_unbalanced`: the biases do not add up as promised at
#'   `node`, or break a `margin`. Its `gap` is by how much: out minus in minus
#'   supply.
#' * `coinflow_error_coin`: the coin or die of `edge` failed, gave something
#'   other than flips, or ran out. Its own error is the `parent`. If draws from
#'   counts ran dry, `share` is the share that did.
#' * `coinflow_error_budget`: a draw needs more than `max_flips`.
#' * `coinflow_error_limit`: a request is past a [`limit`][coinflow-limits].
#'
#' An error in mid-run carries the finished draws in `$draws`. They are there
#' for diagnosis: **the draws or runs that finished are not a fair sample**,
#' because whether a draw finishes depends on its flips.
#'
#' Warnings have the class `coinflow_warning`.
#'
#' @section Guesses:
#' Input that can be read in only one way is read in silence. A reading that is
#' only likely, such as a column `value` taken for the chances, is said in a
#' message of class `coinflow_message_guess`. That names the argument that
#' states the reading, and giving it silences the message. Input that is
#' doubtful is refused.
#'
#' @examples
#' error <- tryCatch(
#'   sample_subset(c(0.5, 0.5, 0.3)),
#'   coinflow_error_unbalanced = identity
#' )
#' error$gap
#' @name coinflow-errors
NULL
