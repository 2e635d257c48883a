utils::data("MU284", package = "sampling", envir = environment())
utils::data("api", package = "survey", envir = environment())

# The mean estimated variance of a total, over its true variance.
variance_ratio <- function(draws, y, designs) {
  totals <- as.data.frame(draws)
  totals <- rowsum(totals[[y]] / totals$.p, totals$.draw)
  estimates <- vapply(seq_len(designs), function(i) {
    design <- suppressMessages(as_svydesign(draws, i))
    c(vcov(survey::svytotal(reformulate(y), design)))
  }, 0)
  mean(estimates) / var(c(totals))
}

# The bound of 10% is over four standard errors from a ratio of 1.
test_that("the estimated variance is the true one, with take-all units", {
  skip_on_cran()
  set.seed(1)
  schools <- na.omit(apipop[c("stype", "enroll", "api00")])
  for (method in c("sampford", "round")) {
    towns <- sample_subset(
      proportional_to("P75"), 2e4, items = MU284[c("P75", "RMT85")], size = 40,
      method = method
    )
    expect_gt(sum(towns$p == 1), 1)
    expect_lt(abs(variance_ratio(towns, "RMT85", 300) - 1), 0.1)
    draws <- sample_subset(
      proportional_to("enroll"), 1e4, items = schools, strata = "stype",
      size = c(E = 60, M = 30, H = 30), method = method
    )
    expect_lt(abs(variance_ratio(draws, "api00", 300) - 1), 0.1)
  }
})

test_that("the exact variance has no bias, and drops no small term", {
  y <- c(3, 1, 4, 1, 5, 90)
  for (size in list(4, at_most(5))) {
    frame <- data.frame(y, p = c(0.9, 0.8, 0.6, 0.4, 0.3, 1))
    law <- flow_law(frame, size = size)
    draws <- unique(
      seeded(sample_subset(frame, 2e4, size = size, method = "sampford"))
    )
    prob <- law$prob[match(flow_codes(as.matrix(draws)), flow_codes(law$flows))]
    estimates <- vapply(draws, function(d) {
      if (sum(as.matrix(d)) < 2) {
        0
      } else {
        c(vcov(survey::svytotal(~y, as_svydesign(d))))
      }
    }, 0)
    truth <- sum(law$prob * (law$flows %*% (y / frame$p) - sum(y))^2)
    expect_equal(sum(prob * estimates), truth, tolerance = 1e-3)
  }
  frame <- data.frame(y = 1:2e4, p = 0.025)
  draw <- seeded(sample_subset(frame, method = "sampford"))
  expect_equal(
    c(vcov(survey::svytotal(~y, as_svydesign(draw)))),
    2e4^2 * 0.975 * var(flow_items(draw)$y) / 500
  )
})

test_that("an approximation is said, and lonely strata are pooled", {
  frame <- data.frame(y = c(1:8, 50), s = c(rep(1:2, 4), 3))
  se <- function(size, method, ...) {
    draw <- seeded(sample_subset(
      proportional_to(1), items = frame, strata = "s", size = size,
      method = method
    ))
    c(survey::SE(survey::svytotal(~y, as_svydesign(draw, ...))))
  }
  expect_message(se(c(2, 2, 1), "round"), "Brewer")
  expect_equal(
    expect_silent(se(c(2, 2, 1), "sampford", exact = FALSE)),
    se(c(2, 2, 1), "sampford")
  )
  for (size in list(c(1, 1, 1), c(1, 3, 1), c(1, 4, 1))) {
    for (exact in c(TRUE, FALSE)) {
      expect_warning(
        value <- se(size, "sampford", exact = exact), "stratum \"1\""
      )
      expect_gt(value, 0)
    }
  }
  expect_identical(se(c(4, 4, 1), "sampford"), 0)
  expect_input_error(
    as_svydesign(sample_subset(batch_coins(1:4 / 5), size = 2)), "known chances"
  )
})
