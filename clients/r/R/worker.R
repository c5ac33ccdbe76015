# The process `eyam worker`, whose Java class describes the protocol.

protocol <- 1L

state <- new.env(parent = emptyenv())

# The worker of this R process. One that a forked process has inherited is left to its parent.
current_worker <- function() {
  worker <- state$worker
  if (!is.null(worker) && worker$owner != Sys.getpid()) {
    state$others <- c(state$others, worker)
  } else if (!is.null(worker) && worker$process$is_alive()) {
    return(worker)
  }
  worker <- new.env(parent = emptyenv())
  worker$owner <- Sys.getpid()
  worker$requests <- 0L
  worker$log <- tempfile("eyam-")
  # In the package's folder no file can hide a built-in model, and no folder of the user's is held open.
  worker$process <- start_eyam("worker", stdin = "|", stderr = worker$log, wd = system.file(package = "eyam"))
  worker$input <- worker$process$get_input_connection()
  worker$output <- worker$process$get_output_connection()
  state$worker <- worker
  worker
}

# If the worker has gone, the reading finds that out and says why.
send <- function(worker, text) {
  bytes <- charToRaw(text)
  sent <- 0
  tryCatch(
    while (sent < length(bytes)) {
      piece <- bytes[seq.int(sent + 1, min(sent + 65536, length(bytes)))]
      left <- length(processx::conn_write(worker$input, piece))
      sent <- sent + length(piece) - left
      if (left > 0) {
        Sys.sleep(0.001)
      }
    },
    error = function(closed) NULL
  )
}

next_lines <- function(worker) {
  repeat {
    processx::poll(list(worker$output), 200L)
    lines <- processx::conn_read_lines(worker$output)
    # The last line of a worker that was killed may be cut short.
    if (!processx::conn_is_incomplete(worker$output)) {
      fail_on_ended(worker)
    }
    if (length(lines) > 0) {
      check_protocol(worker, lines)
      return(lines)
    }
  }
}

check_protocol <- function(worker, lines) {
  for (ready in lines[startsWith(lines, "0 ready ")]) {
    said <- jsonlite::parse_json(substring(ready, 9))
    if (said$protocol != protocol) {
      worker$process$kill()
      fail("worker", paste("this package cannot talk to Eyam", said$version))
    }
  }
}

fail_on_ended <- function(worker) {
  worker$process$wait(5000)
  status <- c(worker$process$get_exit_status(), NA)[[1]]
  worker$process$kill()
  how <- if (isTRUE(status < 0)) paste("was killed by signal", -status) else paste("ended with status", status)
  said <- utils::tail(readLines(worker$log, warn = FALSE), 20)
  message <- sprintf("Eyam's worker %s before it answered; the next call starts another", how)
  fail("worker", paste(c(paste0(message, if (length(said) > 0) ". It said:"), said), collapse = "\n"))
}

receive <- function(worker, mine, progress) {
  bytes <- paste0(mine, "bytes ")
  chunks <- list()
  repeat {
    lines <- next_lines(worker)
    content <- startsWith(lines, bytes)
    if (any(content)) {
      texts <- substr(lines[content], nchar(bytes) + 1, .Machine$integer.max)
      # Given a text, the decoder would first copy it.
      chunks <- c(chunks, lapply(texts, function(text) jsonlite::base64_dec(charToRaw(text))))
    }
    for (line in lines[!content & startsWith(lines, mine)]) {
      kind <- strsplit(substr(line, 1, 40), " ", fixed = TRUE)[[1]][[2]]
      payload <- jsonlite::parse_json(substr(line, nchar(mine) + nchar(kind) + 2, .Machine$integer.max))
      if (kind != "progress") {
        return(list(kind = kind, result = payload, bytes = as.raw(unlist(chunks))))
      }
      show_progress(progress, payload)
    }
  }
}

# The result of a request, and its bytes.
ask <- function(kind, request) {
  json <- jsonlite::toJSON(request, auto_unbox = TRUE, null = "null")
  worker <- current_worker()
  worker$requests <- worker$requests + 1L
  mine <- sprintf("%d ", worker$requests)
  progress <- new.env(parent = emptyenv())
  answer <- NULL
  on.exit({
    if (is.null(answer)) {
      send(worker, "\n0 cancel {}\n")
    }
    clear_progress(progress)
  })
  # The first line break ends any request that an interruption cut short.
  send(worker, paste0("\n", mine, kind, " ", enc2utf8(json), "\n"))
  answer <- receive(worker, mine, progress)
  if (length(answer$result$problems) > 0) {
    fail_on_input(answer$result$message, answer$result$problems)
  }
  if (answer$kind != "result") {
    fail("computation", c(answer$result$message, "the job was stopped")[[1]])
  }
  answer
}

.onUnload <- function(path) {
  if (identical(state$worker$owner, Sys.getpid())) {
    state$worker$process$kill()
  }
}
