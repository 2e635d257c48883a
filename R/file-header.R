# Finds the table in a grid. A table is a grid of its rows of data, with the
# columns' `names` if the file gives them, and the `caption` that is above them.

# The first row that names both ends, or NA. Above a table's labels, such words
# only say what its sides are.
named_header <- function(grid, columns = NULL) {
  count <- length(grid$line)
  Position(function(i) {
    row <- grid$cells[i, ]
    if (!is.null(columns)) {
      return(all(tolower(columns) %in% tolower(row)))
    }
    below <- if (i < count) grid$cells[i + 1, ] else "x"
    ends <- !anyNA(named_ends(row)) &&
      (
        nzchar(below[1]) || sum(nzchar(below)) <= sum(nzchar(row)) - 1 ||
          all(nzchar(row[-1]))
      )
    # Nodes may be called source and sink.
    ends && (
      all(c("from", "to") %in% plain_names(row)) ||
        all(is.na(rough_numbers(row)))
    )
  }, seq_len(min(100, count)))
}

label_key <- function(text) {
  sub("^(to|from) | *[(]%[)]$", "", tolower(trimws(text)))
}

# Whether the labels along the `top` are, most of them, those down the `side`.
same_labels <- function(top, side) {
  top <- label_key(top[nzchar(top)])
  side <- label_key(side)
  shared <- sum(top %in% side)
  shared >= max(2, 0.6 * length(top)) && !anyDuplicated(top[top %in% side]) &&
    !anyDuplicated(side[side %in% top])
}

# The first row whose labels come again down one of the first columns, or NA.
square_header <- function(grid) {
  cells <- grid$cells
  Position(function(i) {
    sides <- seq_len(min(3, ncol(cells) - 2))
    side <- Find(
      function(j) same_labels(cells[i, -(1:j)], cells[-(1:i), j]), sides
    )
    !is.null(side) && is.na(rough_numbers(cells[i, side])) &&
      any(!is.na(rough_numbers(cells[i + 1:2, -(1:side)])))
  }, seq_len(min(20, max(nrow(cells) - 2, 0))))
}

numeric_columns <- function(cells, values = rough_numbers(cells)) {
  colSums(!is.na(values)) >= colSums(is.na(values) & !is_gap(cells))
}

# By where the numbers begin: the row of names, or 0 for none. With no numbers
# it is NA.
header_over_numbers <- function(cells, as_table) {
  values <- rough_numbers(cells)
  filled <- rowSums(cells != "")
  wide <- filled > ncol(cells) / 2 & rowSums(!is.na(values)) > 0
  if (!any(wide)) {
    return(NA)
  }
  numeric <- numeric_columns(
    cells[wide, , drop = FALSE], values[wide, , drop = FALSE]
  )
  numbers <- rowSums(!is.na(values[, numeric, drop = FALSE]))
  words <- rowSums((is.na(values) & !is_gap(cells))[, numeric, drop = FALSE])
  first <- which(wide & numbers > words)[1]
  if (is.na(first)) {
    return(NA)
  }
  above <- which(seq_along(filled) < first & filled > 1 & words > numbers)
  spanning <- length(above) == 0 || words[max(above)] < sum(numeric) - 1
  labelled <- !nzchar(cells[first, 1]) ||
    all(as_table, is.na(values[first, 1]), !is_fraction(values[first, ]))
  if (is_over_fractions(values, first) || spanning && labelled) {
    first
  } else {
    max(above, 0)
  }
}

# As years or ids may be.
is_over_fractions <- function(values, row) {
  body <- values[-seq_len(row), , drop = FALSE]
  is_fraction(body[, 2]) && !is_fraction(values[row, ]) &&
    any(values[row, -1] > 1, na.rm = TRUE) && all(body[, -1] <= 1, na.rm = TRUE)
}

