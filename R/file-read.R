#' Read edges from a text file or a spreadsheet
#'
#' Reads a table as people save it, and gives a data frame that every sampler
#' takes. It needs the data.table package for text, and readxl for Excel.
#'
#' It finds the separator, the encoding and the header, which may have a title
#' above it. It skips empty rows, lines that start with `#`, and a column of row
#' numbers. Biases may be written `0.25`, `0,25` or `25%`.
#'
#' The ends are the columns called from and to, in any case and order, or source
#' and target, or origin and destination; failing that, the first two. They stay
#' text, as typed: `007` and `NA` are labels. Spaces around a cell that has no
#' quotes are dropped. The biases are the column called p, prob, probability,
#' bias or chance, or else the only other one that holds fractions of 1.
#'
#' Where a file can be read in two ways, the error gives the line and the
#' argument that settles it. Text that is not Unicode is read without asking
#' only if its letters are the same in the Western and Central European code
#' pages of Windows.
#'
#' @param file One string: the path of a delimited text file, which may be
#'   gzipped, or of an `.xlsx` or `.xls` file.
#' @param ... Must be empty.
#' @param layout One string. `"edges"` is a row for each edge. `"table"` has
#'   labels down the side and along the top, and a bias in each cell; an empty
#'   cell, or one with a spreadsheet's error, is 0, and a last row or column of
#'   totals is dropped. By default the file's contents decide.
#' @param sep `NULL`, or one character: what separates the cells.
#' @param encoding `NULL`, or one string that [iconv()] knows.
#' @param sheet `NULL`, or the name or number of a sheet.
#' @param skip One whole number: how many lines to ignore at the top.
#' @param last_line One whole number or `Inf`: the last line to read.
#' @param header `NULL`, `TRUE` or `FALSE`: whether the columns have names.
#' @param columns `NULL`, or a character vector of the names of the from and to
#'   columns, and perhaps of the biases' too. For a table: of its labels, then
#'   of the columns to read.
#' @return A data frame with the character columns `from` and `to`, then the
#'   numeric column `p` if there are biases, then the file's other columns.
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c("Routes, May", "", "To;From;P", "007;s;30%", "t;s;0,7",
#'              "t;007;0,3"), file)
#' if (requireNamespace("data.table", quietly = TRUE)) {
#'   edges <- read_edges(file)
#'   print(edges)
#'   sample_path(edges, n = 3)
#' }
#' @export
read_edges <- function(file, ..., layout = c("edges", "table"), sep = NULL,
                       encoding = NULL, sheet = NULL, skip = 0, last_line = Inf,
                       header = NULL, columns = NULL) {
  check_call(...)
  layout <- if (!missing(layout)) {
    read_choice(layout, "layout", c("edges", "table"))
  }
  header <- if (!is.null(header)) read_flag(header, "header")
  if (!is.null(columns) && !(is.character(columns) && length(columns) > 1)) {
    abort_argument("columns", "two or more columns' names", columns)
  }
  lines <- c(
    read_count(skip, "skip") + 1,
    if (identical(last_line, Inf)) Inf else read_count(last_line, "last_line")
  )
  within_memory(advice = "Read part of the file, with `last_line`.", {
    grid <- read_grid(file, sep, encoding, sheet, lines)
    table <- split_header(grid, header, layout, columns)
    wide <- identical(layout, "table") ||
      is.null(c(layout, columns)) && is_wide(table)
    if (wide) cells_as_edges(table, columns) else rows_as_edges(table, columns)
  })
}

# A grid is a character matrix of the `cells` of the rows that hold anything,
# with the `line` that each begins on.
read_grid <- function(file, sep, encoding, sheet, lines) {
  if (!rlang::is_string(file)) {
    abort_argument("file", "one path", file)
  }
  if (dir.exists(file) || file.access(file, 4) != 0) {
    abort_input(
      sprintf("There is no file %s to read.", quoted(file)),
      "Check the path, and the working directory."
    )
  }
  start <- paste(readBin(file, "raw", 4), collapse = "")
  grid <- if (start %in% c("504b0304", "d0cf11e0")) {
    sheet_grid(file, sheet, old = start == "d0cf11e0")
  } else {
    text_grid(file_lines(file, encoding), sep, lines)
  }
  filled <- rowSums(grid$cells != "")
  remark <- if (ncol(grid$cells) > 0) grepl("^#|^```", grid$cells[, 1])
  grid <- grid_rows(grid, which(
    filled > 0 & !(remark & filled == 1) &
      grid$line >= lines[1] & grid$line <= lines[2]
  ))
  if (length(grid$line) == 0) {
    abort_input(sprintf("%s has no table in it.", quoted(file)))
  }
  grid$cells <- grid$cells[, colSums(grid$cells != "") > 0, drop = FALSE]
  grid
}

grid_rows <- function(grid, rows) {
  grid$cells <- grid$cells[rows, , drop = FALSE]
  grid$line <- grid$line[rows]
  grid
}

abort_line <- function(line, problem, advice, ...) {
  abort_input(
    sprintf("Line %d of the file %s.", line, problem), advice, row = line, ...
  )
}
