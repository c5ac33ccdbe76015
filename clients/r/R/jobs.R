# Makes a job of a function's arguments, and runs it.

is_table <- function(value) {
  is.list(value) || is.matrix(value) || inherits(value, c("ts", "draws"))
}

# A fit's draws, or any in a layout of the package posterior, without the columns that number them.
draws_table <- function(draws) {
  if (inherits(draws, "eyam_report")) {
    draws <- draws_of(draws)
  } else if (inherits(draws, "draws")) {
    draws <- posterior::as_draws_df(draws)
  }
  draws <- as.data.frame(draws)
  draws[!names(draws) %in% c(".chain", ".iteration", ".draw")]
}

job_of <- function(command, given) {
  job <- list(command = command, directory = getwd())
  for (name in names(given)) {
    value <- given[[name]]
    if (name == "model" || inherits(value, "eyam_model")) {
      job$model <- unclass(as_model(value))
    } else if (name %in% c("data", "file", "draws") && is_table(value)) {
      job$tables <- list(data.frame = csv(if (name == "draws") draws_table(value) else value))
      job$arguments <- c(job$arguments, stats::setNames(list("data.frame"), name))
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
