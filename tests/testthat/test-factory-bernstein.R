test_that("a Bernstein coin has the polynomial's bias", {
  set.seed(1)
  p <- c(0.3, 0.8)
  heads <- rbind(c(2, 0), c(0, 1), c(0, 0))
  tails <- rbind(c(1, 0), c(2, 1), c(0, 0))
  coef <- c(0.5, 0.3, 0.1)
  bias <- sum(coef * apply(p^t(heads) * (1 - p)^t(tails), 2, prod))
  one_function <- function(edge, n) runif(n) < p[edge]
  for (coins in list(p, batch_coins(p), one_function)) {
    flips <- bernstein_coin(coins, coef, heads, tails)(2e5)
    expect_gt(counts_p_value(sum(flips), 2e5, bias), test_level)
  }
  square <- bernstein_coin(function(n) runif(n) < 0.6, 1, 2, 0)
  expect_gt(counts_p_value(sum(square(1e5)), 1e5, 0.36), test_level)
  expect_length(square(), 1)
})

test_that("a race of Bernstein coins gives the appendix's lemma", {
  set.seed(1)
  coins <- lapply(
    0:2, function(k) bernstein_coin(0.3, choose(2, k) / 2, k, 2 - k)
  )
  expect_law(bernoulli_race(coins, 2e4), 1:3, dbinom(0:2, 2, 0.3))
})

test_that("bad polynomials are refused", {
  expect_input_error(bernstein_coin(0.5, c(0.6, 0.6), 1:2, 1:2), "at most 1")
  expect_input_error(bernstein_coin(0.5, -1, 1, 1), "`coef`")
  expect_input_error(bernstein_coin(1:2 / 3, 1, 1, 1), "2 coins")
  expect_input_error(bernstein_coin(0.5, 1, 1.5, 0), "whole numbers")
  expect_input_error(bernstein_coin(0.5, 1, 1, 0)(-1), "`n` must be")
})
