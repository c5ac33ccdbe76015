# Finds Java, and starts Eyam.

oldest_java <- 17

fail_on_java <- function(fault) {
  advice <- paste(
    "Eyam needs a Java runtime, version",
    oldest_java,
    "or later. Install one from https://adoptium.net, or with `conda install -c conda-forge openjdk`,",
    "`apt install default-jre` or `brew install --cask temurin`.",
    "If you have one that is not on the PATH, set JAVA_HOME to its folder."
  )
  fail("worker", paste0(fault, ". ", advice))
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  java <- unname(Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java"))
  if (!nzchar(java)) {
    fail_on_java(if (nzchar(home)) sprintf("JAVA_HOME is %s, which has no bin/java", home) else "Java is missing")
  }
  # This answers without starting a JVM.
  said <- suppressWarnings(system2(java, "-fullversion", stdout = TRUE, stderr = TRUE))
  version <- unlist(regmatches(said, regexec('version "(([0-9]+)[^"]*)"', said)))
  if (length(version) == 0) {
    fail_on_java(paste(java, "does not start"))
  }
  if (as.integer(version[[3]]) < oldest_java) {
    fail_on_java(paste(java, "is Java", version[[2]]))
  }
  java
}

words_of <- function(variable) {
  scan(text = Sys.getenv(variable), what = "", quiet = TRUE)
}

# The words that come before a command's name. The variable EYAM_COMMAND replaces them.
eyam_command <- function() {
  if (nzchar(Sys.getenv("EYAM_COMMAND"))) {
    return(words_of("EYAM_COMMAND"))
  }
  home <- system.file("java", package = "eyam")
  if (!file.exists(file.path(home, "eyam.jar"))) {
    fail("worker", "the package has no jars; install it again")
  }
  # Java refuses two garbage collectors.
  given <- Sys.getenv(c("EYAM_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"))
  c(
    find_java(),
    paste0("@", file.path(home, "jvm.options")),
    if (!any(grepl("-XX:\\+Use\\w*GC", given))) "-XX:+UseSerialGC",
    words_of("EYAM_JAVA_OPTS"),
    "-jar",
    file.path(home, "eyam.jar")
  )
}

start_eyam <- function(words, ...) {
  command <- eyam_command()
  environment <- Sys.getenv()
  if (Sys.info()[["sysname"]] == "Linux") {
    # Java spells file names in the locale's encoding, which under C is ASCII.
    environment[["LC_ALL"]] <- "C.UTF-8"
    # R adds the libraries of the Java that it was built with, which another Java must not load.
    libraries <- strsplit(Sys.getenv("LD_LIBRARY_PATH"), ":", fixed = TRUE)[[1]]
    environment[["LD_LIBRARY_PATH"]] <- paste(libraries[!grepl("/server/?$", libraries)], collapse = ":")
  }
  tryCatch(
    processx::process$new(
      command[[1]],
      c(command[-1], words),
      stdout = "|",
      env = c(unclass(environment)),
      encoding = "UTF-8",
      windows_hide_window = TRUE,
      ...
    ),
    error = function(failure) fail("worker", paste("Eyam cannot be started with", command[[1]]))
  )
}

# The workbench is a process of its own, since it opens a port and the worker does not.
serve <- function(given) {
  words <- "serve"
  for (name in names(given)) {
    flag <- if (name != "model") paste0("--", gsub("_", "-", name, fixed = TRUE))
    words <- c(words, flag, if (!isTRUE(given[[name]])) as_text(name, given[[name]]))
  }
  process <- start_eyam(words, stderr = "2>&1")
  said <- character()
  while (process$is_incomplete_output()) {
    process$poll_io(200)
    said <- c(said, process$read_output_lines())
    if (any(startsWith(said, "http"))) {
      # It would end once nothing referred to it.
      state$others <- c(state$others, process)
      message("The workbench is running at ", said[startsWith(said, "http")][[1]])
      return(invisible(process))
    }
  }
  fail_on_input(sub("^error: ", "", paste(said, collapse = "\n")))
}
