# The floors of R/, which lint.R checks. A file's first word is its part, and a
# part may use only itself and the parts on lower floors.
floors <- list(
  "errors", "read", "network", "coins", c("run", "problem"), "draws",
  c("sample", "round", "paper", "plot", "file", "factory"), "survey"
)

# Each object of R/, with its file and the names that its code uses.
r_objects <- function() {
  do.call(c, lapply(list.files("R", full.names = TRUE), function(file) {
    code <- Filter(function(x) is.call(x) && x[[1]] == "<-", parse(file))
    lapply(code, function(x) {
      uses <- codetools::findGlobals(as.function(list(x[[3]])))
      list(name = as.character(x[[2]]), file = basename(file), uses = uses)
    })
  }))
}

floors_are_sound <- function() {
  objects <- r_objects()
  field <- function(name) vapply(objects, `[[`, "", name)
  part <- sub("-.*", "", field("file"))
  floor <- rep(seq_along(floors), lengths(floors))[match(part, unlist(floors))]
  faults <- lapply(seq_along(objects), function(i) {
    higher <- part != part[i] & floor >= floor[i]
    used <- which(field("name") %in% objects[[i]]$uses & higher)
    sprintf(
      "R/%s: %s may not use %s, of R/%s", objects[[i]]$file, objects[[i]]$name,
      field("name")[used], field("file")[used]
    )
  })
  faults <- c(
    unlist(faults),
    sprintf("R/%s is on no floor", unique(field("file")[is.na(floor)])),
    sprintf("%s is defined twice", field("name")[duplicated(field("name"))])
  )
  writeLines(faults)
  length(faults) == 0
}
