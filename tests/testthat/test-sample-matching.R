table <- rbind(a = c(x = 0.9, y = 0.6, z = 0.5), b = c(0.1, 0.4, 0.5))
pairs <- data.frame(
  row = rownames(table)[row(table)], col = colnames(table)[col(table)],
  p = c(table)
)

draw <- function(edges, ..., row_sums = c(2, 1)) {
  sample_matching(edges, ..., n = 50, row_sums = row_sums)
}

test_that("a matrix is a table of coins, in column-major order", {
  draws <- seeded(sample_matching(table, n = 1e4, row_sums = c(2, 1)))
  expect_exact(draws, c(table))
  expect_identical(dimnames(flow_table(draws)), dimnames(table))
  expect_equal(rowSums(flow_table(draws, 7)), c(a = 2, b = 1))
  expect_identical(c(flow_table(draws, 7)) == 1, unname(as.matrix(draws)[7, ]))
  expect_same_draws(draw(table), draw(pairs))
  expect_same_draws(draw(as.table(table)), draw(pairs))

  coins <- array(batch_coins(table), dim(table))
  expect_same_draws(draw(coins), draw(pairs, batch_coins(table)))
  expect_same_draws(draw(table, coins), draw(coins))
})

test_that("a two-column matrix is a table too", {
  draws <- sample_matching(t(table), row_sums = 1, col_sums = c(2, 1))
  expect_identical(dim(flow_table(draws)), c(3L, 2L))
})

test_that("the two sides stay apart when they share labels", {
  edges <- data.frame(expand.grid(i = 1:2, j = 1:2), p = c(0.3, 0.7, 0.7, 0.3))
  draws <- seeded(sample_matching(edges, n = 5000))
  expect_exact(draws)
  expect_named(dimnames(flow_table(draws)), c("i", "j"))
  expect_same_draws(sample_matching(flow_network(edges), n = 5000), draws)
  expect_same_draws(sample_matching(draws$network, n = 5000), draws)
})

test_that("margins and tables of coins are matched by name", {
  expect_same_draws(draw(table, row_sums = c(b = 1, a = 2)), draw(table))
  expect_same_draws(draw(pairs, table[2:1, 3:1]), draw(table))
  expect_same_draws(draw(table, table[2:1, 3:1]), draw(table))
  expect_input_error(draw(pairs, unname(table)), "named row and column")
  expect_input_error(draw(table, row_sums = c(a = 2, c = 1)), "unknown row")
  expect_input_error(draw(table, row_sums = c(a = 2)), "lacks \"b\"")
  expect_input_error(draw(table, row_sums = c(2, -1)), "0 or more")
  expect_coinflow_error(draw(table, row_sums = 1), "infeasible", "row sums")
})

test_that("unnamed margins that could follow two orders are refused", {
  pairs$row <- factor(pairs$row, c("b", "a"))
  expect_input_error(draw(pairs), "ambiguous")
  expect_same_draws(draw(pairs, row_sums = c(b = 1, a = 2)), draw(table))
})

test_that("a prepared two-sided network keeps its margins", {
  network <- flow_network(pairs, c(a = 2, b = 1, x = -1, y = -1, z = -1))
  expect_same_draws(sample_matching(network, n = 50), draw(table))
  expect_input_error(sample_matching(bench$paper_dag()), "not two-sided")
})

test_that("bad cells and names are pointed out", {
  expect_input_error(draw(replace(table, 4, NaN)), "\"b\" -> \"y\"")
  expect_coinflow_error(draw(replace(table, 4, NA)), "unbalanced", "count as 0")
  expect_input_error(draw(as.matrix(pairs[1:2]), pairs$p), "as a data frame")
  rownames(table) <- c("a", "a")
  expect_input_error(
    draw(table), "`rownames(edges)` names \"a\" more than once"
  )
})


test_that("a full table's network is the one that a search finds", {
  supplies <- list(
    c(1, 1, -1, -1), c(1, 3, 2, rep(-1, 6)), c(2, 2, 2, 2, -3, -3, -2),
    c(2, 2, 2, -3, -2, -1), c(1, 2, 2, -2, -2, -1)
  )
  for (supply in supplies) {
    graph <- table_graph(matrix(0, sum(supply > 0), sum(supply < 0)))$graph
    quick <- complete_network(graph, supply)
    fields <- setdiff(names(quick), c("flow", "seal"))
    expect_identical(quick[fields], prepare_network(graph, supply)[fields])
    expect_equal(net_outflow(quick, quick$flow), supply)
  }
})
