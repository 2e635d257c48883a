#' Convert draws for the posterior package
#'
#' A method for [posterior::as_draws()], which also serves `as_draws_df()`,
#' `summarise_draws()` and the like. Each edge is a variable, 1 in the draws
#' that have it and 0 in the others. The draws make one chain. If they share
#' [urns][reused_coins], posterior's Monte Carlo errors leave out the urns' own
#' and are too small: use [summary()][summary.flow_draws].
#'
#' @param x A `flow_draws` object.
#' @param ... Not used.
#' @return A `draws_matrix`. Its variables are named as the columns of
#'   `as.matrix(x)` are, made unique if need be.
#' @examplesIf requireNamespace("posterior", quietly = TRUE)
#' draws <- sample_subset(c(oak = .2, ash = .4, elm = .6, fir = .8), n = 500)
#' posterior::summarise_draws(draws, "mean", "mcse_mean")
#' @exportS3Method posterior::as_draws
as_draws.flow_draws <- function(x, ...) { # nolint
  within_memory({
    chosen <- as.matrix(x)
    storage.mode(chosen) <- "double"
    colnames(chosen) <- make.unique(colnames(chosen))
    posterior::as_draws_matrix(chosen)
  })
}
