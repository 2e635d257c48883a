# Finds the table in a grid. A table is a grid of its rows of data, with the
# columns' `names` if the file gives them.

# The first row that names both ends, or NA.
named_header <- function(grid, columns = NULL) {
  Position(function(i) {
    row <- grid$cells[i, ]
    if (is.null(columns)) {
      !anyNA(named_ends(row))
    } else {
      all(tolower(columns) %in% tolower(row))
    }
  }, seq_len(min(100, length(grid$line))))
}

split_header <- function(grid, header, layout, columns) {
  filled <- rowSums(grid$cells != "")
  if (max(filled) < 2) {
    abort_line(
      grid$line[1], "has one column, like all the others, and edges need two",
      "Name the separator with `sep`."
    )
  }
  first <- if (!isFALSE(header)) named_header(grid, columns) else NA
  # Nodes may be called source and sink.
  named <- !is.na(first) && (!is.null(columns) || !looks_like_data(grid, first))
  if (!named) {
    first <- which(filled > 1)[1]
  }
  grid <- grid_rows(grid, first:length(filled))
  named <- named || identical(layout, "table")
  if (!(header %||% (named || has_header(grid)))) {
    return(grid)
  }
  table <- grid_rows(grid, -1)
  table$names <- grid$cells[1, ]
  # Files that were joined repeat it.
  again <- colSums(t(table$cells) != table$names) == 0
  without_row_numbers(fit_header(grid_rows(table, !again)))
}

is_number_text <- function(text) {
  !is.na(parse_biases(text))
}

looks_like_data <- function(grid, row) {
  cells <- grid$cells[row, ]
  !all(c("from", "to") %in% plain_names(cells)) && any(is_number_text(cells))
}

# Whether the `top` row has words over numbers, or labels over a table's cells.
heads_columns <- function(top, body) {
  cells <- matrix(parse_biases(body), nrow(body), ncol(body))
  numeric <- colSums(!is.na(cells)) > colSums(is.na(cells) & body != "")
  values <- parse_biases(top)
  over_cells <- is_fraction(cells[, 2]) && !is_fraction(values) &&
    any(values[-1] > 1, na.rm = TRUE)
  over_numbers <- any(numeric & nzchar(top)) && all(is.na(values[numeric]))
  over_cells || over_numbers && !all(top[1:2] %in% body[, 1:2])
}

has_header <- function(grid) {
  top <- grid$cells[1, ]
  body <- utils::head(grid$cells[-1, , drop = FALSE], 1000)
  if (!nzchar(top[1]) || heads_columns(top, body)) {
    return(TRUE)
  }
  if (any(is_number_text(top), top[1:2] %in% body[, 1:2])) {
    return(FALSE)
  }
  abort_line(
    grid$line[1],
    sprintf("could be a header or an edge: %s", listed(top, quoted)),
    "Say which with `header = TRUE` or `header = FALSE`."
  )
}

# write.table() gives its column of row names no heading.
fit_header <- function(table) {
  width <- max(which(nzchar(table$names)))
  over <- which(rowSums(table$cells[, -seq_len(width), drop = FALSE] != "") > 0)
  if (length(over) == 0) {
    return(table_columns(table, seq_len(width)))
  }
  side <- table$cells[, 1]
  named_rows <- is_row_numbers(side) || anyNA(named_ends(table$names))
  if (all(ncol(table$cells) == width + 1, nzchar(table$names[1]), named_rows,
          !anyDuplicated(side))) {
    table$names <- c("", table$names[seq_len(width)])
    return(table)
  }
  abort_line(
    table$line[over[1]],
    sprintf("has more cells than the header's %d", width),
    c(
      "A cell that holds the separator, as 0,25 may, needs quotation marks.",
      "If the separator or the header was mistaken, give `sep` or `skip`."
    )
  )
}

without_row_numbers <- function(table) {
  heading <- "^(|x|v1|[.]+1|unnamed: 0|#|row|rows|rowid|index|no[.]?|nr[.]?)$"
  if (length(table$names) < 3 || !is_row_numbers(table$cells[, 1]) ||
        !grepl(heading, plain_names(table$names[1]))) {
    return(table)
  }
  # They could be the labels of a table's rows, unless other labels follow.
  second <- parse_biases(table$cells[, 2])
  labels_follow <- length(table$names) > 3 &&
    any(all(is.na(second)), second > 1, na.rm = TRUE)
  named <- !anyNA(named_ends(table$names))
  if (named || labels_follow) table_columns(table, -1) else table
}
