# The quick way through a large list of edges. Its first lines are read as any
# file is. If every other line has just their form, fread() can only agree, and
# reads the whole. Anything else gives NULL, and takes the careful way.

piece_bytes <- 2^18

plain_edges <- function(file, options) {
  if (!may_be_plain(file, options)) {
    return(NULL)
  }
  plan <- tryCatch(
    suppressMessages(plain_plan(file, options)),
    coinflow_error = function(e) NULL
  )
  columns <- if (!is.null(plan) && has_form(file, plan)) fread_plan(file, plan)
  if (is.null(columns) || !follows_plan(columns, plan)) {
    return(NULL)
  }
  columns <- utils::tail(columns, length(plan$names))
  role <- column_roles(plan$table, plan$names, options$columns)
  edges <- lapply(c(from = 1, to = 2), function(k) {
    as.character(columns[[role[k]]])
  })
  edges$p <- if (length(role) == 3) as.double(columns[[role[3]]])
  rest <- setdiff(seq_along(columns), role)
  with_others(edges, columns[rest], plan$names, rest)
}

may_be_plain <- function(file, options) {
  stated <- options[c("encoding", "sheet", "decimal", "percent")]
  all(
    file.size(file) >= piece_bytes, lengths(stated) == 0,
    options$lines == c(1, Inf)
  ) && requireNamespace("data.table", quietly = TRUE)
}

plain_plan <- function(file, options) {
  bytes <- readBin(file, "raw", 2^15)
  ends <- which(bytes == 10)
  text <- decode(bytes[seq_len(max(ends, 0))], "UTF-8")
  lines <- split_lines(sub("^\ufeff", "", text))
  if (any(length(lines) < 100, length(lines) != length(ends))) {
    return(NULL)
  }
  grid <- text_grid(lines, options$sep, options$lines)
  table <- split_header(filled_grid(grid, options$lines), options)
  names <- column_names(table)
  if (length(table$line) < 50 || reads_wide(table, options) ||
        any(says_percent(c(names, table$caption)))) {
    return(NULL)
  }
  role <- column_roles(table, names, options$columns)
  cells <- grid$cells[grid$line %in% table$line, , drop = FALSE]
  lead <- ncol(cells) - length(names) # a column of row numbers
  types <- plain_types(
    cells, lead + role[1:2], lead + which(names_labels(names))
  )
  if (!lead %in% 0:1 || "character" %in% types[lead + role[-(1:2)]]) {
    return(NULL)
  }
  list(
    table = table, names = names, sep = grid$sep, skip = table$line[1] - 1,
    start = c(0, ends)[table$line[1]], types = types, cells = cells,
    lead = lead,
    p = rows_as_edges(table, options)[["p"]], p_column = lead + role[3]
  )
}

cell_forms <- c(
  integer = "0|[1-9]\\d{0,8}",
  numeric = "-?(0|[1-9]\\d{0,14})([.]\\d+)?([eE][-+]?\\d\\d?)?"
)

plain_types <- function(cells, ends, labels) {
  fits <- lapply(sprintf("^(?:%s)$", cell_forms), function(form) {
    colSums(matrix(!grepl(form, cells, perl = TRUE), nrow(cells))) == 0
  })
  types <- ifelse(fits[[2]], "numeric", "character")
  types[ends] <- ifelse(fits[[1]][ends], "integer", "character")
  replace(types, setdiff(labels, ends), "character")
}

has_form <- function(file, plan) {
  form <- list(
    types = match(plan$types, c(names(cell_forms), "character")),
    sep = as.integer(charToRaw(plan$sep))
  )
  connection <- file(file, "rb", raw = TRUE)
  on.exit(close(connection))
  done <- plan$start
  while (done < file.size(file)) {
    seek(connection, done)
    bytes <- readBin(connection, "raw", piece_bytes)
    if (length(bytes) < piece_bytes && bytes[length(bytes)] != 10) {
      bytes <- c(bytes, as.raw(10))
    }
    plain <- .Call(C_plain_lines, c(form, list(bytes = bytes)))
    if (plain == 0) {
      return(FALSE)
    }
    done <- done + plain
  }
  TRUE
}

fread_plan <- function(file, plan) {
  tryCatch(
    unname(as.list(data.table::fread(
      file = file, sep = plan$sep, header = FALSE, skip = plan$skip, dec = ".",
      colClasses = plan$types, na.strings = NULL, encoding = "UTF-8",
      data.table = FALSE, showProgress = FALSE
    ))),
    warning = function(w) NULL, error = function(e) NULL
  )
}

# What the first lines showed must hold for all: that the header does not come
# again, that row numbers rise, and that fractions are fractions.
follows_plan <- function(columns, plan) {
  first <- seq_len(nrow(plan$cells))
  text <- which(plan$types == "character")
  p <- if (!is.na(plan$p_column)) columns[[plan$p_column]]
  all(
    vapply(text, function(k) {
      identical(columns[[k]][first], plan$cells[, k]) &&
        all(validUTF8(columns[[k]]))
    }, NA),
    is.null(p) || isTRUE(all.equal(p[first], plan$p, tolerance = 1e-14)),
    is.null(p) || max(plan$p) > 1 || max(p) <= 1,
    plan$lead == 0 || !is.unsorted(columns[[1]], strictly = TRUE),
    length(text) < length(columns) || !plan$names[1] %in% columns[[1]]
  )
}
