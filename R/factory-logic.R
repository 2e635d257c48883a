#' Making coins from coins
#'
#' A coin's bias often needs scaling or normalising before it conserves flow.
#' You cannot do that to a number that you do not know, and doing it to an
#' estimate leaves an error. These functions flip the coins that you have, as
#' often as need be, to make one flip whose bias is exactly the one you want.
#' Such a rule is called a *Bernoulli factory*.
#'
#' | call | bias |
#' |---|---|
#' | [coin_not()] | \eqn{1 - p} |
#' | [coin_all()], [coin_any()] | \eqn{\prod p}, and \eqn{1 - \prod (1 - p)} |
#' | [coin_mix()] | \eqn{\sum w p / \sum w} |
#' | [coin_power()] | \eqn{p^a} |
#' | [coin_exp()] | \eqn{e^{-r p}} |
#' | [coin_series()] | \eqn{\sum c_k p^k} |
#' | [coin_scale()], [coin_sum()] | \eqn{c p}, and \eqn{\sum w p} |
#' | [coin_difference()], [coin_ratio()] | \eqn{p - q}, and \eqn{p / q} |
#' | [coin_shares()] | \eqn{w p / \sum w p}, for each coin |
#'
#' Each result is a `function(n)` coin, of class `made_coin`, so they nest and
#' go into any sampler, or into [reused_coins()]. Printing the draws gives the
#' runs of the simulators beneath them. No flip is used twice: those left over
#' at the end of a call are thrown away. A coin with an `n` is asked for small
#' batches, so that they come to at most an eighth of the flips used.
#' `vignette("methods")` has the proofs, and `vignette("simulators")` an
#' application.
#'
#' @name making-coins
#' @seealso [coins], [dice_coins()], [bernoulli_race()], [bernstein_coin()]
NULL

#' Not, all, any, and a mixture of coins
#'
#' `coin_not()` has the bias \eqn{1 - p}. `coin_all()` shows heads if every coin
#' does, and has the bias \eqn{\prod p}. `coin_any()` shows heads if one does,
#' and has the bias \eqn{1 - \prod (1 - p)}. `coin_mix()` picks a coin by its
#' weight and flips it, and has the bias \eqn{\sum w p / \sum w}.
#'
#' They need no promise. `coin_not()` and `coin_mix()` take one flip. The other
#' two take the coins in order, and stop once the answer is known.
#'
#' @param x A coin: a `function()` or `function(n)`, or a number. Or several, in
#'   a list, a numeric vector, a matrix or [recorded_coins()], or as one
#'   `function(edge)` or `function(edge, n)`.
#' @param coins A list of coins, a numeric vector of biases, or
#'   [recorded_coins()]. See [coins].
#' @param weights `NULL` for equal ones, or a numeric vector with one for each
#'   coin, none negative. Names are matched to the coins' names.
#' @return A coin: a `function(n = 1)` that gives `n` logical flips. Where `x`
#'   is several coins, as many come back, in a list with its names and shape or
#'   as one `function(edge, n)`.
#' @seealso [making-coins]
#' @examples
#' rain <- function(n) runif(n) < 0.3
#' wind <- function(n) runif(n) < 0.5
#' mean(coin_all(list(rain, coin_not(wind)))(10000)) # about 0.15
#' mean(coin_mix(list(rain, wind), weights = c(3, 1))(10000)) # about 0.35
#' @export
coin_not <- function(x) {
  check_call()
  each_coin(x, function(coin, ...) {
    factory_coin(factory("linear", coin), coin, heads = 0L)
  })
}

#' @rdname coin_not
#' @export
coin_all <- function(coins) {
  check_call()
  coins <- read_entrants(coins)
  factory_coin(factory("all", coins), coins)
}

#' @rdname coin_not
#' @export
coin_any <- function(coins) {
  check_call()
  coins <- read_entrants(coins)
  factory_coin(factory("all", coins, turned = TRUE), coins, heads = 0L)
}

#' @rdname coin_not
#' @export
coin_mix <- function(coins, weights = NULL) {
  check_call()
  coins <- read_entrants(coins)
  weights <- read_weights(weights, coins)
  check_some_weight(weights, coins)
  factory_coin(factory("linear", coins, weights = weights), coins)
}
