# Words for numbers and values, as messages and printouts show them.

quoted <- function(x) {
  x <- as.character(x)
  long <- !is.na(x) & nchar(x, "bytes") > 80 & validEnc(x)
  x[long] <- paste0(substr(x[long], 1, 60), "...")
  encodeString(x, quote = "\"")
}

# `show` formats the first few only, however long `x` is.
listed <- function(x, show = as.character, most = 5, sep = ", ") {
  text <- paste(show(utils::head(x, most)), collapse = sep)
  if (length(x) > most) {
    text <- paste(text, "and", big(length(x) - most), "more")
  }
  text
}

big <- function(x) {
  format(x, big.mark = ",", decimal.mark = ".", scientific = 15, trim = TRUE)
}

counted <- function(n, noun) {
  paste(big(n), if (n == 1) noun else plural(noun))
}

plural <- function(noun) {
  if (noun == "stratum") "strata" else paste0(noun, "s")
}

number <- function(x, digits = 3) {
  sprintf("%.*g", as.integer(digits), x)
}

# What a wrong argument was, for "must be ..., not ...".
shown <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.object(x) || !is.atomic(x)) {
    paste("an object of class", quoted(class(x)[1]))
  } else if (length(x) != 1) {
    paste("a vector of", counted(length(x), paste(typeof(x), "value")))
  } else if (is.character(x)) {
    quoted(x)
  } else {
    format(x, digits = 15)
  }
}

# `way` is floor or ceiling.
two_digits <- function(x, way) {
  unit <- 10^(floor(log10(x)) - 1)
  way(x / unit) * unit
}
