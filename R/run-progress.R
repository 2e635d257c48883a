# A function(done, flips) that moves a bar, or NULL for none. The bar lasts as
# long as the caller. It counts flips too, so that it moves within a long draw.
progress_bar <- function(n, wanted, name = "Drawing", env = parent.frame()) {
  if (!wanted || n == 0) {
    return(NULL)
  }
  id <- cli::cli_progress_bar(
    name, total = n, auto_terminate = FALSE, current = FALSE, .envir = env,
    format = paste(
      "{cli::pb_spin} {cli::pb_name}{cli::pb_bar}",
      "{cli::pb_current}/{cli::pb_total} | {cli::pb_status} | {cli::pb_elapsed}"
    )
  )
  function(done, flips) {
    status <- counted(signif(flips, 3), "flip")
    cli::cli_progress_update(set = done, status = status, id = id)
  }
}
