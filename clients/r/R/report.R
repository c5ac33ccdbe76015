# The result of a job.

# The worker sends every column as doubles, with a kind that says what they mean.
decode <- function(column, numbers) {
  switch(
    column$kind,
    text = as.character(unlist(column$levels))[numbers + 1],
    boolean = numbers == 1,
    date = .Date(numbers / 86400),
    datetime = .POSIXct(numbers, "UTC"),
    numbers
  )
}

read_columns <- function(source, columns, rows) {
  read <- lapply(columns, function(column) {
    numbers <- readBin(source, "double", rows, endian = "little")
    if (anyNA(numbers)) {
      numbers[is.na(numbers)] <- NA
    }
    decode(column, numbers)
  })
  stats::setNames(read, vapply(columns, `[[`, "", "name"))
}

# In the layout that the package posterior reads.
posterior_layout <- function(draws) {
  numbering <- list(.chain = as.integer(draws[[1]]), .iteration = as.integer(draws[[2]]), .draw = seq_len(nrow(draws)))
  list2DF(c(as.list(draws)[-(1:2)], numbering))
}

new_report <- function(answer) {
  result <- answer$result
  source <- rawConnection(answer$bytes)
  on.exit(close(source))
  values <- read_columns(source, result$values, 1)
  tables <- lapply(result$tables, function(table) list2DF(read_columns(source, table$columns, table$rows)))
  names(tables) <- vapply(result$tables, `[[`, "", "name")
  fit <- answer$job$command == "fit"
  if (fit && !is.null(tables[["draws"]])) {
    tables$draws <- posterior_layout(tables$draws)
  }
  model <- result$model
  model$tables <- answer$job$model$tables
  structure(
    list(
      title = result$title,
      values = values,
      tables = tables,
      notes = result$notes,
      warnings = as.character(result$warnings),
      run = result$run,
      model = if (!is.null(model)) structure(model, class = "eyam_model")
    ),
    job = answer$job,
    digest = result$digest,
    printed = result$printed,
    class = c(if (fit) "eyam_fit", "eyam_report")
  )
}

print_report <- function(report, tables, rows, ...) {
  cat(report$title, "\n", sep = "")
  if (length(report$values) > 0) {
    writeLines(c("", paste0(format(names(report$values)), "  ", vapply(report$values, format, ""))))
  }
  for (name in tables) {
    table <- report$tables[[name]]
    cat("\n", name, "\n", sep = "")
    print(utils::head(table, rows), row.names = FALSE, ...)
    if (nrow(table) > rows) {
      cat("and", format(nrow(table) - rows, big.mark = ","), "more rows\n")
    }
  }
  others <- setdiff(names(report$tables), tables)
  if (length(others) > 0) {
    cat("\nOther tables: ", paste(others, collapse = ", "), "\n", sep = "")
  }
  cat(sprintf("\nWarning: %s\n", report$warnings), sep = "")
}

print.eyam_report <- function(x, ...) {
  if (is.null(attr(x, "printed"))) {
    print_report(x, utils::head(names(x$tables), 1), if (inherits(x, "eyam_fit")) 50 else 10, ...)
  } else {
    cat(attr(x, "printed"))
  }
  invisible(x)
}

summary.eyam_report <- function(object, ...) {
  structure(unclass(object), class = "summary.eyam_report")
}

print.summary.eyam_report <- function(x, ...) {
  print_report(x, names(x$tables), 20, ...)
  cat(sprintf("\n%s\n%s\n", names(x$notes), unlist(x$notes)), sep = "")
  invisible(x)
}

as.data.frame.eyam_report <- function(x, ...) {
  if (length(x$tables) > 0) x$tables[[1]] else list2DF(x$values)
}

plot.eyam_report <- function(x, ...) {
  bytes <- render(x, arguments_of(emptyenv(), ...), picture = "png")
  if (length(bytes) == 0) {
    fail_on_input("this job has no figure to draw")
  }
  picture <- png::readPNG(bytes, native = TRUE)
  margins <- graphics::par(mar = c(0, 0, 0, 0))
  on.exit(graphics::par(margins))
  graphics::plot.new()
  graphics::plot.window(c(0, ncol(picture)), c(0, nrow(picture)), asp = 1, xaxs = "i", yaxs = "i")
  graphics::rasterImage(picture, 0, 0, ncol(picture), nrow(picture))
  invisible(x)
}

logLik.eyam_report <- function(object, ...) {
  value <- object$values[["log_likelihood"]]
  if (is.null(value) || is.na(value)) {
    fail_on_input("this report has no log-likelihood; score or fit a model whose `observe` lines name a distribution")
  }
  structure(value, df = NROW(object$tables[["estimates"]]), nobs = nobs(object), class = "logLik")
}

nobs.eyam_report <- function(object, ...) {
  c(object$values[["observations"]], NA)[[1]]
}
