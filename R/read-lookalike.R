# Labels that differ only by spaces, case, Unicode form or the spelling of a
# number are separate nodes, and a likely cause of whatever went wrong. A pair
# with a label at one of the positions `focus` is preferred.
lookalike_hint <- function(labels, group = NULL, focus = 1) {
  key <- lookalike_key(labels)
  key <- if (is.null(group)) key else paste(group, key)
  twins <- which(key %in% key[duplicated(key)])
  if (length(twins) == 0) {
    return(NULL)
  }
  pair <- labels[key == key[c(intersect(focus, twins), twins)[1]]][1:2]
  unseen <- any(grepl("[\\p{M}\\p{Cf}]|[^\\P{Z} ]", pair, perl = TRUE))
  spelt <- iconv(quoted(pair), "UTF-8", "ASCII", sub = "Unicode")
  sprintf(
    "%s and %s are different labels%s. Were they meant to be the same?",
    quoted(pair[1]), quoted(pair[2]),
    if (unseen) sprintf(" (%s and %s)", spelt[1], spelt[2]) else ""
  )
}

lookalike_key <- function(labels) {
  key <- replace(labels, !validUTF8(labels), "")
  wide <- grep("[^\001-\177]", key, useBytes = TRUE)
  if (length(wide) > 0 && is_installed("utf8")) {
    key[wide] <-
      utf8::utf8_normalize(key[wide], map_case = TRUE, map_compat = TRUE)
  }
  key <- tolower(gsub("[\\s\\p{Z}\\p{Cf}]", "", key, perl = TRUE))
  value <- suppressWarnings(as.double(key))
  plain <- is.finite(value) & abs(value) < 2^53
  key[plain] <- number_labels(value[plain])
  key
}
