# Sorts groupings into the two nested families that src/round/totals.h needs.
# A grouping is a vector of codes from 1, with none unused. A family has
#   leaf    each value's smallest group
#   parent  each group's next larger one; the last, all the values, has none

vector_families <- function(values, by, names) {
  if (is.null(by)) {
    return(ungrouped)
  }
  known <- if (anyNA(values)) !is.na(values)
  groupings <- read_groupings(by, length(values), names, "value", known)
  side <- two_sides(groupings)
  families <- lapply(1:2, function(k) {
    family <- nest(groupings[side == k])
    if (!is.null(known) && any(side == k)) {
      family$leaf <- replace(rep(1L, length(known)), known, family$leaf)
    }
    family$each <- if (!any(side == k)) 1
    family
  })
  joined_families(families[[1]], families[[2]])
}

# `cells` has the row i and column j of each value, if they are not all there.
table_families <- function(size, by, names, cells = NULL) {
  flat <- function(count, each) {
    list(
      leaf = seq_len(count), parent = rep.int(count + 1L, count), each = each
    )
  }
  rows <- flat(size[1], 1)
  columns <- flat(size[2], size[1])
  if (!is.null(by)) {
    groupings <- read_groupings(by, size[1], names, "row")
    check_nested(groupings)
    rows[c("leaf", "parent")] <- nest(c(list(rows$leaf), groupings))
    i <- cells$i %||% c(.row(size))
    j <- cells$j %||% c(.col(size))
    in_column <- lapply(groupings, function(g) g[i] + max(g, 0) * (j - 1))
    columns <- nest(lapply(c(in_column, list(j)), group_codes))
  } else if (!is.null(cells)) {
    columns <- list(leaf = cells$j, parent = columns$parent)
  }
  if (!is.null(cells)) {
    rows <- list(leaf = rows$leaf[cells$i], parent = rows$parent)
  }
  joined_families(rows, columns)
}

# A family with `each` has its leaves as a pattern for rep(each = ).
joined_families <- function(first, second) {
  offset <- length(first$parent) + 1L
  ends <- function(leaf, each) {
    if (is.null(each)) leaf else list(groups = leaf, each = each)
  }
  list(
    from = ends(first$leaf, first$each),
    to = ends(second$leaf + offset, second$each), first_family = offset,
    parent = c(
      first$parent, offset + c(length(second$parent) + 1L, second$parent)
    )
  )
}

ungrouped <- local({
  whole <- list(leaf = 1L, parent = integer(), each = 1)
  joined_families(whole, whole)
})

read_groupings <- function(by, count, names, noun, known = NULL) {
  if (is.matrix(by)) {
    by <- as.data.frame(by)
  }
  several <- is.list(by) && !inherits(by, "POSIXlt")
  row_names <- if (is.data.frame(by)) text_row_names(by)
  by <- if (several) as.list(by) else list(by)
  titles <- ifelse(
    nzchar(rlang::names2(by)), sprintf("`%s`", names(by) %||% ""),
    if (several) sprintf("`by[[%d]]`", seq_along(by)) else "`by`"
  )
  codes <- Map(function(labels, title) {
    if (!is.null(row_names) && setequal(row_names, names)) {
      names(labels) <- row_names
    }
    labels <- in_order_of(labels, names, "by", noun)
    read_grouping(labels, count, title, noun, known)
  }, by, titles)
  stats::setNames(codes, titles)
}

# `known`, unless NULL, marks the values that are not NA. Only they get a code.
read_grouping <- function(labels, count, title, noun, known) {
  if (!is.factor(labels) && (!is.numeric(labels) || is.object(labels))) {
    labels <- as_labels(labels, title)
  }
  labels <- unclass(labels)
  if (!is.null(known) && length(labels) == length(known)) {
    labels[!known] <- 0L
  }
  check_grouping(labels, count, title, noun)
  group_codes(if (is.null(known)) labels else labels[known])
}

# Groups are numbered by size, so a value's groups, in order, nest.
nest <- function(groupings) {
  if (length(groupings) == 0) {
    return(list(leaf = 1L, parent = integer()))
  }
  sizes <- lapply(groupings, function(codes) tabulate(codes, max(codes, 0)))
  rank <- order(order(unlist(sizes, use.names = FALSE)))
  own <- Map(
    function(end, count) rank[end - count + seq_len(count)],
    cumsum(lengths(sizes)), lengths(sizes)
  )
  parent <- rep(length(rank) + 1L, length(rank))
  for (a in seq_along(groupings)) {
    member <- if (length(groupings) > 1) members(groupings[[a]])
    for (b in seq_along(groupings)[-a]) {
      other <- own[[b]][groupings[[b]][member]]
      closer <- other > own[[a]] & other < parent[own[[a]]]
      parent[own[[a]][closer]] <- other[closer]
    }
  }
  list(leaf = do.call(pmin, unname(Map(`[`, own, groupings))), parent = parent)
}

# A value in each group.
members <- function(codes) {
  member <- integer(max(codes, 0))
  member[codes] <- seq_along(codes)
  member
}
