# Fills the urns of reused coins. A *job* asks for `runs` of each coin, or die,
# from number `first` on.

# The source, with its urns full.
filled_urns <- function(source, network, control) {
  urns <- source$urns
  if (is.null(urns)) {
    return(source)
  }
  counts <- open_counts(urns, network, !is.null(source$graph))
  m <- length(network$from)
  unit <- if (is.null(source$graph)) seq_len(m) else network$from
  first <- counts$dice %||% unit
  counts$whole <- unit[first] %in% unit[is_flipped(network)]
  counts$goals <- sort(union(counts$goals, urns$flips))
  wanted <- numeric(max(unit, 0))
  wanted[unit[first]] <- missing_runs(counts, urns$flips, control$alarm > 0)
  keep_counts(urns, counts)
  ran <- 0
  if (sum(wanted) > 0 || !file.exists(urns$file %||% ".")) {
    save_counts(urns)
  }
  if (sum(wanted) > 0) {
    warn_if_loop(source$more[["functions"]])
    on.exit(save_counts(urns))
    outcome <- fill_urns(source, wanted, counts, unit, control)
    outcome$edge <- match(outcome$edge, unit)
    check_coin_status(
      outcome, network, source$more,
      advice = "The urns keep the runs made so far. Call again to go on."
    )
    ran <- outcome$ran
  }
  counts <- urns$store$counts
  replace(source, c("heads", "flips", "id", "ran", "urns"), list(
    counts$heads, rep_len(counts$flips, m), counts$id, ran, NULL
  ))
}

# By edge. The slack under a limit is made from all the coins there.
is_flipped <- function(network) {
  limited <- which(network[["upper"]] & network$supply != 0)
  network$block > 0 | network$from %in% limited | network$to %in% limited
}

# By coin or die. How far a filling got may depend on the faces that it saw, so
# an urn that was left between two goals goes on to the higher.
missing_runs <- function(counts, flips, audit) {
  runs <- store_runs(counts)
  goal <- counts$goals[findInterval(pmax(runs, flips) - 1, counts$goals) + 1]
  fixed <- sum(!counts$whole)
  budget <- audit * (64 + flips * sum(counts$whole) / 20)
  goal[!counts$whole] <- pmin(diff(floor(budget * (0:fixed) / fixed)), flips)
  pmax(goal - runs, 0)
}

fill_urns <- function(source, wanted, counts, unit, control) {
  bar <- progress_bar(sum(wanted), control$progress, "Filling urns")
  due <- Sys.time()
  keep <- function(outcome, last = FALSE) {
    if (!is.null(bar)) bar(sum(outcome$runs), outcome$ran)
    now <- Sys.time()
    if (last || now >= due && !is.null(source$urns$file)) {
      counts$heads <- counts$heads + outcome$heads
      counts$flips <- counts$flips + outcome$runs[unit]
      keep_counts(source$urns, counts)
      save_counts(source$urns)
      due <<- now + max(20 * as.double(Sys.time() - now, units = "secs"), 0.1)
    }
  }
  if (control$parallel) {
    fill_on_workers(source$more, wanted, control, keep)
  } else {
    fill_here(source$more, list(first = 1, runs = wanted), length(wanted), keep)
  }
}

# `keep` is given the outcome so far, now and then and however the call ends.
fill_here <- function(source, job, units, keep = list) {
  report <- new_report()
  source <- ready(source)
  source$quota <- list(first = job$first, runs = as.integer(job$runs))
  outcome <- function() {
    runs <- numeric(units)
    runs[job$first - 1 + seq_along(report$runs)] <- report$runs %||% 0
    list(
      heads = report$heads %||% 0, runs = runs, edge = report$last,
      answer = report$answer, ran = spend(source, runs, report)
    )
  }
  on.exit(suspendInterrupts(keep(outcome(), last = TRUE)))
  watching <- FALSE
  watch <- function() {
    watching <<- TRUE
    keep(outcome())
    watching <<- FALSE
  }
  end <- tryCatch(
    .Call(C_fill, list(source = source, report = report, watch = watch)),
    error = function(e) if (watching || is.null(report$last)) stop(e) else e
  )
  failed <- inherits(end, "error")
  c(outcome(), list(
    status = if (failed) "in_coin" else if (end) "ok" else "bad_flip",
    parent = if (failed) end
  ))
}

# The jobs depend on the runs wanted alone, and each has its own stream, so
# neither the plan nor the size of the waves can change a count.
fill_on_workers <- function(source, wanted, control, keep, seconds = 10) {
  send <- to_workers(source, control, fill_jobs, list(units = length(wanted)))
  jobs <- split_runs(wanted, min(sum(wanted), 512))
  size <- workers <- min(future::nbrOfWorkers(), length(jobs))
  outcome <- NULL
  while (length(jobs) > 0 && (outcome$status %||% "ok") == "ok") {
    wave <- utils::head(jobs, size)
    jobs <- jobs[-seq_along(wave)]
    results <- send(unname(split(wave, seq_along(wave) %% workers)))
    outcome <- Reduce(add_fills, results, outcome)
    keep(outcome, last = TRUE)
    spent <- max(vapply(results, `[[`, 0, "seconds"), 0.01)
    size <- workers * ceiling(size / workers * min(seconds / spent, 256))
  }
  outcome
}

# Lays the runs end to end, and cuts them into `count` equal jobs.
split_runs <- function(wanted, count) {
  ends <- c(0, cumsum(wanted))
  cuts <- floor(sum(wanted) * (0:count) / count)
  first <- findInterval(cuts, ends)
  last <- findInterval(cuts[-1] - 1, ends)
  lapply(seq_len(count), function(k) {
    units <- first[k]:last[k]
    runs <- pmin(ends[units + 1], cuts[k + 1]) - pmax(ends[units], cuts[k])
    list(first = first[k], runs = runs, seed = random_stream())
  })
}

fill_jobs <- function(jobs, task) {
  start <- Sys.time()
  outcome <- NULL
  for (job in jobs) {
    use_stream(job$seed)
    outcome <- add_fills(outcome, fill_here(task$source, job, task$units))
    if (outcome$status != "ok") {
      break
    }
  }
  c(outcome, seconds = as.double(Sys.time() - start, units = "secs"))
}

# All the runs are kept, and the first failure.
add_fills <- function(a, b) {
  if (is.null(a)) {
    return(b)
  }
  sums <- c("heads", "runs", "ran")
  replace(if (a$status == "ok") b else a, sums, Map(`+`, a[sums], b[sums]))
}
