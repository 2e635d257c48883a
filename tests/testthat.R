library(testthat)
library(coinflow)

test_check("coinflow")
