# Makes a job of a function's arguments, and runs it.

is_table <- function(value) {
  is.list(value) || is.matrix(value) || inherits(value, c("ts", "draws"))
}

# Draws in any layout of the package posterior, without the columns that number them.
draws_table <- function(draws) {
  draws <- as.data.frame(if (inherits(draws, "draws")) posterior::as_draws_df(draws) else draws)
  draws[!names(draws) %in% c(".chain", ".iteration", ".draw")]
}

# A table's text, under the name that messages give it.
table_file <- function(name, table) {
  if (inherits(table, "eyam_report")) {
    # As a fit's JSON, so that draws are not taken onto another calendar.
    fit <- list(tables = list(draws = draws_table(draws_of(table))), run = table$run)
    return(list(report.json = as.character(jsonlite::toJSON(fit, auto_unbox = TRUE, digits = I(17)))))
  }
  list(data.frame = csv(if (name == "draws") draws_table(table) else table))
}

job_of <- function(command, given) {
  job <- list(command = command, directory = getwd())
  for (name in names(given)) {
    value <- given[[name]]
    if (name == "model" || inherits(value, "eyam_model")) {
      job$model <- unclass(as_model(value))
    } else if (name %in% c("data", "file", "draws") && is_table(value)) {
      job$tables <- table_file(name, value)
      job$arguments <- c(job$arguments, stats::setNames(list(names(job$tables)), name))
    } else {
      job$arguments <- c(job$arguments, stats::setNames(list(plain(name, value)), name))
    }
  }
  job
}

ask_job <- function(command, given) {
  job <- job_of(command, given)
  answer <- ask("run", job)
  warn(answer$result$warnings)
  c(answer, list(job = job))
}

run_job <- function(command, given) {
  new_report(ask_job(command, given))
}

# Asks for a report's figures or files.
render <- function(report, given, ...) {
  request <- list(
    job = attr(report, "job"),
    digest = attr(report, "digest"),
    seed = if (!is.null(report$run$seed)) number_text(as.double(report$run$seed)),
    arguments = job_of("", given)$arguments,
    directory = getwd(),
    ...
  )
  ask("render", request)$bytes
}

save_file <- function(x, path, given) {
  given <- given[!names(given) %in% c("x", "path")]
  if (inherits(x, "eyam_report")) {
    render(x, given, out = path.expand(path))
  } else {
    ask_job("convert", c(list(model = x, out = path), given))
  }
  invisible(path)
}
