# Eyam's errors and warnings, which ?eyam_conditions describes.

fail <- function(kind, message, ...) {
  stop(errorCondition(message, ..., class = c(sprintf("eyam_%s_error", kind), "eyam_error")))
}

fail_on_input <- function(message, problems = list(list(message = message))) {
  column <- function(name, absent) vapply(problems, function(one) c(one[[name]], absent)[[1]], absent)
  table <- data.frame(
    message = column("message", NA_character_),
    source = column("source", NA_character_),
    line = column("line", NA_integer_),
    column = column("column", NA_integer_),
    length = column("length", NA_integer_)
  )
  fail("input", message, problems = table)
}

warn <- function(messages) {
  for (message in messages) {
    warning(warningCondition(message, class = "eyam_warning"))
  }
}
