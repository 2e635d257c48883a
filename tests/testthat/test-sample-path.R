test_that("source and sink are found, or asked for", {
  expect_identical(sample_path(dag)$network$supply, c(1L, 0L, 0L, 0L, 0L, -1L))
  forked <- rbind(dag, list("x", "t", 0))
  expect_input_error(sample_path(forked), "\"s\" (row 1), \"x\" (row 10)")
  expect_exact(seeded(sample_path(forked, n = 2000, source = "s")))
  expect_input_error(sample_path(dag, source = "t"), "both")
  expect_input_error(sample_path(dag, sink = c("c", "t")), "one node")
  expect_input_error(sample_path(dag[0, ]), "No node")
  expect_coinflow_error(
    sample_path(dag, source = "t", sink = "s"), "infeasible"
  )
})

test_that("a cyclic graph is refused, naming a cycle", {
  for (extra in list(list("d", "a", 0), list("c", "c", 0), list("t", "s", 0))) {
    edges <- rbind(dag, extra)
    cycle <- expect_input_error(sample_path(edges), "has a cycle")$cycle
    steps <- paste(head(cycle, -1), cycle[-1])
    expect_true(all(steps %in% paste(edges$from, edges$to)))
    expect_identical(cycle[1], cycle[length(cycle)])
  }
})

test_that("sample_kflow() draws k paths", {
  edges <- case_networks()$dag5_2flow$edges
  draws <- seeded(sample_kflow(edges, n = 5000, k = 2))
  expect_exact(draws)
  expect_named(flow_paths(draws), c("path", "path"))
  expect_input_error(sample_kflow(edges), "`k` is missing")
  expect_input_error(sample_kflow(edges, k = 1.5), "`k` must be")
})
