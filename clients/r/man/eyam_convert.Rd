% ClientsTest writes this file from the description of the options.
\name{eyam_convert}
\alias{eyam_convert}
\title{Convert a model to or from SBML}
\description{Convert a model to or from SBML.}
\usage{
eyam_convert(
  model,
  ...,
  set = NULL,
  start = NULL,
  unit = NULL,
  out = NULL
)
}
\arguments{
\item{model}{A model from \code{eyam_load} or \code{eyam_parse}, or a name for \code{eyam_load}.}
\item{...}{Not used. The arguments after it are given by their whole names.}
\item{set}{Set a parameter or the initial value of a state. Give a named list or vector, or texts such as NAME=VALUE.}
\item{start}{The date of time 0. Default: from the model or the data.}
\item{unit}{The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week, month,
  year.}
\item{out}{The file to write. Its extension is eyam, or xml or sbml for SBML. Give one or several.}
}
\value{The paths, invisibly.}
