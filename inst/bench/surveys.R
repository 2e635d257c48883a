# From a frame to its pairs' chances. Sizes are uniform from 0.2 to 1.8.

frame_chances <- function(count, size) {
  x <- stats::runif(count, 0.2, 1.8)
  x * size / sum(x)
}

# `theirs` may be slow, so it is timed fewer times.
against <- function(work, peer, ours, theirs, times = 9) {
  ours()
  known <- !grepl("::", peer) ||
    requireNamespace(sub("::.*", "", peer), quietly = TRUE)
  trials <- replicate(times, {
    gc()
    c(seconds_each(ours), if (known) seconds_each(theirs) else NA)
  })
  data.frame(
    work, peer, ms = 1000 * stats::median(trials[1, ]),
    over_peer = stats::median(trials[1, ] / trials[2, ])
  )
}

sampford_row <- function(size, times) {
  p <- frame_chances(1e4, size)
  against(
    paste("draw", format(size, big.mark = ","), "of 10,000"),
    "sondage::unequal_prob_wor()",
    function() sample_subset(p, method = "sampford"),
    function() getExportedValue("sondage", "unequal_prob_wor")(p, "sampford"),
    times
  )
}

pairs_row <- function() {
  p <- frame_chances(1e4, 1000)
  ours <- sample_subset(p, method = "sampford")
  peer <- function(name) getExportedValue("sondage", name)
  delayedAssign("theirs", peer("unequal_prob_wor")(p, "sampford"))
  if (requireNamespace("sondage", quietly = TRUE)) force(theirs)
  against(
    "the pairs of 1,000 drawn from 10,000", "sondage::joint_inclusion_prob()",
    function() joint_probabilities(ours),
    function() peer("joint_inclusion_prob")(theirs, sampled_only = TRUE), 1
  )
}

# The whole call is timed, with its network. Both fits are right to 1e-10.
fit_row <- function() {
  weights <- matrix(stats::runif(1e6, 0.2, 1.8), 1000)
  even <- matrix(1 / 1000, 1000, 1000)
  against(
    "fit a 1,000 x 1,000 table", "loglin()",
    function() {
      sample_matching(proportional_to(weights), n = 0, method = "round")
    },
    function() {
      stats::loglin(
        even, list(1, 2), weights, fit = TRUE, eps = 1e-10, print = FALSE
      )
    }, 5
  )
}

surveys <- function() {
  p <- frame_chances(1e6, 1e5)
  rbind(
    against(
      "draw 100,000 of a million", "random_round()",
      function() sample_subset(p, method = "sampford"),
      function() random_round(p)
    ),
    sampford_row(1000, 3), sampford_row(100, 9), pairs_row(), fit_row()
  )
}
