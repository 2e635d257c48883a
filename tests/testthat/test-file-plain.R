skip_if_not_installed("data.table")

many_lines <- function(from = 1:2e4 + 99000L, to = "\"b, c\"", sep = ",") {
  c(
    paste("from", "to", "p", "cost", sep = sep),
    paste(from, to, c("0.25", "1", "2.5e-3", "0"), 1:4, sep = sep)
  )
}

# `quick` says whether the quick way should take the file.
expect_same_reading <- function(lines, quick, end = "\n") {
  file <- withr::local_tempfile()
  writeBin(charToRaw(paste(lines, collapse = end)), file)
  read <- function(...) {
    tryCatch(suppressMessages(read_edges(file, ...)), error = conditionMessage)
  }
  testthat::expect_equal(read(), read(last_line = 1e9), tolerance = 1e-15)
  taken <- suppressMessages(plain_edges(file, list(lines = c(1, Inf))))
  testthat::expect_identical(!is.null(taken), quick)
}

test_that("a large plain file reads as it does the careful way", {
  expect_same_reading(many_lines(), TRUE)
  expect_same_reading(c("# A note", many_lines(), ""), TRUE, "\r\n")
  expect_same_reading(many_lines(to = c("NA", "caf\u00e9"), sep = "\t"), TRUE)
  expect_same_reading(paste(1:3e4, 3e4:1), TRUE)
  rows <- sprintf("\"%s\",", c("", 1:2e4))
  expect_same_reading(paste0(rows, many_lines()), TRUE)
})

test_that("one odd line, however late, takes the careful way", {
  odd <- c(
    "007,b,0.5,1", "1,b,\"0,5\",1", "1,b,50%,1", "1,\"b,0.5,1", "1,b,0.5",
    "1,b,0.5,1,2", "1,,0.5,1", "1,b,0.5,007", "from,to,p,cost", "", "# end",
    "1,b,NA,1", "12345678901234567890,b,0.5,1", "1, b ,0.5,1", "1,b,25,1"
  )
  for (line in odd) {
    expect_same_reading(append(many_lines(), line, 19000), FALSE)
  }
})
