# Returns the error. `text` is matched literally.
expect_coinflow_error <- function(code, kind, text = "") {
  error <- testthat::expect_error(code, class = paste0("coinflow_error_", kind))
  testthat::expect_s3_class(error, "coinflow_error")
  testthat::expect_match(conditionMessage(error), text, fixed = TRUE)
  invisible(error)
}

expect_input_error <- function(code, text) {
  expect_coinflow_error(code, "input", text)
}

seeded <- function(code, seed = 1) {
  withr::with_seed(seed, code)
}

expect_same_draws <- function(a, b) {
  testthat::expect_identical(
    unname(as.matrix(seeded(a))), unname(as.matrix(seeded(b)))
  )
}
