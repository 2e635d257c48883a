# Unused levels of a factor leave such groups, which name nothing here.
without_empty_groups <- function(x, known) {
  if (is.null(names(x)) || !is.numeric(x) && !is.list(x)) {
    return(x)
  }
  empty <- which(if (is.list(x)) vapply(x, identical, NA, 0) else x == 0)
  labels <- text_labels(names(x)[empty])
  stray <- empty[!labels %in% known & !without_midnight(labels) %in% known]
  if (length(stray) > 0) x[-stray] else x
}

# Puts `x` in the order of `names`, if both are named.
in_order_of <- function(x, names, arg, noun) {
  if (is.null(names) || is.null(names(x)) || identical(names(x), names)) {
    return(x)
  }
  names <- text_labels(names)
  x <- without_empty_groups(x, names)
  index <- match_labels(names(x), names, arg, noun)
  if (length(index) < length(names)) {
    abort_input(sprintf(
      "`%s` has no value for the %s %s.", arg, noun,
      quoted(names[!seq_along(names) %in% index][1])
    ))
  }
  x[order(index)]
}

# Positions of the user's `labels` among `nodes`.
match_labels <- function(labels, nodes, arg, noun = "node") {
  labels <- as_labels(labels, sprintf("`%s`", arg))
  if (anyNA(labels)) {
    abort_input(sprintf(
      "`%s` has no name for its %s at position %d.",
      arg, noun, which(is.na(labels))[1]
    ))
  }
  check_unrounded(labels, nodes, arg)
  index <- find_labels(labels, nodes)
  if (anyNA(index)) {
    unknown <- labels[is.na(index)]
    abort_input(
      sprintf("`%s` names an unknown %s: %s.", arg, noun, quoted(unknown[1])),
      c(
        sprintf("The %s are %s.", plural(noun), listed(nodes, quoted)),
        lookalike_hint(c(unknown[1], nodes))
      ),
      node = unknown[1]
    )
  }
  check_distinct(nodes[index], sprintf("`%s`", arg))
  index
}

# Names made from a vector of times spell out midnight.
find_labels <- function(labels, nodes) {
  index <- match(labels, nodes)
  lost <- which(is.na(index))
  index[lost] <- match(without_midnight(labels[lost]), nodes)
  index
}

# R keeps 15 digits when it makes a name of a number.
check_unrounded <- function(labels, nodes, arg) {
  rounded <- grep("^-?[1-9][.0-9]*e\\+1[5-9]$", labels, value = TRUE)
  rounded <- setdiff(rounded, nodes)
  if (length(rounded) > 0) {
    abort_input(
      sprintf("`%s` names %s, a rounded id.", arg, quoted(rounded[1])),
      "Write long ids in full, as sprintf(\"%.0f\", id) does."
    )
  }
}

check_distinct <- function(labels, what) {
  twice <- anyDuplicated(labels)
  if (twice > 0) {
    abort_input(
      sprintf("%s names %s more than once.", what, quoted(labels[twice])),
      "Give each name once."
    )
  }
}

check_grouping <- function(labels, count, what, noun) {
  if (length(labels) != count) {
    abort_input(sprintf(
      "%s has length %s, but needs one value for each of %s.", what,
      big(length(labels)), counted(count, noun)
    ))
  }
  if (anyNA(labels)) {
    row <- which(is.na(labels))[1]
    abort_input(
      sprintf("%s is missing (NA or blank) for %s %d.", what, noun, row),
      "Fill it in, or give the missing ones a label of their own.",
      row = row
    )
  }
}
