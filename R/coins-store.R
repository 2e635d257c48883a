# Where reused coins keep their counts: in an environment, the `store`, and
# perhaps in a file. Its `counts` are replaced whole, and are a list of
#   edges         a checksum of the edges that they are for
#   ends          those edges, packed for as.data.frame()
#   heads, flips  by edge; `flips` is one number if all are the same
#   dice          for dice, the first edge of each
#   whole         by coin or die, or one for all: it gets more than an audit
#   goals         every `flips` that has been asked for
#   id            a random number that stands for these runs

check_store <- function(urns) {
  check_format(urns, "urns", coins_format)
  if (!is.environment(urns$store) || !is_intact(urns$store$counts)) {
    abort_input(
      "The urns were edited by hand.", "Make them again with reused_coins()."
    )
  }
  urns
}

counts_seal <- function(counts) {
  parts <- counts[c("edges", "heads", "flips", "dice", "whole", "goals", "id")]
  checksum(parts)
}

is_intact <- function(counts) {
  is.null(counts) || is.list(counts) &&
    identical(counts$seal, counts_seal(counts))
}

keep_counts <- function(urns, counts) {
  one <- function(x) if (all(x == x[1])) utils::head(x, 1) else x
  counts$heads <- as.integer(counts$heads)
  counts$flips <- one(as.integer(counts$flips))
  counts$whole <- one(counts$whole)
  counts$seal <- counts_seal(counts)
  assign("counts", counts, urns$store)
}

# By coin or die.
store_runs <- function(counts) {
  flips <- rep_len(as.double(counts$flips), length(counts$heads))
  if (is.null(counts$dice)) flips else flips[counts$dice]
}

# The counts for these edges, which are none at first.
open_counts <- function(urns, graph, rolled) {
  take_up_file(urns)
  labels <- if (is_subset(graph)) {
    list(edge_labels(graph))
  } else {
    list(graph$nodes[graph$from], graph$nodes[graph$to])
  }
  edges <- checksum(
    c(labels, rolled, Filter(length, list(graph[["capacity"]])))
  )
  counts <- urns$store$counts
  if (!is.null(counts) && !identical(counts$edges, edges)) {
    abort_input(
      sprintf(
        "The urns%s were filled for other %s.",
        if (is.null(urns$file)) "" else paste(" in", quoted(urns$file)),
        if (rolled != is.null(counts$dice)) {
          plural(edge_noun(graph))
        } else {
          "coins"
        }
      ),
      c(
        sprintf(
          "They have %s: see as.data.frame(). Order and capacity count.",
          big(length(counts$heads))
        ),
        "Make new urns with reused_coins(), with a `file` of their own."
      )
    )
  }
  counts %||% list(
    format_version = coins_format, edges = edges,
    ends = lapply(edge_ends(graph), packed_column),
    heads = integer(length(graph$from)), flips = 0L,
    dice = if (rolled) which(!duplicated(graph$from)),
    id = sample.int(2^50, 1)
  )
}

packed_column <- function(x) {
  values <- unique(x)
  list(
    values = values, index = if (length(values) < length(x)) match(x, values)
  )
}

read_store_path <- function(file) {
  if (!rlang::is_string(file) || dir.exists(file) || !nzchar(file)) {
    abort_argument("file", "the path of one file", file)
  }
  if (file.access(dirname(file), 2) != 0) {
    abort_input(
      sprintf("The folder of %s cannot be written to.", quoted(file)),
      "Check that it exists, or choose another `file`."
    )
  }
  # Whole, since the working directory may change.
  file.path(normalizePath(dirname(file)), basename(file))
}

take_up_file <- function(urns) {
  if (is.null(urns$file) || !file.exists(urns$file)) {
    return(invisible())
  }
  saved <- tryCatch(readRDS(urns$file), error = identity, warning = identity)
  ours <- is.list(saved) && inherits(saved, "urn_counts")
  if (ours) {
    check_format(saved, paste("urns in", quoted(urns$file)), coins_format)
  }
  if (!ours || !is_intact(unclass(saved))) {
    abort_input(
      sprintf("%s is damaged, or holds no urns.", quoted(urns$file)),
      "It was left as it is. Restore it, or choose another `file`.",
      parent = if (inherits(saved, "error")) saved
    )
  }
  own <- urns$store$counts
  if (sum(store_runs(own)) > 0 && !identical(own$id, saved$id)) {
    abort_input(
      sprintf("%s holds other runs than these urns.", quoted(urns$file)),
      "Choose another `file`, so that neither is lost."
    )
  }
  if (sum(store_runs(saved)) >= sum(store_runs(own))) {
    assign("counts", unclass(saved), urns$store)
  }
}

# A file is renamed at once or not at all, so no reader sees half of it.
save_counts <- function(urns) {
  if (is.null(urns$file)) {
    return(invisible())
  }
  draft <- tempfile(basename(urns$file), dirname(urns$file), ".part")
  on.exit(unlink(draft))
  failure <- tryCatch(
    {
      counts <- structure(urns$store$counts, class = "urn_counts")
      saveRDS(counts, draft, compress = FALSE)
      file.rename(draft, urns$file)
    },
    error = identity, warning = identity
  )
  if (!isTRUE(failure)) {
    abort_input(
      sprintf("The urns could not be saved in %s.", quoted(urns$file)),
      "The object still has its runs. Try reused_coins(urns, file = ).",
      parent = if (inherits(failure, "condition")) failure
    )
  }
}
