# A file's numbers. Their marks are decided once, for all the cells.

is_gap <- function(text) {
  text %in% c("", "NA", "-", ".", "\u2013", "\u2014")
}

# With `mark` before the decimals, and the other between thousands. Per cent
# signs are left to the caller.
read_marked <- function(text, mark) {
  between <- sprintf("[%s'\u2019\\p{Z}]", if (mark == ".") "," else ".")
  form <- sprintf(
    "^[-+]?(?=[%s]?\\d)(\\d*|[1-9]\\d{0,2}(%s\\d{2,3})*%s\\d{3})([%s]\\d*)?%s$",
    mark, between, between, mark, "([eE][-+]?\\d+)?"
  )
  text <- gsub(
    "^[\\s\\p{Z}]+|[\\s\\p{Z}]*%?[\\s\\p{Z}]*$", "", text, perl = TRUE
  )
  text[!grepl(form, text, perl = TRUE)] <- NA
  chartr(mark, ".", gsub(between, "", text, perl = TRUE))
}

# For telling the layout: each cell's value by either mark, or NA.
rough_numbers <- function(text) {
  values <- as.double(read_marked(text, "."))
  other <- which(is.na(values) & nzchar(text))
  values[other] <- as.double(read_marked(text[other], ","))
  structure(values / ifelse(endsWith(text, "%"), 100, 1), dim = dim(text))
}

# The table's cells as text with a decimal point, and NA in the gaps.
plain_digits <- function(table, decimal) {
  text <- table$cells
  distinct <- unique(c(text))
  point <- read_marked(distinct, ".")
  comma <- read_marked(distinct, ",")
  abort_cell <- function(k, problem, advice) {
    cell <- which(text == distinct[k], arr.ind = TRUE)
    abort_line(
      table$line[min(cell[, 1])], sprintf(problem, quoted(distinct[k])), advice
    )
  }
  decimal <- decimal %||%
    find_decimal(distinct, point, comma, table$sep, abort_cell)
  digits <- if (decimal[1] == ".") point else comma
  if (length(decimal) == 2) {
    digits <- ifelse(
      is.na(digits), if (decimal[1] == ".") comma else point, digits
    )
  }
  bad <- which(is.na(digits) & !is_gap(distinct))
  if (length(bad) > 0) {
    abort_cell(bad[1], "has %s for a number", c(
      "Write it as 0.25, 0,25 or 25%, with the `decimal` mark of the others.",
      "If that column or line holds none, give `columns` or `last_line`."
    ))
  }
  array(digits[match(text, distinct)], dim(text))
}

find_decimal <- function(text, point, comma, sep, abort_cell) {
  proven <- c(".", ",")[c(
    any(!is.na(point) & is.na(comma)), any(is.na(point) & !is.na(comma))
  )]
  open <- which(point != comma)
  if (length(proven) == 1 || length(c(open, proven)) == 0) {
    return(c(proven, ".")[1])
  }
  if (length(open) == 0) {
    say_guess(
      "Took both . and , for decimal marks.", to_state(decimal = proven)
    )
    return(proven)
  }
  # What is left has only such numbers as 1,234 or 1.234.
  commas <- any(grepl(",", text[open], fixed = TRUE))
  mark <- if (length(proven) == 0) likely_mark(commas, comma, sep)
  if (is.null(mark)) {
    abort_cell(
      open[1], "has %s, which may have decimals or thousands",
      "Say which mark is the decimals': `decimal = \".\"` or `decimal = \",\"`."
    )
  }
  whole <- !is.na(point) & point != "0" & !seq_along(text) %in% open
  if (any(commas, whole & !is.null(sep))) {
    value <- (if (mark == ".") point else comma)[open[1]]
    say_guess(
      sprintf("Read %s as %s.", quoted(text[open[1]]), value),
      to_state(decimal = mark)
    )
  }
  mark
}

likely_mark <- function(commas, comma, sep) {
  if (commas && all(as.double(comma) <= 1, na.rm = TRUE)) {
    ","
  } else if (identical(sep, ",") || !commas && !identical(sep, ";")) {
    "."
  }
}

says_percent <- function(text) {
  grepl("%|\\b(per ?cent(age)?s?|pct)\\b", tolower(chartr("_", " ", text)))
}

# `digits` are the table's cells, from plain_digits().
scaled_numbers <- function(table, digits, percent) {
  values <- as.double(digits)
  signed <- grepl("%", table$cells, fixed = TRUE)
  percent <- percent %||% find_percent(table, values * !signed, any(signed))
  scaled <- which((signed | percent) & !is.na(values))
  # Moving the point gives the nearest double, as dividing may not.
  moved <- suppressWarnings(as.double(paste0(digits[scaled], "e-2")))
  replace(values, scaled, ifelse(is.na(moved), values[scaled] / 100, moved))
}

# Whether the `bare` numbers, which have no sign, are percentages.
find_percent <- function(table, bare, signs) {
  most <- max(bare, 0, na.rm = TRUE)
  heads <- says_percent(table$names)
  headed <- all(length(heads) > 0, heads)
  titled <- all(any(says_percent(table$caption)), most > 1, most <= 100)
  if (most == 0 || !any(heads, signs, titled)) {
    return(FALSE)
  }
  if (all(most > 1, !headed, any(heads, signs))) {
    abort_line(
      table$line[(which.max(bare) - 1) %% length(table$line) + 1],
      sprintf("has %s, and only some of the table is in per cent", big(most)),
      "Say if numbers with no sign are too: `percent = TRUE` or `FALSE`."
    )
  }
  if (most <= 1 || !headed) {
    say_guess(
      paste(
        "Took the numbers with no % sign for",
        if (most > 1) "percentages." else "fractions of 1."
      ),
      to_state(percent = most > 1)
    )
  }
  most > 1
}
