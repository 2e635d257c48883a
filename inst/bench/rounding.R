# Rounding known probabilities, against other packages. They come from CRAN, and
# a row is NA if its package is not installed.

# Seconds for one call of `f`, over about a twentieth of a second.
seconds_each <- function(f) {
  once <- seconds(f())
  count <- ceiling(0.05 / once)
  if (once > 1) once else seconds(for (i in seq_len(count)) f()) / count
}

versus <- function(ours, package, name, ..., times = 9) {
  ours()
  peer <- if (requireNamespace(package, quietly = TRUE)) {
    f <- getExportedValue(package, name)
    function() f(...)
  }
  trials <- replicate(times, {
    gc()
    c(seconds_each(ours), if (is.null(peer)) NA else seconds_each(peer))
  })
  data.frame(
    peer = paste0(package, "::", name, "()"),
    ms = 1000 * stats::median(trials[1, ]),
    over_peer = stats::median(trials[1, ] / trials[2, ])
  )
}

inclusion <- function(count, size) {
  x <- stats::runif(count)
  x * size / sum(x)
}

row_shares <- function(rows, columns) {
  prop.table(matrix(stats::runif(rows * columns), rows), 1)
}

subset_rows <- function(count) {
  p <- inclusion(count, count / 10)
  ours <- function() random_round(p)
  rows <- rbind(
    versus(ours, "BalancedSampling", "rpm", p),
    versus(ours, "BalancedSampling", "spm", p),
    versus(
      function() sample_subset(p, method = "round"), "BalancedSampling", "rpm",
      p
    )
  )
  cbind(
    work = paste("a tenth of", format(count, big.mark = ",", scientific = 9)),
    call = c("random_round()", "random_round()", "sample_subset(), round"), rows
  )
}

small_rows <- function() {
  p <- inclusion(50, 5)
  methods <- c("round", "cycle", "tree")
  calls <- c(function() random_round(p), lapply(methods, function(method) {
    function() sample_subset(p, method = method)
  }))
  rows <- lapply(
    calls, versus, "sondage", "unequal_prob_wor", p, method = "systematic"
  )
  cbind(
    work = "5 of 50",
    call = c("random_round()", paste("sample_subset(),", methods)),
    do.call(rbind, rows)
  )
}

table_rows <- function() {
  row <- function(work, x, call = "random_round()",
                  ours = function() random_round(x)) {
    cbind(
      work = work, call = call,
      versus(ours, "randomizr", "balanced_ra", prob_unit_each = x, times = 5)
    )
  }
  even <- matrix(1 / 4, 1e4, 4)
  rbind(
    row("10,000 units to 4 arms", row_shares(1e4, 4)),
    row("the same, all at 1/4", even),
    row("the same, all at 1/4", even, "sample_matching(), round", function() {
      sample_matching(even, col_sums = 2500, method = "round")
    }),
    row("a dense 100 x 100 table", row_shares(100, 100))
  )
}

rounding <- function() {
  subsets <- lapply(c(1e3, 1e5, 1e6), subset_rows)
  do.call(rbind, c(subsets, list(small_rows(), table_rows())))
}

rounding_growth <- function() {
  makers <- list(
    "dense table" = function(m) {
      list(row_shares(round(sqrt(m)), round(sqrt(m))))
    },
    "sparse table, 4 cells a row" = function(m) {
      list(Matrix::sparseMatrix(
        rep(seq_len(m / 4), 4), c(replicate(4, sample(m / 4))),
        x = inclusion(m, m / 4)
      ))
    },
    "districts in regions, by industry" = function(m) {
      district <- sample(m / 20, m, TRUE)
      list(
        inclusion(m, m / 10),
        list(district %/% 30, district, sample(20, m, TRUE))
      )
    }
  )
  times <- t(vapply(makers, function(make) {
    vapply(c(1e4, 1e5, 1e6), function(m) {
      arguments <- make(m)
      median_ratio(times = 5, function() {
        seconds_each(function() random_round(arguments[[1]], arguments[2][[1]]))
      })
    }, 0)
  }, numeric(3)))
  data.frame(
    first = times[, 2] / times[, 1], second = times[, 3] / times[, 2],
    ms = 1000 * times[, 3]
  )
}

# Each grouping splits a few more values off the one before, so all nest.
grouping_growth <- function() {
  x <- stats::runif(1e4)
  time <- function(count) {
    by <- lapply(seq_len(count), function(i) pmin(seq_along(x), 5 * i))
    seconds_each(function() random_round(x, by))
  }
  median_ratio(times = 5, function() time(200) / time(20))
}

# The peak of memory is R's own and the arena's, beside the prepared network.
lotteries <- function() {
  network <- matching(100)
  p <- c(sample_matching(proportional_to(row_shares(100, 100)), n = 0)$p)
  draw <- function(method) {
    seconds(sample_flow(network, p, 1000, method = method))
  }
  result <- 1000 * 1e4 / 8
  data.frame(value = c(
    "1,000 outcomes of a 100 x 100 matching: time over 1,000 draws by round" =
      median_ratio(times = 3, function() draw("lottery") / draw("round")),
    "its peak of memory, over the result's" =
      1 + working_bytes(network, p, 1000, method = "lottery") / result
  ))
}
