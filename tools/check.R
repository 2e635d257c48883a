# Builds the package with its vignettes and runs R CMD check --as-cran, leaving
# out the checks that need the internet or LaTeX. Any note fails it, except one
# about a new submission or about flags that R itself was built with.
source("tools/setup.R")
need_packages(declared(c("Imports", "Suggests")))
need_programs(c(pandoc = "pandoc", qpdf = "qpdf"))
Sys.setenv(
  `_R_CHECK_CRAN_INCOMING_REMOTE_` = "false",
  `_R_CHECK_SYSTEM_CLOCK_` = "false", NOT_CRAN = "false"
)

checkout <- getwd()
setwd(tempdir())
stopifnot(tools::Rcmd(c("build", shQuote(checkout))) == 0)
status <- tools::Rcmd(
  c("check", "--as-cran", "--no-manual", Sys.glob("coinflow_*.tar.gz"))
)
found <- tools::check_packages_in_dir_details(
  logs = "coinflow.Rcheck/00check.log"
)
excused <- found$Status == "OK" | grepl("^NOTE|^Note", found$Status) &
  found$Check %in% c("CRAN incoming feasibility", "compilation flags used")
quit(status = as.integer(status != 0 || !all(excused)))