header_row <- function(grid, options) {
  top <- utils::head(grid$cells, 200)
  first <- which(rowSums(grid$cells != "") > 1)[1]
  as_table <- identical(options$layout, "table")
  row <- named_header(grid, options$columns)
  if (is.na(row) && !identical(options$layout, "edges")) {
    row <- square_header(grid)
  }
  row <- if (is.na(row)) header_over_numbers(top, as_table) else row
  if (isTRUE(row > 0)) {
    return(row)
  }
  if (isTRUE(options$header) || !nzchar(grid$cells[first, 1])) {
    return(first)
  }
  ends <- grid$cells[, 1:2, drop = FALSE]
  if (is.na(row) && !any(ends[first, ] %in% ends[-first, ])) {
    abort_line(
      grid$line[first],
      paste(
        "could be a header or an edge:", listed(grid$cells[first, ], quoted)
      ),
      "Say which with `header = TRUE` or `header = FALSE`."
    )
  }
  0
}

split_header <- function(grid, options) {
  filled <- rowSums(grid$cells != "")
  if (max(filled) < 2) {
    abort_line(
      grid$line[1], "has one column, like all the others, and edges need two",
      if (!is.null(grid$sep)) "Name the separator with `sep`."
    )
  }
  row <- if (isFALSE(options$header)) 0 else header_row(grid, options)
  above <- seq_len(if (row > 0) row else which(filled > 1)[1] - 1)
  table <- grid_rows(grid, setdiff(seq_along(filled), above))
  table$caption <- c(grid$cells[setdiff(above, row), ], grid$cells[row, 1])
  if (row == 0) {
    return(table)
  }
  # Files that were joined repeat it.
  again <- which(table$cells[, 2] == grid$cells[row, 2])
  again <- again[
    colSums(t(table$cells[again, , drop = FALSE]) != grid$cells[row, ]) == 0
  ]
  table <- grid_rows(table, setdiff(seq_along(table$line), again))
  table$names <- grid$cells[row, ]
  if (row > 1 && anyNA(named_ends(table$names))) {
    table$names <- joined_names(grid$cells[row - 1, ], table$names)
  }
  without_row_numbers(fit_header(table))
}

# Of a header in two rows. The upper names span the columns to their right.
joined_names <- function(upper, lower) {
  own <- lower[-1][!is_gap(lower[-1])]
  if (anyDuplicated(own) && any(nzchar(upper[-1]))) {
    if (all(own == own[1])) {
      return(c(lower[1], upper[-1]))
    }
    span <- c("", upper[nzchar(upper)])[1 + cumsum(nzchar(upper))]
    return(c(lower[1], trimws(paste(span, lower)[-1])))
  }
  c(lower[1], ifelse(nzchar(lower), lower, upper)[-1])
}

# write.table() gives its column of row names no heading.
fit_header <- function(table) {
  width <- max(which(nzchar(table$names)))
  beyond <- table$cells[, -seq_len(width), drop = FALSE]
  over <- which(rowSums(beyond != "") > 0)
  if (length(over) == 0) {
    return(table_columns(table, seq_len(width)))
  }
  side <- table$cells[, 1]
  named_rows <- is_row_numbers(side) || anyNA(named_ends(table$names))
  if (all(ncol(beyond) == 1, nzchar(table$names[1]), named_rows,
          !anyDuplicated(side), length(over) == length(side))) {
    table$names <- c("", table$names[seq_len(width)])
    return(table)
  }
  # A last column of totals may have no name.
  if (!nzchar(table$names[1]) && ncol(beyond) == 1 && all(nzchar(beyond))) {
    return(table)
  }
  abort_line(
    table$line[over[1]], sprintf("has more cells than the header's %d", width),
    if (is.null(table$sep)) {
      "Give every column a name. If the header was mistaken, give `skip`."
    } else {
      c(
        "A cell that holds the separator, as 0,25 may, needs quotation marks.",
        "If the separator or the header was mistaken, give `sep` or `skip`."
      )
    }
  )
}

without_row_numbers <- function(table) {
  heading <- "^(|x|v1|[.]+1|unnamed: 0|#|row|rows|rowid|index|no[.]?|nr[.]?)$"
  if (length(table$names) < 3 || !grepl(heading, plain_names(table$names[1])) ||
        !is_row_numbers(table$cells[, 1])) {
    return(table)
  }
  # They could be the labels of a table's rows, unless other labels follow.
  second <- rough_numbers(table$cells[, 2])
  labels_follow <- length(table$names) > 3 && all(is.na(second))
  named <- names_edges(table$names, 3)
  if (named || labels_follow) table_columns(table, -1) else table
}
