# Whether a file's table is a list of edges, or has a cell for each pair.

# The column whose labels are those along the top, or NULL.
square_side <- function(table) {
  if (length(table$names) > 2) {
    text <- which(!numeric_columns(utils::head(table$cells, 20)))
    Find(function(j) {
      same_labels(table$names[-union(j, text)], table$cells[, j])
    }, utils::head(union(1, c(text, 2)), 5))
  }
}

is_wide <- function(table) {
  if (!is.null(square_side(table))) {
    return(TRUE)
  }
  if (length(table$line) == 0 || names_edges(as.character(table$names), 1)) {
    return(FALSE)
  }
  cells <- utils::head(table$cells, 1000)
  values <- rough_numbers(cells)
  data <- rowSums(!is.na(values)) > 0
  if (!any(data)) {
    return(FALSE)
  }
  cells <- cells[data, , drop = FALSE]
  values <- values[data, , drop = FALSE]
  numeric <- numeric_columns(cells, values)
  wide <- if (all(numeric)) {
    numbers_are_wide(values, table$names)
  } else {
    labelled_are_wide(
      cells[, !numeric, drop = FALSE], values[, numeric, drop = FALSE], table
    )
  }
  if (is.na(wide)) abort_layout(table) else wide
}

abort_layout <- function(table) {
  abort_line(table$line[1], "could be an edge, a row of a table, or an item", c(
    "Say which with `layout = \"table\"`, or name the ends with `columns`.",
    "Read items to sample with read.csv(), and give them as `items`."
  ))
}

has_fractions <- function(values) {
  colSums(values != round(values), na.rm = TRUE) > 0
}

# These two give NA for a doubt.
numbers_are_wide <- function(values, names) {
  size <- dim(values)
  fractions <- has_fractions(values)
  ids_repeat <- anyDuplicated(values[, 1]) > 0
  if (any(fractions[1:2]) || identical(names[1], "") && !fractions[size[2]]) {
    TRUE
  } else if (size[2] == 2 || any(fractions) && (size[2] == 3 || ids_repeat)) {
    FALSE
  } else if (size[1] == size[2]) {
    size[2] > 3 | NA
  } else {
    size[2] > 3 & NA
  }
}

labelled_are_wide <- function(labels, values, table) {
  totals <- find_totals(values, least = 2)$at
  values <- values[
    seq_len(nrow(values)) != totals[1], seq_len(ncol(values)) != totals[2],
    drop = FALSE
  ]
  small <- colSums(values > 1, na.rm = TRUE) == 0
  chances <- all(small) && is_fraction(values)
  if (ncol(labels) > 1) {
    return(all(ncol(values) > 2, any(chances, totals > 0), NA))
  }
  if (!chances && any(anyDuplicated(labels) > 0, ncol(values) == 1)) {
    return(FALSE)
  }
  alike <- ncol(values) > 3 && !any(small & has_fractions(values))
  signs <- c(
    chances, alike, totals > 0, identical(table$names[1], ""),
    all(says_percent(table$names[-1]))
  )
  all(!is.null(table$names), any(signs)) || NA
}
