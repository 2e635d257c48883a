# The benchmark's ways of measuring.

# A finer clock than system.time()'s.
seconds <- function(code) {
  start <- Sys.time()
  force(code)
  as.double(Sys.time() - start, units = "secs")
}

# `trial` times two things back to back and returns their ratio. The machine's
# speed drifts, so the median of several trials is taken.
median_ratio <- function(trial, times = 9) {
  stats::median(replicate(times, {
    gc()
    trial()
  }))
}

total_flips <- function(draws) sum(draws$flips)

runif_seconds <- function(flips) {
  count <- ceiling(flips / 1e6)
  seconds(for (i in seq_len(count)) stats::runif(flips / count) < 0.3)
}

# By how many bytes `f(...)` raises the peak of resident memory, less the size
# of any draws that it gives. It is measured in a new process whose C library
# hands every freed block back at once. It needs Linux, and is NA elsewhere.
peak_bytes <- function(f, ...) {
  if (!file.exists("/proc/self/clear_refs")) {
    return(NA_real_)
  }
  measure <- function(f, ...) {
    status <- function(field) {
      line <- grep(field, readLines("/proc/self/status"), value = TRUE)
      1024 * as.double(gsub("[^0-9]", "", line))
    }
    rise <- function() {
      gc()
      writeLines("5", "/proc/self/clear_refs")
      before <- status("VmRSS")
      result <- length(f(...)[["bits"]])
      status("VmHWM") - before - result
    }
    c(rise(), rise())[2] # the first loads and compiles code
  }
  callr::r(
    measure, list(`environment<-`(f, globalenv()), ...),
    env = c(MALLOC_MMAP_THRESHOLD_ = "4096", MALLOC_TRIM_THRESHOLD_ = "0")
  )
}


working_bytes <- function(..., method = "cycle") {
  draw <- function(...) {
    tryCatch(
      coinflow::sample_flow(...),
      coinflow_error_budget = function(e) e$draws
    )
  }
  peak_bytes(draw, ..., method = method)
}
