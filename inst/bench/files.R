# read_edges() on a million clean rows, against data.table's fread().

file_row <- function(label) {
  file <- tempfile(fileext = ".csv")
  on.exit(unlink(file))
  ends <- replicate(2, label(sample(1e5, 1e6, TRUE)), simplify = FALSE)
  data.table::fwrite(
    list(from = ends[[1]], to = ends[[2]], p = stats::runif(1e6)), file
  )
  ours <- function(file) coinflow::read_edges(file)
  theirs <- function(file) data.table::fread(file)
  data.frame(
    time = median_ratio(function() seconds(ours(file)) / seconds(theirs(file))),
    memory = peak_bytes(ours, file) / peak_bytes(theirs, file)
  )
}

reading <- function() {
  rbind(
    "nodes that are numbers" = file_row(identity),
    "nodes that are names" = file_row(function(id) paste0("stop ", id))
  )
}
