# Puts Eyam's jars into inst/java. In a clone Maven builds them, unless EYAM_PACKAGE names the zip that it has built.
# `configure` runs this, and so do remotes and pak. Run it yourself, in this folder, before `R CMD build`.

built_package <- function() {
  if (!nzchar(Sys.which("mvn"))) {
    stop("building from source needs Maven and a JDK (17 or later); install them, or use a tarball", call. = FALSE)
  }
  version <- read.dcf("DESCRIPTION", "Version")
  here <- setwd("../..")
  on.exit(setwd(here))
  words <- c("-B", "-q", "-Dmaven.test.skip=true", "-pl", "eyam-dist", "-am", "clean", "package")
  if (system2(Sys.which("mvn"), words) != 0) {
    stop("Maven could not build Eyam", call. = FALSE)
  }
  normalizePath(sprintf("eyam-dist/target/eyam-%s.zip", version))
}

put_jars <- function(package) {
  unpacked <- tempfile()
  utils::unzip(package, exdir = unpacked)
  wanted <- file.path(dir(unpacked, full.names = TRUE), c("eyam.jar", "lib", "bin/jvm.options", "licenses", "LICENSE"))
  unlink("inst/java", recursive = TRUE)
  dir.create("inst/java", recursive = TRUE)
  stopifnot(file.copy(wanted, "inst/java", recursive = TRUE))
}

if (nzchar(Sys.getenv("EYAM_PACKAGE"))) {
  put_jars(Sys.getenv("EYAM_PACKAGE"))
} else if (file.exists("../../eyam-dist/pom.xml")) {
  put_jars(built_package())
} else if (!file.exists("inst/java/eyam.jar")) {
  stop(
    "this copy of the package has no jars; in a clone of Eyam, run `Rscript bootstrap.R` in clients/r before ",
    "`R CMD build`, or install with `R CMD INSTALL clients/r`",
    call. = FALSE
  )
}
