# A file with a row for each edge, as a data frame.

rows_as_edges <- function(table, options) {
  names <- column_names(table)
  role <- column_roles(table, names, options$columns)
  last <- table$cells[nrow(table$cells), role[1:2]]
  if (!all(nzchar(last)) && ends_with_total(table, role)) {
    table <- grid_rows(table, -nrow(table$cells))
  }
  edges <- list(from = table$cells[, role[1]], to = table$cells[, role[2]])
  check_filled(table, !nzchar(edges$from) | !nzchar(edges$to), "an end")
  if (length(role) == 3) {
    cells <- table_columns(table, role[3])
    edges$p <- scaled_numbers(
      cells, plain_digits(cells, options$decimal), options$percent
    )
    check_filled(table, is.na(edges$p) & cells$cells != "NA", "a chance")
  }
  rest <- setdiff(seq_along(names), role)
  with_others(edges, lapply(rest, function(k) table$cells[, k]), names, rest)
}

column_names <- function(table) {
  table$names %||% paste0("V", seq_len(ncol(table$cells)))
}

with_others <- function(edges, others, names, rest) {
  others <- Map(typed_column, others, names[rest])
  names(others) <- ifelse(nzchar(names[rest]), names[rest], paste0("V", rest))
  edges <- c(edges, others)
  new_frame(stats::setNames(edges, make.unique(names(edges))))
}

ends_with_total <- function(table, role) {
  count <- length(table$line)
  p <- if (length(role) == 3) rough_numbers(table$cells[, role[3]])
  any(is_total_name(table$cells[count, role[1:2]])) ||
    count %in% summing_columns(matrix(as.double(p), 1), 0.01)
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

# The positions of from, to and perhaps p.
column_roles <- function(table, names, columns) {
  if (length(columns) > 3) {
    abort_argument("columns", "two or three names: from, to and p", columns)
  }
  role <- if (is.null(columns)) {
    find_columns(table, names)
  } else {
    named_columns(names, columns)
  }
  if (anyNA(role) || anyDuplicated(role)) {
    abort_line(
      c(table$line, 1)[1], "does not show which cells are from and to",
      c(
        sprintf(
          "Name them with `columns`, from %s.", listed(names, quoted, 20)
        ),
        "Read items to sample with read.csv(), and give them as `items`."
      )
    )
  }
  words <- c("from", "to", "p")[seq_along(role)]
  if (is.null(columns) && any(plain_names(names[role]) != words)) {
    say_guess(
      sprintf("Took %s.", toString(paste(quoted(names[role]), "for", words))),
      to_state(columns = names[role])
    )
  }
  role
}

# NA where they are in doubt. Columns called start and end are often times.
find_columns <- function(table, names) {
  plain <- plain_names(names)
  ends <- named_ends(names)
  if (anyNA(ends)) { # as in orig_zone and dest_zone
    stems <- lapply(
      c("^(from|orig|source|src)", "^(to[_. ]|dest|target|dst)"), grep, plain
    )
    ends <- if (all(lengths(stems) == 1)) unlist(stems) else ends
  }
  values <- lapply(seq_along(names), function(k) {
    if (!k %in% ends) rough_numbers(unique(table$cells[, k]))
  })
  p <- chance_column(stats::setNames(values, names), bias_names[1:6])
  first <- setdiff(seq_along(names), p)[1:2]
  if (anyNA(ends)) {
    ends <- if (any(ends == rev(first), na.rm = TRUE)) rev(first) else first
    labels <- unlist(values[first])
    doubt <- !isTRUE(diff(first) == 1) ||
      any(labels > 0 & labels < 1, na.rm = TRUE)
  } else {
    doubt <- any(plain[ends] %in% c("start", "end")) && !first[1] %in% ends
  }
  role <- unname(c(ends, if (!is.na(p)) p))
  if (doubt || any(plain[-role] %in% setdiff(plain[role], ""))) NA else role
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

# Numbers become numbers, unless that would change what was typed or is a guess,
# as with 007 and 1,234.
typed_column <- function(column, name) {
  if (!is.character(column)) {
    return(as.double(column))
  }
  text <- unique(column)
  empty <- text %in% c("", "NA")
  values <- parse_biases(text)
  values[text %in% c("Inf", "-Inf")] <- as.double(
    text[text %in% c("Inf", "-Inf")]
  )
  risky <- grepl("^[-+]?(0[0-9]|[0-9]{16}|[1-9][0-9]{0,2},[0-9]{3}$)", text)
  if (names_labels(name) || any(risky)) {
    column
  } else if (all(empty | toupper(text) %in% c("TRUE", "FALSE"))) {
    as.logical(toupper(text))[match(column, text)]
  } else if (all(empty | !is.na(values))) {
    values[match(column, text)]
  } else {
    replace(column, !nzchar(column), NA)
  }
}


names_labels <- function(names) {
  plain_names(names) %in% c("id", "name", "label", "item")
}
