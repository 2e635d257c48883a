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
  lines <- gsub("\"[^\"]*\"", "x", utils::head(lines[nzchar(lines)], 1000))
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
  check_installed("data.table", "to read a text file")
  if (!is.null(sep) && !(rlang::is_string(sep) && nchar(sep, "bytes") == 1)) {
    abort_argument("sep", "one character", sep)
  }
  lines[seq_along(lines) < wanted[1] | seq_along(lines) > wanted[2]] <- ""
  # Excel's way to declare it.
  if (isTRUE(grepl("^\"?sep=.\"?$", lines[1]))) {
    sep <- sep %||% sub("^\"?sep=(.).*", "\\1", lines[1])
    lines[1] <- ""
  }
  lines[!grepl("[^[:space:]]", lines) | startsWith(lines, "# ")] <- ""
  if (!any(nzchar(lines))) {
    return(list(cells = matrix("", 0, 0), line = integer()))
  }
  sep <- sep %||% find_separator(lines)
  cells <- split_cells(lines, sep)
  # Only a cell in quotes can run over several lines.
  breaks <- numeric(nrow(cells))
  if (any(grepl("\"", lines, fixed = TRUE))) {
    breaks <- rowSums(matrix(separator_counts(cells, "\n"), nrow(cells)))
  }
  line <- seq_len(nrow(cells)) + cumsum(c(0, breaks))[seq_len(nrow(cells))]
  if (max(line + breaks) < max(which(nzchar(lines)))) {
    abort_quote(lines)
  }
  list(cells = cells, line = line)
}

split_cells <- function(lines, sep) {
  read <- function(lines, width) {
    # A first line as wide as any tells fread() where to start, and how wide.
    first <- paste(rep("x", width), collapse = sep)
    table <- data.table::fread(
      text = paste0(c(first, lines, ""), collapse = "\n"), sep = sep,
      header = FALSE, skip = 0, fill = TRUE, colClasses = "character",
      na.strings = NULL, encoding = "UTF-8", data.table = FALSE,
      dec = if (sep == ".") "," else ".", showProgress = FALSE
    )
    unname(as.matrix(table))[-1, , drop = FALSE]
  }
  trouble <- FALSE
  cells <- withCallingHandlers(
    read(lines, 2 + max(separator_counts(lines, sep))),
    warning = function(w) {
      trouble <<- TRUE
      invokeRestart("muffleWarning")
    }
  )
  if (trouble) {
    abort_quote(lines)
  }
  cells[is.na(cells)] <- ""
  # Some versions leave a doubled quote as it stands.
  if (any(grepl("\"\"", lines, fixed = TRUE)) &&
        read("\"a\"\"\"", 2)[1] != "a\"") {
    cells[] <- gsub("\"\"", "\"", cells, fixed = TRUE)
  }
  formulas <- which(startsWith(cells, "=\""))
  cells[formulas] <- sub("^=\"(.*)\"$", "\\1", cells[formulas])
  cells
}

abort_quote <- function(lines) {
  quotes <- separator_counts(lines, "\"")
  abort_line(
    c(which(quotes %% 2 == 1), which(quotes > 0), 1)[1],
    "has a quotation mark that does not pair up",
    "Mend it, leave it out with `skip` or `last_line`, or name `sep`."
  )
}
