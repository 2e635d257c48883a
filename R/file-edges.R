# A file's table as a data frame of edges.

rows_as_edges <- function(table, columns) {
  names <- table$names %||% paste0("V", seq_len(ncol(table$cells)))
  role <- if (is.null(columns)) {
    find_columns(table, names)
  } else if (length(columns) <= 3) {
    named_columns(names, columns)
  } else {
    abort_argument("columns", "two or three names: from, to and p", columns)
  }
  if (anyNA(role) || anyDuplicated(role)) {
    abort_input(
      "The file's from and to columns could not be told.",
      sprintf("Name them with `columns`, from %s.", listed(names, quoted, 20))
    )
  }
  last <- table$cells[nrow(table$cells), role[1:2]]
  if (any(is_total(last)) && !all(nzchar(last))) {
    table <- grid_rows(table, -nrow(table$cells))
  }
  edges <- list(from = table$cells[, role[1]], to = table$cells[, role[2]])
  if (is.null(columns) && anyNA(named_ends(names))) {
    check_not_biases(table, role[1:2])
  }
  check_filled(table, !nzchar(edges$from) | !nzchar(edges$to), "an end")
  if (length(role) == 3) {
    edges$p <- file_biases(table, role[3])
    check_filled(table, is.na(edges$p), "a bias")
  }
  rest <- setdiff(seq_along(names), role)
  others <- lapply(rest, function(k) typed_column(table$cells[, k], names[k]))
  names(others) <- ifelse(nzchar(names[rest]), names[rest], paste0("V", rest))
  edges <- c(edges, others)
  new_frame(stats::setNames(edges, make.unique(names(edges))))
}

named_columns <- function(names, columns) {
  found <- match(tolower(columns), tolower(names))
  if (anyNA(found)) {
    abort_input(
      sprintf("The file has no column %s.", quoted(columns[is.na(found)][1])),
      sprintf("Its columns are %s.", listed(names, quoted, 20))
    )
  }
  found
}

check_not_biases <- function(table, ends) {
  values <- parse_biases(table$cells[, ends])
  cell <- which(values > 0 & values < 1)[1]
  if (!is.na(cell)) {
    abort_line(
      rep(table$line, 2)[cell],
      sprintf("has %s for a node", quoted(table$cells[, ends][cell])),
      "Name the ends with `columns`, or pass `layout = \"table\"`."
    )
  }
}

# The positions of from, to and perhaps p.
find_columns <- function(table, names) {
  ends <- named_ends(names)
  values <- lapply(asplit(table$cells, 2), parse_biases)
  values[ends[!is.na(ends)]] <- list(NULL)
  p <- chance_column(stats::setNames(values, names), bias_names[1:6])
  if (!is.na(p) && plain_names(names[p]) %in% plain_names(names[-p]) ||
        sum(plain_names(names) %in% plain_names(names[ends])) > 2) {
    return(NA)
  }
  free <- setdiff(seq_along(names), c(p, ends))
  ends[is.na(ends)] <- free[seq_len(sum(is.na(ends)))]
  unname(c(ends, if (!is.na(p)) p))
}

check_filled <- function(table, empty, what) {
  if (any(empty)) {
    row <- which(empty)[1]
    abort_line(
      table$line[row],
      paste("lacks", what),
      c(
        sprintf("Its cells are %s.", listed(table$cells[row, ], quoted)),
        "Fill it in. Leave out notes and totals with `skip` or `last_line`."
      )
    )
  }
}

is_empty_text <- function(text) {
  text %in% c("", "NA", "-", ".", "\u2013", "\u2014")
}

# NA where a cell is empty.
file_biases <- function(table, column) {
  text <- table$cells[, column]
  p <- parse_biases(text)
  bad <- which(is.na(p) & !is_empty_text(text))[1]
  if (!is.na(bad)) {
    abort_line(
      table$line[bad], sprintf("has %s for a bias", quoted(text[bad])),
      c(
        "Write it as 0.25, 0,25 or 25%.",
        "If that column or line holds none, give `columns` or `last_line`."
      )
    )
  }
  percent <- grepl(
    "(%|percent|pct)[])]?$", plain_names(c(table$names[column], "")[1])
  )
  if (percent && any(p > 1, na.rm = TRUE)) {
    p <- parse_biases(sub("%?$", "%", text))
  }
  p
}

# Numbers become numbers, unless that would change what was typed or is a guess,
# as with 007 and 1,234.
typed_column <- function(text, name) {
  empty <- text %in% c("", "NA")
  values <- parse_biases(text)
  risky <- grepl("^[-+]?(0[0-9]|[0-9]{16}|[1-9][0-9]{0,2},[0-9]{3}$)", text)
  if (plain_names(name) %in% c("id", "name", "label", "item") || any(risky)) {
    text
  } else if (all(empty | toupper(text) %in% c("TRUE", "FALSE"))) {
    as.logical(toupper(text))
  } else if (all(empty | !is.na(values))) {
    values
  } else {
    replace(text, !nzchar(text), NA)
  }
}
