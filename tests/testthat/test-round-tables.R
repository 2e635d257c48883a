counts <- margin.table(HairEyeColor, 1:2)

test_that("a table's own totals add up, wherever they stand", {
  cells <- seeded(random_round(counts, base = 5))
  for (way in list(1, 2, 1:2)) {
    rounded <- expect_guess(random_round, addmargins(counts, way), base = 5)
    expect_equal(rounded, addmargins(cells, way))
  }
  turn <- c(5, 1:4)
  bare <- unname(unclass(addmargins(counts)))[turn, turn]
  expect_equal(
    expect_guess(random_round, bare, base = 5),
    unname(unclass(addmargins(cells)))[turn, turn]
  )
  many <- quietly(random_round(addmargins(HairEyeColor), base = 5, n = 3))
  expect_equal(c(many[, , , 2]), c(addmargins(many[1:4, 1:4, 1:2, 2])))
  vector <- expect_guess(
    random_round, c(a = 0.26, b = 0.57, Total = 0.83), base = 0.1
  )
  expect_equal(vector[[3]], sum(vector[1:2]))
  expect_silent(random_round(bare, base = 5, totals = FALSE))
  expect_silent(random_round(matrix(c(0.5, 0.3, 0.2), 9, 3, byrow = TRUE)))
  expect_input_error(random_round(counts, totals = TRUE), "no line")
})

test_that("a data frame keeps its labels and its class", {
  wide <- data.frame(zone = c("a", "b"), u = c(1.5, 2.5), v = c(3.5, 0.5))
  cells <- seeded(random_round(as.matrix(wide[-1])))
  for (as in c(identity, tibble::as_tibble, data.table::as.data.table)) {
    expect_equal(seeded(random_round(as(wide))), as(data.frame(wide[1], cells)))
  }
  wide$zone <- 2021:2022
  expect_identical(expect_guess(random_round, wide, base = 5)$zone, 2021:2022)
  long <- as.data.frame(HairEyeColor)
  draws <- seeded(random_round(long, ~ Hair + Eye, base = 5, n = 200))
  expect_identical(draws[[7]][1:3], long[1:3])
  expect_rounding(sapply(draws, `[[`, "Freq"), long$Freq, long[1:2], 5)
})

test_that("an array keeps the margins asked for, or as many as it can", {
  set.seed(1)
  expect_margins <- function(x, margins, ...) {
    groupings <- lapply(margins, function(way) c(slice.index(x, way)))
    rounded <- quietly(random_round(x, base = 5, n = 500, ...))
    expect_rounding(rounded, x, groupings, 5)
  }
  expect_margins(HairEyeColor, list(1, 1:2, 3, 2:3))
  expect_margins(Titanic, list(1, 1:2, 1:3, 4, 3:4, 2:4))
  expect_margins(
    HairEyeColor, list(1:2, c(1, 3)),
    keep = list(c("Hair", "Eye"), c("Hair", "Sex"))
  )
  expect_guess(
    random_round, HairEyeColor, base = 5, text = "4 sets of subtotals"
  )
  expect_input_error(
    random_round(HairEyeColor, keep = list(1, 2, 3)), "`Hair`, `Eye`, `Sex`"
  )
  expect_input_error(random_round(HairEyeColor, keep = "Age"), "\"Age\"")
})
