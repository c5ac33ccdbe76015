# The life of the Java process.

skip_on_os("windows")

worker_pid <- function() {
  eyam_models()
  state$worker$process$get_pid()
}

start_of <- function(size) {
  eyam_simulate("sir", set = c(S = size), until = 1)$tables$path$S[1]
}

# Starts a job of hours, and sends a signal as soon as it shows its progress.
signal_during_a_job <- function(pid, signal) {
  force(pid)
  before <- options(eyam.progress = TRUE)
  on.exit(options(before))
  sent <- FALSE
  withCallingHandlers(eyam_simulate("sir", method = "ssa", runs = 1e9, seed = 1), message = function(progress) {
    if (!sent) {
      sent <<- TRUE
      tools::pskill(pid, signal)
    }
    invokeRestart("muffleMessage")
  })
}

test_that("an interrupt cancels the job and keeps the worker", {
  before <- worker_pid()
  expect_true(tryCatch(signal_during_a_job(Sys.getpid(), tools::SIGINT), interrupt = function(stopped) TRUE))
  expect_equal(start_of(5), 5)
  expect_equal(worker_pid(), before)
})

test_that("a killed worker is an error, and is started again for old models and reports", {
  runs <- simulate(decay, 5, method = "ssa", until = 3)
  files <- tempfile(fileext = c(".svg", ".svg", ".rds"))
  eyam_save(runs, files[1])
  saveRDS(runs, files[3])
  expect_error(signal_during_a_job(worker_pid(), tools::SIGKILL), "signal 9", class = "eyam_worker_error")
  eyam_save(readRDS(files[3]), files[2])
  expect_identical(readLines(files[2]), readLines(files[1]))
})

test_that("forked processes get their own answers", {
  before <- worker_pid()
  expect_equal(unlist(parallel::mclapply(1:8, start_of, mc.cores = 2)), 1:8)
  expect_equal(worker_pid(), before)
})

test_that("without Java it says how to get one", {
  before <- Sys.getenv("JAVA_HOME")
  on.exit(Sys.setenv(JAVA_HOME = before))
  Sys.setenv(JAVA_HOME = tempdir())
  expect_error(find_java(), "has no bin/java.*adoptium", class = "eyam_worker_error")
})

test_that("the workbench is served", {
  expect_message(process <- eyam_serve("sir", port = 0, no_browser = TRUE), "http://127.0.0.1")
  expect_true(process$kill())
})
