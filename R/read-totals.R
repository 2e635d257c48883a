# Tables that hold their own totals, which are known by their arithmetic.

is_total_name <- function(text) {
  grepl("^(grand |row |column )?(totals?|sum):?$", plain_names(text))
}

# The columns that are the sum of the others. Figures that were rounded to a
# `unit` may miss a little. A missing total is no evidence.
summing_columns <- function(x, unit = 0) {
  if (ncol(x) < 3 || nrow(x) == 0) {
    return(integer())
  }
  sums <- rowSums(x, na.rm = TRUE)
  fits <- function(rows, columns) {
    cells <- x[rows, columns, drop = FALSE]
    slack <- pmin(unit * ncol(x) / 2, 0.02 * abs(cells)) + 1e-9 * abs(cells)
    misses <- colSums(abs(2 * cells - sums[rows]) > slack, na.rm = TRUE)
    columns[misses == 0 & colSums(cells != 0, na.rm = TRUE) > 0]
  }
  # The largest rows rule out nearly every column, at little cost.
  found <- fits(c(which.max(abs(sums)), 1), seq_len(ncol(x)))
  if (length(found) > 0) fits(TRUE, found) else found
}

# For each way of the array `x`: the place of its totals, or 0. Arithmetic alone
# must hold on two ways, or on `least` lines that differ. Half of every row, as
# in chances of 0.5, 0.3 and 0.2, is no total. `sure` says that names agree.
find_totals <- function(x, unit = 0, least = 3) {
  ways <- seq_along(dim(x))
  found <- lapply(ways, function(way) {
    if (unit == 0 && !may_hold_totals(x, way)) {
      return(c(0, 0))
    }
    lines <- if (way == 2 && length(ways) == 2) {
      x
    } else {
      matrix(aperm(x, c(ways[-way], way)), ncol = dim(x)[way])
    }
    at <- summing_columns(lines, unit)
    names <- plain_names(as.character(dimnames(x)[[way]][at]))
    named <- at[is_total_name(names) | names %in% c("all", "(all)")]
    if (!1 %in% c(length(at), length(named))) {
      return(c(0, 0))
    }
    at <- c(named, at)[1]
    totals <- stats::na.omit(lines[, at])
    even <- diff(range(totals)) <= 1e-9 * max(abs(totals))
    telling <- sum(totals != 0) >= least && (!even || totals[1] %in% c(1, 100))
    c(at, if (length(named) > 0) 2 else telling)
  })
  at <- vapply(found, `[`, 0, 1)
  evidence <- vapply(found, `[`, 0, 2)
  at <- at * (evidence > 0 | sum(at > 0) > 1)
  list(at = at, sure = all(evidence[at > 0] == 2))
}

# The totals that `totals = TRUE` says are there, if no arithmetic shows them.
last_lines <- function(x) dim(x) * (dim(x) > 1)

describe_totals <- function(x, at) {
  ways <- which(at > 0)
  nouns <- if (length(at) == 2) c("row", "column") else rep("level", length(at))
  paste(vapply(ways, function(way) {
    label <- dimnames(x)[[way]][at[way]]
    paste(nouns[way], if (is.null(label)) at[way] else quoted(label))
  }, ""), collapse = " and ")
}


# A matrix's line of totals is half of all there is, which is quick to see.
may_hold_totals <- function(x, way) {
  if (length(dim(x)) != 2 || anyNA(x)) {
    return(TRUE)
  }
  sums <- if (way == 1) rowSums(x) else colSums(x)
  isTRUE(min(abs(sums - sum(sums) / 2)) <= 1e-8 * max(abs(range(sums))))
}
