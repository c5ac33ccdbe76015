\name{eyam_load}
\alias{eyam_load}
\alias{eyam_parse}
\alias{eyam}
\alias{eyam-package}
\alias{print.eyam_model}
\alias{summary.eyam_model}
\alias{simulate.eyam_model}
\title{Read a model}
\description{
\code{eyam_load} reads a \file{.eyam} file, an SBML file or one of the built-in models, which
\code{\link{eyam_models}} lists. \code{eyam_parse} reads a text, whose files are found from the working directory.
Each command of Eyam is then a function, such as \code{\link{eyam_simulate}} and \code{\link{eyam_fit}}.
}
\usage{
eyam_load(source, tables = NULL)
eyam_parse(text, name = "model", tables = NULL)
\method{simulate}{eyam_model}(object, nsim = NULL, seed = NULL, ...)
}
\arguments{
\item{source}{The file, or the built-in model's name.}
\item{tables}{A list of data frames or matrices that stand for files which the model names, under those names.}
\item{text}{The model, as one string or as its lines.}
\item{name}{What messages and reports call it.}
\item{object}{A model.}
\item{nsim}{The number of runs.}
\item{seed}{The seed of Eyam's random numbers, which \code{set.seed} does not reach. By default one is drawn, and
  reported as \code{run$seed}.}
\item{...}{Further arguments of \code{\link{eyam_simulate}}.}
}
\details{
The first call starts a Java process, which ends with R. It needs Java 17 or later, on the \env{PATH} or in
\env{JAVA_HOME}. Long jobs show their progress in an interactive session, and \code{options(eyam.progress = )}
overrules that.
}
\value{A model, which has a \code{name} and a \code{text}. \code{simulate} gives an \link{eyam_report}.}
\examples{
model <- eyam_load("sir")
runs <- simulate(model, nsim = 100, seed = 1, method = "ssa", every = 1, set = c(beta = 0.6))
head(runs$tables$summary)
}
