# Which coin goes with each edge. The rules are in ?coins, "Named coins".

in_edge_order <- function(coins, graph, arg = "coins") {
  if (!is.null(graph$by_cell) && is_table(coins) || is_cell_table(coins, graph)) {
    return(coins_by_cell(coins, graph, arg))
  }
  coins <- as_named_vector(coins)
  if (length(unlist(dimnames(coins))) > 0 &&
        !identical(graph$edges[["item"]], graph$rows)) {
    warn_unrelated(unlist(dimnames(coins)), arg)
  }
  if (length(coins) > length(graph$from) && !is.null(names(coins))) {
    keys <- column_keys(c(graph$edges, list(edge_labels(graph))), NULL)
    coins <- without_empty_groups(coins, unlist(lapply(keys, `[[`, "edges")))
  }
  order <- coin_order(coins, graph, arg)
  if (is.unsorted(order)) coins[order] else coins
}

warn_unrelated <- function(names, arg) {
  warn_coinflow(
    sprintf(
      "The names of `%s` (%s) match no edge, so it is read by position.", arg,
      listed(names, quoted, most = 3)
    ),
    "Name each as \"from->to\", or remove the names with unname()."
  )
}

# A column lies in the edges' order, unless its names plainly say otherwise.
in_column_order <- function(coins, graph) {
  names <- if (!is.null(names(coins))) text_labels(names(coins))
  orders <- if (!is.null(names)) matching_orders(identifying_keys(graph, names))
  plain <- length(orders) == 1 && !anyNA(orders[[1]])
  unname(if (plain) coins[orders[[1]]] else coins)
}

coin_order <- function(coins, graph, arg = "coins") {
  check_coin_count(coins, graph, arg)
  names <- names(coins)
  if (length(names) == 0 || identical(names, graph$edges[["item"]])) {
    return(seq_along(coins))
  }
  names <- text_labels(names)
  keys <- identifying_keys(graph, names)
  orders <- matching_orders(keys)
  if (length(orders) == 0) {
    others <- c(unclass(graph$edges), list(graph$rows))
    orders <- matching_orders(column_keys(others, names))
  }
  if (length(orders) == 0) {
    check_unrelated(keys, is_subset(graph))
    if (!all(is.na(names))) warn_unrelated(names[!is.na(names)], arg)
    return(seq_along(coins))
  }
  if (any(vapply(orders, identical, logical(1), seq_along(coins)))) {
    return(seq_along(coins))
  }
  if (length(orders) > 1 || anyNA(orders[[1]])) {
    abort_input(
      sprintf("The names of `%s` fit the edges in more than one way.", arg),
      "Put the coins in the order of the edges, and remove their names."
    )
  }
  orders[[1]]
}

check_coin_count <- function(coins, graph, arg) {
  m <- length(graph$from)
  if (length(coins) != m) {
    blank <- which(graph$rows != seq_len(m))[1]
    abort_input(
      sprintf(
        "`%s` has length %s, but needs one element for each of %s.", arg,
        big(length(coins)), counted(m, edge_noun(graph))
      ),
      if (!is.na(blank)) {
        sprintf("Row %d of `edges` is blank, and takes no coin.", blank)
      } else if (length(coins) > m) {
        "A row of `edges` that is all NA or blank takes no coin."
      }
    )
  }
}

# A key pairs the edges' labels of one sort with the coins' names, spelt alike.
column_keys <- function(columns, names) {
  usable <- vapply(columns, function(x) is.atomic(x) && is.null(dim(x)), TRUE)
  lapply(columns[usable], function(x) {
    times <- inherits(x, "POSIXt") && !is.null(names)
    x <- plain_labels(x)
    list(
      edges = text_labels(
        if (is.double(x)) number_labels(x) else as.character(x)
      ),
      coins = if (times) without_midnight(names) else names
    )
  })
}

identifying_keys <- function(graph, names) {
  columns <- unclass(graph$edges)[-(1:2)]
  columns <- columns[names(columns) %in% c("name", "id", "label", "item")]
  if (is.character(attr(graph$edges, "row.names"))) {
    columns <- c(columns, list(row.names(graph$edges)))
  }
  if (is_subset(graph)) {
    return(column_keys(columns, names))
  }
  ends <- edge_labels(graph)
  bare <- function(x) gsub("[[:punct:][:space:]]", "", x, useBytes = TRUE)
  keys <- column_keys(c(columns, list(ends)), names)
  if (!setequal(ends, names)) {
    loose <- list(edges = bare(ends), coins = bare(names), loose = TRUE)
    keys <- c(keys, list(loose))
  }
  keys
}

# One order for each way that a key's two sides hold the same labels; NA where
# repeated labels leave it open.
matching_orders <- function(keys) {
  orders <- lapply(keys, function(key) {
    if (identical(key$edges, key$coins)) {
      seq_along(key$edges)
    } else if (setequal(key$edges, key$coins)) {
      if (anyDuplicated(key$edges)) NA else match(key$edges, key$coins)
    }
  })
  unique(Filter(Negate(is.null), orders))
}

check_unrelated <- function(keys, required) {
  for (key in keys) {
    # Stripped of punctuation, the ends 1 -> 2 would pass for the row name "12".
    by_chance <- isTRUE(key$loose) & grepl("^[0-9]*$", key$coins)
    known <- key$coins %in% key$edges & !is.na(key$coins) & !by_chance
    if (any(known) || required) {
      stray <- which(!known | duplicated(key$coins))[1]
      abort_input(
        sprintf(
          "Coin %d is named %s, which matches no remaining edge or item.",
          stray, quoted(keys[[1]]$coins[stray])
        ),
        c(
          "Correct the name, or remove the names to pair coins by position.",
          lookalike_hint(unique(c(key$coins[stray], key$edges)))
        )
      )
    }
  }
}
