# A run repeats a sampler in C. Its outcome is a list of
#   values        the draws, of which the first `done` are finished
#   flips, heads  tallies by edge
#   status        one of `statuses`
#   edge, node    where it stopped, if it did
#   parent        the error that a coin raised
#   ran           the simulators' own runs, used or not
#   dry, reused   from urns: by draw, it is not finished; and the flips of the
#                 draws that have ended, which `flips` and `heads` leave out
#   seen, tries   from a factory, as src/factories/factory.h describes
#   taken, taken_heads, last
#                 with upper limits: the tallies and the place of a failure, by
#                 the user's coins
#   answer        what a coin gave in place of flips, and how many were asked

# In the order of cf_status in src/run/run.h.
statuses <- c(
  "ok", "budget", "unbalanced", "bad_flip", "in_coin", "no_memory", "halted"
)

run_sampler <- function(sampler, source, control) {
  bar <- progress_bar(control$n, control$progress)
  if (control$parallel) {
    run_parallel(sampler, source, control, bar)
  } else {
    run_here(sampler, source, control, bar)
  }
}

run_here <- function(sampler, source, control, bar = NULL) {
  report <- new_report()
  if (source$kind != "numeric") {
    source <- ready_source(source)
    on.exit(if (source$kind == "urn") {
      spend_recorded(source$more, report$fresh %||% 0)
    } else {
      spend_recorded(source, report$taken %||% report$result$flips %||% 0)
    })
  }
  args <- list(
    sampler = sampler, source = source, control = control, report = report,
    watch = function(draws, flips, idle) {
      if (!is.null(bar)) bar(draws, flips)
      if (idle) Sys.sleep(0.0005)
    }
  )
  parent <- if (source$kind == "numeric") {
    .Call(C_run, args)
  } else {
    tryCatch(.Call(C_run, args), error = identity)
  }
  result <- report$result
  end <- result$outcome
  status <- statuses[end[1] + 1]
  if (!is.null(parent) && !identical(status, "in_coin")) {
    stop(parent)
  }
  list(
    values = result$values, flips = result$flips, heads = result$heads,
    status = status, done = end[2], edge = end[3], node = end[4],
    parent = parent, answer = report$answer, seen = report$seen,
    tries = report$tries, taken = report$taken,
    taken_heads = report$taken_heads, last = report$last,
    dry = report$dry[seq_len(end[2])], reused = report$reused,
    ran = report$ran[1] %||% if (source$kind == "urn") {
      sum(report$fresh)
    } else if (sampler$kind == "round") {
      0
    } else {
      sum(report$taken %||% result$flips)
    }
  )
}

# The environment in which C calls the coins, and leaves what it has to say.
new_report <- function() {
  report <- new.env(FALSE, globalenv())
  report$meter <- meter
  report
}

# With what can change between runs.
ready_source <- function(source) {
  if (source$kind == "recorded") {
    source$used <- recorded_used(source)
  } else if (source$kind == "compiled") {
    source$address <- compiled_address(source)
  } else if (!is.null(source[["more"]])) {
    source$more <- c(ready_source(source$more), share = 8L)
  }
  source
}

finished_values <- function(outcome, width = 1) {
  values <- outcome$values
  size <- width * outcome$done
  if (length(values) != size) length(values) <- size
  values
}
