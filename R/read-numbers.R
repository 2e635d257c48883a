# What counts as a number, and as a whole one.

# How far from a whole number a sum may be, and count as one.
balance_tolerance <- 1e-7

# How far rounding may leave a bias outside [0, 1]; as in src/sources/source.c.
residue <- 1e-9

is_bias_vector <- function(x) {
  is_plain_number(x) || is.character(x) || is.factor(x) ||
    is.logical(x) && all(is.na(x))
}

# Between 0 and 1 a comma cannot be a thousands mark, so it is a decimal one.
parse_biases <- function(text) {
  text <- as_utf8(text)
  text[!validUTF8(text)] <- NA
  text <- trimws(text, whitespace = "[\\s\\p{Z}]")
  text <- sub(",", ".", text, fixed = TRUE)
  text <- sub("[\\s\\p{Z}]*%$", "e-2", text, perl = TRUE)
  decimal <- "^[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?$"
  text[!grepl(decimal, text)] <- NA
  as.double(text)
}

is_plain_number <- function(x) {
  is.numeric(x) && !(is.object(x) && inherits(x, "integer64"))
}

# Sums such as sum(p) miss a whole number by rounding, and still count as one.
is_whole <- function(x) {
  is.finite(x) & abs(x - round(x)) <= balance_tolerance
}

is_one_number <- function(x) {
  is_plain_number(x) && length(x) == 1
}

is_fraction <- function(x) {
  is_plain_number(x) && any(x != round(x), na.rm = TRUE)
}
