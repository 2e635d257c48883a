# Compiles a file of coins outside the package, and returns the library's path.
compile_coins <- function(file) {
  testthat::skip_on_cran()
  testthat::skip_if_not_installed("callr")
  folder <- file.path(tempdir(), "coins")
  dir.create(folder, showWarnings = FALSE)
  path <- file.path(folder, sub("[.]c$", .Platform$dynlib.ext, basename(file)))
  if (!file.exists(path)) {
    header <- system.file("include", "coinflow.h", package = "coinflow")
    file.copy(c(file, header), folder)
    callr::rcmd("SHLIB", basename(file), wd = folder, fail_on_status = TRUE)
  }
  dyn.load(path)
  path
}

dart_coins <- function(p, ...) {
  compile_coins(system.file("examples", "dart.c", package = "coinflow"))
  compiled_coins("dart", p, ...)
}
