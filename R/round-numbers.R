#' Round numbers at random, keeping their means and their totals
#'
#' Moves each value to the multiple of `base` just below or just above it, so
#' that its mean is exactly the value. Totals are rounded in the same way, all
#' at once. That draws a survey sample from inclusion probabilities, assigns
#' units to the arms of a trial, or rounds a table for publication.
#'
#' These totals are kept, each going just below or above its own value:
#'
#' * the grand total, and the rows and columns of a matrix;
#' * for a vector, the groups of each grouping in `by`;
#' * for a matrix, each group of rows in `by`, in each column and over all.
#'
#' @section Which groupings can be kept:
#' Two groupings *nest* if any two of their groups are apart, or one inside the
#' other, as districts are in regions. Otherwise they *cross*. A vector's
#' groupings must fall into two families, each of which nests; they are found
#' for you. Three groupings that all cross cannot in general be rounded, and are
#' refused. The groupings of a matrix's rows must all nest.
#'
#' @section Precision and the joint law:
#' Every total is kept in every draw. The work is done in whole multiples of
#' \eqn{2^{-56}} of `base`, about \eqn{10^{-17}}. Making a total exact can put
#' the leftovers of all its values on one, so with \eqn{N} values a mean is
#' right to \eqn{N \times 2^{-56}} of `base` at worst, beyond the values' own
#' last digit and any change made for `tolerance`.
#'
#' The order of the values has no part in the law of a draw. No formula is known
#' for the chance that two values are both rounded up; if you need one, use
#' `method = "tree"` in [sample_subset()]. `vignette("methods")` has the proof.
#'
#' @param x A numeric vector, matrix or two-way table, or a sparse `Matrix`.
#'   Values may have any sign, and must be below \eqn{2^{53}} times `base`. `NA`
#'   stays `NA`, and is in no total.
#' @param by `NULL`, a vector, or a list or data frame of vectors. Each is a
#'   grouping, with one label for each value, or for each row of a matrix. If it
#'   and `x` both have names, they are matched.
#' @param ... Must be empty.
#' @param base One positive number.
#' @param n `NULL` for one rounding, or one whole number: how many.
#' @param tolerance One number, below half of `base`. A total this close to a
#'   multiple of `base` is met exactly, and the values are moved as little as
#'   can be, by least squares, to add up to it. The default shrinks with a
#'   `base` below 1.
#' @return `x`, rounded, with its shape and names. With `n`, an array with one
#'   more dimension, last, for the draws; for a sparse `x`, a list of them.
#' @seealso `method = "round"` in [sample_flow()], for any network, and
#'   `vignette("known-probabilities")`.
#' @examples
#' # A table, to multiples of 5.
#' addmargins(random_round(margin.table(HairEyeColor, 1:2), base = 5))
#'
#' # Two blocks of five units, to three arms.
#' block <- rep(c("a", "b"), each = 5)
#' arms <- random_round(matrix(c(.5, .3, .2), 10, 3, byrow = TRUE), by = block)
#' rowsum(arms, block)
#'
#' # A sample of about 2.4 items. The means are the probabilities.
#' rowMeans(random_round(c(.9, .7, .5, .3), n = 10000))
#' @export
random_round <- function(x, by = NULL, ..., base = 1, n = NULL,
                         tolerance = 1e-7) {
  check_given(missing(x), "x")
  if (...length() > 0) {
    check_call(...)
  }
  if (!missing(base)) {
    read_number(base, "base", "above 0", base >= 1e-300 && base <= 1e300)
  }
  settings <- list(
    base = base, n = if (is.null(n)) 1 else read_count(n, "n"),
    tolerance = if (missing(tolerance) || identical(tolerance, 1e-7)) {
      tolerance / max(base, 1)
    } else {
      read_tolerance(tolerance, base / 2) / base
    }
  )
  within_memory(if (isS4(x) && is_sparse(x)) {
    round_sparse(general_sparse(x), by, settings, several = !is.null(n))
  } else {
    round_dense(if (isS4(x)) as.matrix(x) else x, by, settings, !is.null(n))
  })
}

round_dense <- function(x, by, settings, several) {
  if (!is_plain_number(x) || length(dim(x)) > 2) {
    abort_argument(
      "x", "a numeric vector, matrix or two-way table", x,
      if (is.data.frame(x)) {
        "Pass one of its columns, or as.matrix() of several."
      } else if (is.array(x)) {
        "For more ways, pass as.data.frame() of it as a vector and `by`."
      }
    )
  }
  values <- as.double(x)
  check_round_limit(length(values), settings$n)
  families <- if (is.matrix(x)) {
    table_families(dim(x), by, rownames(x))
  } else {
    vector_families(values, by, names(x))
  }
  rounded <- round_values(values, families, settings, function(k) {
    if (is.matrix(x)) arrayInd(k, dim(x)) else k
  })
  if (!several) {
    attributes(rounded) <- attributes(x)
    return(rounded)
  }
  dim(rounded) <- c(dim(x) %||% length(x), settings$n)
  names <- if (is.null(dim(x)) && !is.null(names(x))) {
    list(names(x))
  } else {
    dimnames(x)
  }
  dimnames(rounded) <- if (!is.null(names)) c(names, list(NULL))
  rounded
}

round_sparse <- function(x, by, settings, several) {
  m <- length(x@x)
  check_round_limit(m, settings$n)
  cells <- table_cells(x)
  families <- table_families(dim(x), by, rownames(x), cells)
  rounded <- round_values(x@x, families, settings, function(k) {
    c(cells$i[k], cells$j[k])
  })
  x@factors <- list()
  draws <- lapply(seq_len(settings$n), function(k) {
    x@x <- rounded[(k - 1) * m + seq_len(m)]
    Matrix::drop0(x)
  })
  if (several) draws else draws[[1]]
}

check_round_limit <- function(m, n) {
  if (m > limits$edges || m * n > limits$cells || n > limits$cells) {
    advice <- "Round it in several calls."
    check_limit(m, limits$edges, "The number of values", advice)
    check_limit(max(m, 1) * n, limits$cells, "Values times draws", advice)
  }
}

# `place` gives the index of the k-th value.
round_values <- function(values, families, settings, place) {
  rounded <- .Call(C_round, c(list(x = values), families, settings))
  if (is.double(rounded)) {
    return(rounded)
  }
  k <- rounded[1]
  if (k > 0) {
    abort_input(
      sprintf(
        "`x[%s]` is %s, which %s.", toString(place(k)), number(values[k], 15),
        if (is.finite(values[k])) {
          "is too large to round exactly"
        } else {
          "is infinite"
        }
      ),
      "Values must be below 2^53 times `base`. Use NA for one that is unknown.",
      row = place(k)[1]
    )
  }
  abort_coinflow("unbalanced", c(
    "The totals within `tolerance` of a multiple cannot all be met at once.",
    i = "Lower `tolerance`; with 0 there is always a rounding."
  ))
}
