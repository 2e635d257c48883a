# A worker's share of a parallel run.
#
# A function can refer to a global in ways that its code does not show: by get()
# or eval(), in a formula, or through a method. So every global that was not
# sent is stood in for by a tripwire. If one is touched, the worker says which,
# and its share is run again with that value.

# The names that the prompt can see, outside packages.
visible_globals <- function() {
  places <- grep("^package:|^Autoloads$|^tools:", search(), invert = TRUE)
  names <- unique(unlist(lapply(places, ls, all.names = TRUE)))
  setdiff(names, c(".Random.seed", ".Last.value"))
}

# Returns the outcome of the task's work, or the globals that are `wanted`, or
# the packages that are `lacking`.
run_share <- function(share, task) {
  # The user's own process, or a fork of it, has everything already.
  if (identical(loading_process$run, task$run)) {
    return(task$work(share, task))
  }
  steps <- list()
  on.exit(for (step in steps) step())
  undo <- function(step) steps <<- c(step, steps)
  lacking <- enter_session(task$session, task$packages, undo)
  if (length(lacking) > 0) {
    return(list(lacking = lacking))
  }
  wanted <- character()
  tripwire <- function(name) {
    force(name)
    function(value) {
      wanted <<- union(wanted, name)
      stop("`", name, "` was not sent to the worker.", call. = FALSE)
    }
  }
  outcome <- tryCatch(
    {
      enter_globals(task, undo, tripwire)
      task$work(share, task)
    },
    error = function(e) if (length(wanted) == 0) stop(e)
  )
  if (length(wanted) > 0) list(wanted = wanted) else outcome
}

enter_globals <- function(task, undo, tripwire) {
  top <- globalenv()
  unsent <- setdiff(task$visible, c(names(task$globals), names(task$active)))
  active <- c(task$active, lapply(stats::setNames(nm = unsent), tripwire))
  enter_bindings(c(task$globals, active), top, undo)
  for (name in names(active)) {
    rm(list = name, envir = top)
    makeActiveBinding(name, active[[name]], top)
  }
  if (any(grepl("^[.]__[CT]__", names(task$globals)))) {
    tables <- list2env(task$globals, parent = top)
    methods::setPackageName(".GlobalEnv", tables)
    methods::cacheMetaData(tables)
    undo(function() methods::cacheMetaData(tables, attach = FALSE))
  }
}

# `share` has each chunk's `sizes` and `seeds`. None is wanted after a failure.
run_chunks <- function(share, task) {
  outcome <- NULL
  for (k in seq_along(share$sizes)) {
    use_stream(share$seeds[[k]])
    task$control$n <- share$sizes[k]
    chunk <- run_here(task$sampler, task$source, task$control)
    outcome <- join_outcomes(outcome, chunk)
    if (outcome$status != "ok") {
      break
    }
  }
  outcome
}

# Box-Muller keeps a spare normal outside the seed, which naming it again drops.
use_stream <- function(seed) {
  assign(".Random.seed", seed, envir = globalenv())
  if (seed[1] %/% 100 %% 100 == 2) {
    RNGkind(normal.kind = "Box-Muller")
  }
}

# Tallies are added up as they come. Values wait in a list until the end.
join_outcomes <- function(earlier, later) {
  if (!is.list(later$values)) {
    later$values <- list(later$values)
  }
  if (!is.null(earlier)) {
    later$values <- c(earlier$values, later$values)
    later$dry <- c(earlier$dry, later$dry)
    sums <- c("flips", "heads", "done", "ran", "taken", "taken_heads", "reused")
    for (name in sums[lengths(later[sums]) > 0]) {
      later[[name]] <- earlier[[name]] + later[[name]]
    }
  }
  later
}
