% ClientsTest writes this file from the description of the options.
\name{eyam_serve}
\alias{eyam_serve}
\title{Open the workbench in a browser}
\description{Open the workbench in a browser.}
\usage{
eyam_serve(
  model = NULL,
  ...,
  start = NULL,
  unit = NULL,
  port = NULL,
  no_browser = FALSE
)
}
\arguments{
\item{model}{The model to open. Default: the gallery.}
\item{...}{Not used. The arguments after it are given by their whole names.}
\item{start}{The date of time 0. Default: from the model or the data.}
\item{unit}{The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week, month,
  year.}
\item{port}{The port, or 0 for any. Default: the first free one from 1666.}
\item{no_browser}{Print the address, but open no browser.}
}
\value{Invisibly, the process, whose \code{$kill()} ends it.}
