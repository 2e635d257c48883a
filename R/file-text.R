# A text file's lines as a grid: the separator, then the cells.

separator_counts <- function(lines, sep) {
  lines <- if (sep == " ") gsub(" +", " ", trimws(lines)) else lines
  without <- gsub(sep, "", lines, fixed = TRUE, useBytes = TRUE)
  nchar(lines, "bytes") - nchar(without, "bytes")
}

commonest <- function(counts) {
  tally <- tabulate(counts)
  max(which(tally == max(tally)))
}

# The one that most lines have equally often. Decimal commas can tie with the
# real separator, so a comma comes late.
find_separator <- function(lines) {
  lines <- utils::head(lines[!startsWith(lines, "# ")], 2000)
  text <- gsub("\"[^\"]*\"", "x", paste(lines, collapse = "\n"))
  lines <- grep("[^[:space:]]", strsplit(text, "\n")[[1]], value = TRUE)
  marks <- c("\t", ";", "|", ",", " ")
  counts <- lapply(marks, separator_counts, lines = lines)
  votes <- vapply(counts, function(x) sum(x == commonest(x)), 0)
  present <- vapply(counts, function(x) sum(x > 0), 0)
  # A space is a separator only where nothing else is on most lines.
  fair <- present >= length(lines) / 2 | marks != " " & present >= present[5]
  fair[5] <- !any(fair[-5] & present[-5] > 0)
  marks[which.max(ifelse(fair, votes + present, -1))]
}

text_grid <- function(lines, sep, wanted) {
  if (!is.null(sep) && !(rlang::is_string(sep) && nchar(sep, "bytes") == 1)) {
    abort_argument("sep", "one character", sep)
  }
  lines[seq_along(lines) < wanted[1] | seq_along(lines) > wanted[2]] <- ""
  # Excel's way to declare it.
  if (isTRUE(grepl("^\"?sep=.\"?$", lines[1]))) {
    sep <- sep %||% sub("^\"?sep=(.).*", "\\1", lines[1])
    lines[1] <- ""
  }
  if (!any(nzchar(lines))) {
    return(list(cells = matrix("", 0, 0), line = integer()))
  }
  sep <- sep %||% find_separator(lines)
  grid <- split_cells(lines, sep, "\"\"")
  # write.table() puts a backslash before a quote.
  if (!is.na(grid$unpaired) && any(grepl("\\\"", lines, fixed = TRUE))) {
    grid <- split_cells(lines, sep, "\\\"")
  }
  if (!is.na(grid$unpaired)) {
    abort_line(
      grid$unpaired, "has a quotation mark that does not close its cell",
      "Mend it, leave it out with `skip` or `last_line`, or name `sep`."
    )
  }
  grid
}

# Cells in quotes are taken out first, and leave a marker. The rest is then
# simply split. Readers such as fread() and scan() mend or drop a line with a
# bad quote, and do not say which.
split_cells <- function(lines, sep, escape) {
  taken <- take_quoted(lines, sep, escape)
  lines <- taken$lines
  lines <- if (sep == " ") gsub(" +", " ", trimws(lines)) else lines
  rows <- strsplit(paste0(lines, sep), sep, fixed = TRUE)
  width <- lengths(rows)
  row <- rep.int(seq_along(rows), width)
  cells <- unlist(rows)
  padded <- grep("^[ \t]|[ \t]$", cells, perl = TRUE)
  cells[padded] <- trimws(cells[padded])
  remark <- startsWith(lines, "# ")[row]
  unpaired <- row[which(startsWith(cells, "\"") & !remark)[1]]
  marked <- which(cells == "\002")
  cells[marked] <- taken$cells
  cells[remark] <- ""
  breaks <- group_sums(
    separator_counts(taken$cells, "\n"), row[marked], length(rows)
  )
  line <- seq_along(rows) + cumsum(c(0, breaks))[seq_along(rows)]
  table <- matrix("", length(rows), max(width))
  table[cbind(row, sequence(width))] <- cells
  list(
    cells = table, line = line, width = width, sep = sep,
    unpaired = line[unpaired]
  )
}

take_quoted <- function(lines, sep, escape) {
  if (!any(grepl("\"", lines, fixed = TRUE))) {
    return(list(lines = lines, cells = character()))
  }
  text <- paste(lines, collapse = "\n")
  Encoding(text) <- "bytes"
  border <- sprintf("[^\\n\\x%s]", charToRaw(sep))
  space <- if (sep == " ") "" else " *"
  inside <- if (escape == "\"\"") "[^\"]++|\"\"" else "[^\"\\\\]++|\\\\\"?"
  form <- sprintf(
    "(?<!%s)%s=?\"((?:%s)*+)\"%s(?!%s)", border, space, inside, space, border
  )
  found <- gregexpr(form, text, perl = TRUE, useBytes = TRUE)[[1]]
  first <- attr(found, "capture.start")
  cells <- substring(text, first, first + attr(found, "capture.length") - 1)
  cells <- gsub(escape, "\"", cells[found > 0], fixed = TRUE, useBytes = TRUE)
  text <- gsub(form, "\002", text, perl = TRUE, useBytes = TRUE)
  lines <- strsplit(text, "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  Encoding(lines) <- "UTF-8"
  list(lines = lines, cells = `Encoding<-`(cells, "UTF-8"))
}
