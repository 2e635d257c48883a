# `rounded` has a column for each draw. Every group's total must lie next to its
# value in `x`, and on it if that is whole.
expect_totals <- function(rounded, x, groupings, base = 1) {
  rounded <- matrix(rounded, length(x)) / base
  for (g in c(groupings, list(seq_along(x), rep(1, length(x))))) {
    total <- c(rowsum(c(x) / base, g))
    total <- ifelse(abs(total - round(total)) < 1e-7, round(total), total)
    seen <- round(rowsum(rounded, g), 6)
    testthat::expect_true(all(seen == floor(total) | seen == ceiling(total)))
  }
}

rounding_p_value <- function(rounded, x, base = 1) {
  rounded <- matrix(rounded, length(x)) / base
  low <- floor(c(x) / base + 1e-14)
  counts_p_value(
    rowSums(round(rounded - low)), ncol(rounded), pmax(c(x) / base - low, 0)
  )
}

expect_rounding <- function(rounded, x, groupings = list(), base = 1) {
  expect_totals(rounded, x, groupings, base)
  testthat::expect_gt(rounding_p_value(rounded, x, base), test_level)
}

awkward_values <- function(m) {
  fraction <- cbind(
    runif(m), runif(m) / 3, 1e-12, 1 - 1e-12, 0, sample(9, m, TRUE) / 10
  )
  kind <- sample(6, m, TRUE, c(3, 3, 1, 1, 1, 2))
  fraction[cbind(seq_len(m), kind)] + sample(-3:3, m, TRUE)
}

# Groupings of m values, each inside the one before.
nested_groupings <- function(m, depth) {
  g <- rep("", m)
  lapply(seq_len(depth), function(i) {
    g <<- paste(g, sample(sample(3, 1), m, TRUE))
  })
}

# In single tables: the standard deviation of how often two columns are both 1,
# and the same for rows. Each is a mean over the draws.
pair_spread <- function(tables) {
  spread <- function(x) sd(crossprod(x)[upper.tri(diag(ncol(x)))])
  first <- function(x) x[, seq_len(min(ncol(x), 300))]
  rowMeans(
    vapply(
      tables, function(x) c(spread(first(x)), spread(first(t(x)))), c(0, 0)
    )
  )
}

# `round`'s over `cycle`'s. The rows and columns of `p` have whole sums.
spread_ratio <- function(p, n, draw = function() random_round(p)) {
  cycle <- sample_matching(
    p, n = n, row_sums = rowSums(p), col_sums = colSums(p)
  )
  pair_spread(
    replicate(n, draw(), FALSE)
  ) / pair_spread(lapply(cycle, flow_table))
}

# The mean of some random 0/1 tables with k in each row, and even columns.
mixed_table <- function(rows, columns, k, parts = 4) {
  one <- outer(1:rows, 1:columns, function(i, j) (i + j) %% columns < k)
  weights <- prop.table(runif(parts))
  Reduce(
    `+`, lapply(weights, function(w) w * one[sample(rows), sample(columns)])
  )
}
