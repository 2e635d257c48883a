# A file with labels down the side and along the top, as a data frame of edges.

# By column: whether most of its cells could be biases.
holds_biases <- function(table) {
  text <- utils::head(table$cells, 1000)
  values <- parse_biases(text)
  fits <- is_empty_text(text) | !is.na(values) & values >= 0 & values <= 1
  colMeans(matrix(fits, nrow(text))) > 0.5
}

is_wide <- function(table) {
  if (is.null(table$names) || names_edges(table$names, 1)) {
    return(FALSE)
  }
  table <- without_totals(table)
  biases <- holds_biases(table)
  if (length(biases) < 2 || !isTRUE(any(biases[1:2]))) {
    return(FALSE)
  }
  if (is_fraction(parse_biases(table$cells[, 1:2]))) {
    return(TRUE)
  }
  if (all(biases[-1]) && length(biases) <= 3) {
    abort_line(
      table$line[1], "could be an edge, or a row of a table",
      "Say which with `layout = \"edges\"` or `layout = \"table\"`."
    )
  }
  all(biases[-1])
}

is_total <- function(text) {
  grepl("^(grand )?(totals?|sum):?$", plain_names(text))
}

table_columns <- function(table, columns) {
  table$cells <- table$cells[, columns, drop = FALSE]
  table$names <- table$names[columns]
  table
}

without_totals <- function(table) {
  last <- dim(table$cells)
  if (is_total(table$names[last[2]])) {
    table <- table_columns(table, -last[2])
  }
  if (last[1] > 0 && is_total(table$cells[last[1], 1])) {
    table <- grid_rows(table, -last[1])
  }
  table
}

# The column of labels, then those of biases.
labels_first <- function(table, columns) {
  if (is.null(table$names)) {
    table$cells <- cbind(as.character(seq_along(table$line)), table$cells)
    table$names <- as.character(seq_len(ncol(table$cells)) - 1)
  }
  if (!is.null(columns)) {
    return(table_columns(table, named_columns(table$names, columns)))
  }
  table <- without_totals(table)
  text <- which(!holds_biases(table))
  if (length(text) == 1 && is_fraction(parse_biases(table$cells[, 1]))) {
    table <- table_columns(table, union(text, seq_along(table$names)))
  }
  table
}

cells_as_edges <- function(table, columns) {
  table <- labels_first(table, columns)
  rows <- table$cells[, 1]
  check_filled(table, !nzchar(rows), "a label")
  check_filled(table, rowSums(table$cells != "") < 2, "a bias")
  twice <- anyDuplicated(rows)
  if (twice > 0) {
    abort_line(
      table$line[twice], sprintf("repeats the row %s", quoted(rows[twice])),
      "If each line is one edge, pass `layout = \"edges\"`."
    )
  }
  columns <- table$names[-1]
  if (!all(nzchar(columns)) || anyDuplicated(columns)) {
    abort_input(
      sprintf("The columns need distinct names: %s.", listed(columns, quoted)),
      "If the header is on a later line, give `skip`."
    )
  }
  p <- unlist(lapply(seq_along(columns) + 1, file_biases, table = table))
  new_frame(list(
    from = rep(rows, length(columns)), to = rep(columns, each = length(rows)),
    p = filled_cells(as.double(p))
  ))
}
