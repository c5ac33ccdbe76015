# A model, and the ways to get one.

eyam_load <- function(source, tables = NULL) {
  load_model(list(source = path.expand(source)), tables)
}

eyam_parse <- function(text, name = "model", tables = NULL) {
  load_model(list(text = paste(text, collapse = "\n"), name = name), tables)
}

load_model <- function(request, tables) {
  if (is.data.frame(tables) || sum(nzchar(names(tables))) < length(tables)) {
    fail_on_input('`tables` needs the names of the files that they stand for, as in list("contacts.csv" = contacts)')
  }
  request$tables <- if (length(tables) > 0) lapply(tables, csv)
  result <- ask("load", c(request, list(directory = getwd())))$result
  warn(result$warnings)
  structure(result$model, class = "eyam_model")
}

as_model <- function(model) {
  if (inherits(model, "eyam_model")) {
    return(model)
  }
  if (!is.character(model) || length(model) != 1) {
    fail_on_input("`model` needs a model from eyam_load() or eyam_parse(); that of a fit is its `$model`")
  }
  eyam_load(model)
}

print.eyam_model <- function(x, ...) {
  writeLines(sub("\\s+$", "", x$text))
  invisible(x)
}

summary.eyam_model <- function(object, ...) {
  eyam_check(object, ...)
}

simulate.eyam_model <- function(object, nsim = NULL, seed = NULL, ...) {
  given <- c(list(model = object, seed = seed, runs = nsim), list(...))
  do.call(eyam_simulate, given[!vapply(given, is.null, NA)])
}
