# A spreadsheet as a grid.

sheet_grid <- function(file, sheet, old) {
  check_installed("readxl", "to read a spreadsheet")
  # readxl goes by the file's name first, and names can be wrong.
  path <- tempfile(fileext = if (old) ".xls" else ".xlsx")
  on.exit(unlink(path))
  file.copy(file, path)
  sheets <- tryCatch(readxl::excel_sheets(path), error = function(e) {
    abort_input(
      sprintf("%s is not a workbook that can be opened.", quoted(file)),
      "Save it as .xlsx or as CSV, with no password.", parent = e
    )
  })
  if (!is.null(sheet)) {
    if (length(sheet) != 1 ||
          !sheet %in% if (is.numeric(sheet)) seq_along(sheets) else sheets) {
      abort_argument("sheet", paste("one of", listed(sheets, quoted)), sheet)
    }
    return(one_sheet(sheet, path))
  }
  grids <- lapply(sheets, one_sheet, path)
  tables <- which(
    vapply(grids, function(x) any(rowSums(x$cells != "") > 1), NA)
  )
  headed <- Filter(function(k) !is.na(named_header(grids[[k]])), tables)
  found <- if (length(headed) == 1) headed else tables
  if (length(found) > 1) {
    abort_input(
      sprintf("The sheets %s all hold tables.", listed(sheets[found], quoted)),
      "Name one with `sheet`."
    )
  }
  grids[[c(found, 1)[1]]]
}

one_sheet <- function(sheet, path) {
  table <- readxl::read_excel(
    path, sheet, range = readxl::cell_limits(c(1, 1), c(NA, NA)),
    col_names = FALSE, col_types = "list", .name_repair = "minimal"
  )
  cells <- as.character(unlist(lapply(table, cell_text), use.names = FALSE))
  list(
    cells = matrix(cells, nrow(table), ncol(table)), line = seq_len(nrow(table))
  )
}

# Each cell has a type of its own.
cell_text <- function(cells) {
  kind <- vapply(cells, function(x) class(x)[1], "")
  of <- function(class) unlist(cells[kind == class], use.names = FALSE)
  text <- character(length(cells))
  text[kind == "numeric"] <- number_labels(as.double(of("numeric")))
  text[kind == "POSIXct"] <- time_labels(as.double(of("POSIXct")), "UTC")
  text[kind == "logical"] <- as.character(of("logical"))
  text[kind == "character"] <- as.character(of("character"))
  replace(text, is.na(text), "")
}
