# Arguments as the worker takes them: texts, lists and maps of texts, and CSV.

# The arguments of a call that are neither NULL nor FALSE. The worker names what is wrong with those in the dots.
arguments_of <- function(frame, ...) {
  dots <- list(...)
  if (sum(nzchar(names(dots))) < length(dots)) {
    fail_on_input("give each option by its name, as in `runs = 100`")
  }
  formal <- setdiff(names(frame), "...")
  given <- mget(formal, envir = frame)
  for (name in formal[vapply(given, is.symbol, NA)]) {
    fail_on_input(sprintf("the argument `%s` is needed", name))
  }
  given <- c(given, dots)
  given[!vapply(given, function(value) is.null(value) || isFALSE(value), NA)]
}

# The shortest digits that give the number back.
number_text <- function(numbers) {
  text <- sprintf("%.15g", numbers)
  inexact <- which(is.finite(numbers))
  inexact <- inexact[as.numeric(text[inexact]) != numbers[inexact]]
  text[inexact] <- sprintf("%.17g", numbers[inexact])
  text
}

cell_text <- function(values) {
  if (inherits(values, "difftime")) {
    fail_on_input("a difftime must be a plain number in the model's unit, as from `as.numeric(x, units = \"days\")`")
  }
  if (inherits(values, "POSIXt")) {
    text <- format(values, "%Y-%m-%dT%H:%M:%S")
    return(if (all(endsWith(text, "T00:00:00"), na.rm = TRUE)) substr(text, 1, 10) else text)
  }
  if (is.numeric(values) || is.logical(values)) number_text(as.double(values)) else enc2utf8(as.character(values))
}

is_defined <- function(values) {
  (is.null(values) || is.atomic(values) || is.list(values)) && !anyNA(values) && !any(is.infinite(unlist(values)))
}

as_text <- function(name, values) {
  if (is.list(values) && !inherits(values, "POSIXt")) {
    return(as.character(unlist(lapply(values, as_text, name = name))))
  }
  if (!is_defined(values)) {
    fail_on_input(sprintf("`%s` needs finite numbers, dates or texts", name))
  }
  cell_text(values)
}

# An argument that is not a table.
plain <- function(name, value) {
  if (isTRUE(value)) {
    return(TRUE)
  }
  keys <- names(value)
  if (is.null(keys)) {
    text <- as_text(name, value)
    return(if (name %in% c("out", "data", "file", "draws", "checkpoint")) path.expand(text) else text)
  }
  if (!all(nzchar(keys))) {
    fail_on_input(sprintf("give each value of `%s` a name, or none", name))
  }
  sapply(unique(keys), function(key) as_text(name, value[keys == key]), simplify = FALSE)
}

quoted <- function(text) {
  paste0('"', gsub('"', '""', text, fixed = TRUE), '"')
}

csv_column <- function(values) {
  text <- cell_text(values)
  text <- if (is.character(values) || is.factor(values)) quoted(text) else text
  text[is.na(values)] <- ""
  text
}

# A table in memory. Its row names are a column unless they are numbers, and so are a vector's names and the
# times of a time series.
csv <- function(table) {
  if (stats::is.ts(table)) {
    table <- data.frame(time = as.double(stats::time(table)), as.data.frame(table), check.names = FALSE)
  }
  heading <- !is.matrix(table) || !is.null(colnames(table))
  bare <- is.atomic(table) && length(dim(table)) < 2
  labels <- if (bare) names(table) else rownames(table)
  columns <- as.list(as.data.frame(unclass(table), check.names = FALSE))
  if (!all(grepl("^[0-9.]+$", labels)) || ((bare || is.matrix(table)) && !is.null(labels))) {
    columns <- c(list(labels), columns)
  }
  rows <- do.call(paste, c(unname(lapply(columns, csv_column)), sep = ","))
  paste0(c(if (heading) paste(quoted(enc2utf8(names(columns))), collapse = ","), rows), "\n", collapse = "")
}
