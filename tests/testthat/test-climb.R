# The climbing step is for large blocks, so it is forced here on small ones,
# where a test can see a small bias. A spacing of 1 makes every node a post; the
# larger ones leave one post or none, so that chance cuts matter.

test_that("climbing is exact on the shared cases, at every spacing", {
  skip_on_cran()
  set.seed(1)
  for (network in case_networks()) {
    for (spacing in c(1, 2, 4)) {
      draws <- tuned_draws(
        network, 2e5, spacing = spacing, damping = 2, votes = 5
      )
      expect_marginals(draws, network$edges$p)
    }
  }
})

test_that("climbing is exact on random multigraphs, with biases of 0 and 1", {
  set.seed(1)
  for (i in 1:40) {
    network <- random_network(nodes = 6, m = 13)
    expect_exact(tuned_draws(network, 5000, spacing = sample(c(1:3, 7), 1)))
  }
})

test_that("blocks large enough to climb by default are exact", {
  skip_on_cran()
  set.seed(1)
  expect_exact(sample_flow(bench$torus(5), n = 1e5, threads = 2))
  # Separate pieces, some of which will have no post.
  pieces <- diag(4) %x% rbind(c(.6, .3, .1), c(.1, .6, .3), c(.3, .1, .6))
  expect_marginals(sample_matching(pieces, n = 1e4, threads = 2), c(pieces))
})

test_that("climbing saves flips on a large block", {
  set.seed(1)
  cost <- function(...) sum(tuned_draws(bench$torus(16), 20, ...)$flips)
  expect_lt(cost(), 0.8 * cost(spacing = 0))
})
