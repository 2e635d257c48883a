# Draws behave as a vector with one element a draw.

#' @rdname flow_draws
#' @export
length.flow_draws <- function(x) {
  .subset2(x, "n")
}

#' @rdname flow_draws
#' @export
`[.flow_draws` <- function(x, i, j, ..., drop = FALSE) {
  check_draws(x)
  if (!missing(j)) {
    abort_input(
      "Only whole draws can be picked.",
      "For some edges, use as.matrix(x)[, j]."
    )
  }
  if (missing(i)) {
    return(x)
  }
  if (!is_index(i, x$n)) {
    abort_input(
      sprintf("`i` must pick among the %s.", counted(x$n, "draw")),
      "Use their numbers, their negatives, or one TRUE or FALSE for each."
    )
  }
  if (!is.logical(i) && min(i, 0) < -0.5) {
    return(pick_draws(x, sort(-i), omit = TRUE))
  }
  check_draw_limit(length(i), ncol(x))
  pick_draws(x, i)
}

is_index <- function(i, n) {
  if (is.logical(i)) {
    return(length(i) %in% c(1, n) && !anyNA(i))
  }
  if (!is_plain_number(i) || anyNA(i) || is.double(i) && !all(is_whole(i))) {
    return(FALSE)
  }
  ends <- round(c(min(i, 0), max(i, 0)))
  all(abs(ends) <= n) && any(ends == 0)
}

#' @rdname flow_draws
#' @export
`[[.flow_draws` <- function(x, i, ...) {
  if (is.character(i)) {
    return(.subset2(x, i))
  }
  pick_draws(check_draws(x), read_draw(x, i, "i"))
}

#' @rdname flow_draws
#' @export
as.list.flow_draws <- function(x, ...) {
  lapply(seq_len(check_draws(x)$n), pick_draws, x = x)
}

#' @rdname flow_draws
#' @export
c.flow_draws <- function(...) {
  bind_draws(list(...))
}

#' @rdname flow_draws
#' @export
rbind.flow_draws <- function(..., deparse.level = 1) { # nolint
  bind_draws(list(...))
}

bind_draws <- function(parts) {
  parts <- unname(parts[!vapply(parts, is.null, NA)])
  x <- parts[[1]]
  for (k in seq_along(parts)) {
    check_same_problem(x, parts[[k]], k)
  }
  all_of <- function(name) lapply(parts, .subset2, name)
  total <- function(name) sum(as.double(unlist(all_of(name))))
  check_draw_limit(max(total("n"), total("made")), ncol(x))
  x$bits <- within_memory(unlist(all_of("bits")))
  x$n <- as.integer(total("n"))
  x$made <- as.integer(total("made"))
  x$ran <- sum(vapply(parts, simulator_cost, 0))
  x$rolled <- all(vapply(all_of("rolled"), isTRUE, NA))
  x$flips <- Reduce(`+`, all_of("flips"))
  x$methods <- unique(unlist(all_of("methods")))
  same_p <- all(vapply(all_of("p"), identical, NA, x$p))
  x["p"] <- list(if (same_p) x$p)
  x$moved <- if (same_p) x[["moved"]]
  # Each run was checked alone, so the weakest check stands for all.
  gaps <- all_of("gap")
  x$gap <- if (all(lengths(gaps) == 1)) max(unlist(gaps))
  x$dry <- if (total("dry") > 0) total("dry")
  join_urns(x, parts)
}

simulator_cost <- function(x) {
  x[["ran"]] %||% sum(x$flips)
}

check_same_problem <- function(x, y, k) {
  if (!inherits(y, "flow_draws")) {
    abort_input(
      sprintf("Only draws can be joined, and argument %d is %s.", k, shown(y)),
      "To keep different things together, use list()."
    )
  }
  shape <- function(network) {
    c(
      .subset(network, c("kind", "nodes", "from", "to", "side", "supply")),
      list(network[["upper"]], if (is_subset(network)) edge_labels(network))
    )
  }
  if (!identical(shape(x$network), shape(check_draws(y)$network))) {
    abort_input(
      sprintf("Argument %d has draws from a different network.", k),
      "Keep them apart with list(), or join what as.data.frame() gives."
    )
  }
}

#' @export
str.flow_draws <- function(object, ...) {
  cat(" 'flow_draws':")
  utils::str(unclass(object), ...)
}

#' @export
all.equal.flow_draws <- function(target, current, ...) {
  if (!inherits(current, "flow_draws")) {
    return("`current` is not a flow_draws object")
  }
  all.equal(unclass(target), unclass(current), ...)
}
