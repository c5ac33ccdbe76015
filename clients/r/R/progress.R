# One line of messages, which is rewritten. The note that a job will be long gets a line of its own.

show_progress <- function(line, progress) {
  wanted <- getOption("eyam.progress")
  if (isFALSE(wanted) || progress$seconds < 0.7) {
    return()
  }
  if (nzchar(progress$notice) && is.null(line$noted)) {
    line$noted <- TRUE
    clear_progress(line)
    message("note: ", progress$notice)
  }
  if (isTRUE(wanted) || interactive()) {
    line$width <- max(line$width, min(nchar(progress$text), 78))
    message("\r", formatC(substr(progress$text, 1, 78), width = -line$width), appendLF = FALSE)
  }
}

clear_progress <- function(line) {
  if (!is.null(line$width)) {
    message("\r", strrep(" ", line$width), "\r", appendLF = FALSE)
    line$width <- NULL
  }
}
