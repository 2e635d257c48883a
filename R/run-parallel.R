# Spreads a run over the user's future plan. The chunks depend on n alone and
# each has its own stream, so the plan cannot change a draw.

max_chunks <- 64

run_parallel <- function(sampler, source, control, bar) {
  count <- max(1, min(control$n, max_chunks))
  sizes <- diff(floor(control$n * (0:count) / count))
  send <- to_workers(source, control, run_chunks, list(
    sampler = sampler,
    control = replace(control, c("threads", "globals"), list(1, NULL))
  ))
  seeds <- lapply(seq_len(count), function(i) random_stream())

  # The bar moves between waves of chunks. Without a bar there is one wave.
  workers <- min(future::nbrOfWorkers(), count)
  per_wave <- if (is.null(bar)) count else max(8, workers)
  outcome <- NULL
  for (wave in split(seq_len(count), (seq_len(count) - 1) %/% per_wave)) {
    owner <- ceiling(seq_along(wave) * workers / length(wave))
    shares <- lapply(unname(split(wave, owner)), function(k) {
      list(sizes = sizes[k], seeds = seeds[k])
    })
    for (result in send(shares)) {
      if ((outcome$status %||% "ok") == "ok") {
        outcome <- join_outcomes(outcome, result)
      }
    }
    if (outcome$status != "ok") {
      break
    }
    if (!is.null(bar)) bar(outcome$done, sum(outcome$flips, outcome$reused))
  }
  outcome$values <- unlist(outcome$values)
  outcome
}

# A function that has the workers call work(share, task) on each of its shares.
# The `task` gains the source, and all that its coins need.
to_workers <- function(source, control, work, task) {
  check_installed(c("future", "future.apply", "globals"), "for parallel runs")
  needs <- coin_needs(source[["more"]] %||% source, control)
  task <- c(task, list(
    work = work, source = source, session = describe_session(needs),
    visible = visible_globals(), run = list(Sys.getpid(), Sys.time())
  ))
  function(shares) {
    outer <- loading_process$run
    on.exit(loading_process$run <- outer)
    loading_process$run <- task$run
    repeat {
      sent <- mget(c("globals", "active", "packages"), needs)
      results <- with_seed_kept(future.apply::future_lapply(
        shares, run_share, c(task, sent),
        future.globals = FALSE, future.seed = NULL
      ))
      reported <- function(name) unique(unlist(lapply(results, `[[`, name)))
      if (length(reported("lacking")) > 0) {
        abort_input(
          sprintf(
            "The coins need the package %s, which a worker cannot load.",
            quoted(reported("lacking")[1])
          ),
          "Install it there, or use `parallel = FALSE`."
        )
      }
      if (length(reported("wanted")) == 0) {
        return(results)
      }
      lapply(reported("wanted"), visit_name, globalenv(), needs)
      task$visible <<- setdiff(task$visible, reported("wanted"))
    }
  }
}

# A state of R's L'Ecuyer-CMRG generator, drawn from the current stream. Its
# first number keeps the user's choices for normals and for sample().
random_stream <- function() {
  state <- sample.int(.Machine$integer.max, 6, replace = TRUE)
  c(get(".Random.seed", globalenv())[1] %/% 100L * 100L + 7L, state)
}

with_seed_kept <- function(code) {
  if (!exists(".Random.seed", globalenv())) {
    stats::runif(1)
  }
  seed <- get(".Random.seed", globalenv())
  on.exit(use_stream(seed))
  code
}
