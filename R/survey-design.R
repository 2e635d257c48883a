#' A sample as a design for the survey package
#'
#' Gives one draw of [sample_subset()] to [survey::svydesign()], with all that
#' is needed for a right standard error. Take-all units add no variance.
#'
#' Where the [joint_probabilities()] are known, and the sample has at most 3,000
#' items, the variance is Yates and Grundy's unbiased estimate (under
#' [at_most()], Horvitz and Thompson's). Otherwise it is Brewer's approximation
#' (under `at_most()`, the variance of Poisson sampling, which errs high), and a
#' message says so.
#'
#' A stratum with just one sampled item that was not certain says nothing of its
#' own variance. Such strata are pooled, which errs high, and a warning says so.
#' A single one is pooled with the smallest other stratum.
#'
#' @inheritParams flow_paths
#' @param x Draws from [sample_subset()], whose chances were numbers or
#'   [proportional_to()] weights.
#' @param exact `TRUE` or `FALSE`. `FALSE` asks for the approximation.
#' @return A `survey.design`. Its variables are the sample's rows of `items`,
#'   with their chances as `.p`. To add what you then measure, use [update()].
#' @examplesIf requireNamespace("survey", quietly = TRUE)
#' draw <- sample_subset(
#'   proportional_to("Population"),
#'   items = as.data.frame(state.x77), size = 15, method = "sampford"
#' )
#' survey::svytotal(~ I(Population * Income), as_svydesign(draw))
#' @export
as_svydesign <- function(x, draw = 1, ..., exact = TRUE) {
  check_call(...)
  check_installed("survey", "for a survey design")
  network <- check_kind(check_draws(x), "subset")$network
  chosen <- chosen_edges(x, draw)
  if (any(is.null(x$p), is_wide_network(network), length(chosen) < 2)) {
    abort_input(
      "A design needs two items or more, known chances and a capacity of 1.",
      "Give the sampler numbers, or proportional_to() weights."
    )
  }
  data <- as.data.frame(rows_of(item_columns(network), chosen))
  p <- data$.p <- x$p[chosen]
  asked <- read_flag(exact, "exact")
  exact <- asked && has_known_law(x) && length(chosen) <= limits$design_pairs
  if (asked && !exact) {
    say_approximate(x)
  }
  # Take-all units make a stratum of their own, number 0.
  stratum <- network$from[chosen] * (p < 1)
  pooled <- if (!is_bounded(network)) pool_lonely(stratum, network)
  design <- within_memory(if (!is.null(pooled) && sum(p < 1) > 1) {
    fixed_size_design(x, chosen, data, exact, stratum, pooled)
  } else {
    pps <- if (exact) {
      survey::ppsmat(exact_pairs(x, chosen), 0)
    } else {
      survey::poisson_sampling(p)
    }
    survey::svydesign(~1, probs = ~.p, data = data, pps = pps)
  })
  design$call <- match.call()
  design
}

say_approximate <- function(x) {
  rlang::inform(class = "coinflow_message", c(
    sprintf(
      "The variance is %s approximation, since %s.",
      if (is_bounded(x$network)) "a Poisson" else "Brewer's",
      if (has_known_law(x)) {
        "the sample is so large"
      } else {
        "this method's pairs have no formula"
      }
    ),
    i = to_state(exact = FALSE)
  ))
}

fixed_size_design <- function(x, chosen, data, exact, stratum, pooled) {
  p <- data$.p
  if (!exact) {
    return(
      survey::svydesign(
        ~1, strata = pooled, fpc = ~.p, data = data, pps = "brewer"
      )
    )
  }
  pairs <- exact_pairs(x, chosen)
  pool <- which(pooled < 0)
  if (length(pool) > 1) {
    # The pairs' chances that would give Brewer's estimate.
    apart <- outer(stratum[pool], stratum[pool], "!=")
    brewer <- outer(1 - p[pool], 1 - p[pool], "+") / (2 * (length(pool) - 1))
    pairs[pool, pool] <- pairs[pool, pool] / (1 + apart * brewer)
  }
  # By default ppsmat() would drop the small terms, which are most of them.
  survey::svydesign(
    ~1, probs = ~.p, data = data, pps = survey::ppsmat(pairs, tolerance = 0),
    variance = "YG"
  )
}

# The strata, with -1 for those that are pooled.
pool_lonely <- function(stratum, network) {
  sizes <- tabulate(stratum)
  lonely <- which(sizes == 1)
  if (length(lonely) == 0) {
    return(stratum)
  }
  others <- which(sizes > 1)
  pool <- c(lonely, if (length(lonely) == 1) others[which.min(sizes[others])])
  warn_coinflow(
    sprintf(
      "Only one item that was not certain was drawn from %s.",
      if (is.null(network[["strata"]])) {
        "the frame"
      } else {
        listed(lonely, function(v) describe_node(network, v))
      }
    ),
    c(
      if (length(pool) > 1) {
        "Strata are pooled for the variance, which errs high."
      },
      "Draw two such items from each, for a variance with no bias."
    )
  )
  replace(stratum, stratum %in% pool, -1)
}
