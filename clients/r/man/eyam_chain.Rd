% ClientsTest writes this file from the description of the options.
\name{eyam_chain}
\alias{eyam_chain}
\title{Find a Markov chain's classes, stationary distribution and absorption times}
\description{Find a Markov chain's classes, stationary distribution and absorption times.}
\usage{
eyam_chain(
  file,
  ...,
  set = NULL,
  start = NULL,
  unit = NULL,
  steps = NULL,
  until = NULL,
  every = NULL,
  times = NULL,
  path = NULL,
  method = NULL,
  dt = NULL,
  format = NULL,
  table = NULL,
  out = NULL,
  figure = NULL,
  title = NULL,
  x_label = NULL,
  y_label = NULL,
  x_range = NULL,
  y_range = NULL,
  log_y = FALSE,
  hide = NULL,
  size = NULL
)
}
\arguments{
\item{file}{A transition matrix, a generator matrix or a small model. A data frame may stand for the file.}
\item{...}{Not used. The arguments after it are given by their whole names.}
\item{set}{Set a parameter or the initial value of a state. Give a named list or vector, or texts such as NAME=VALUE.}
\item{start}{The initial state. For a model, a date here is the date of time 0. Default: the first state.}
\item{unit}{The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week, month,
  year.}
\item{steps}{Give the distribution after each of N steps.}
\item{until}{Give the distribution up to this time.}
\item{every}{With \code{until}, the time between the distributions. Default: a round step that gives 100 to 500 rows.}
\item{times}{Give the distribution at exactly these times, instead of \code{until} and \code{every}. Give one or
  several.}
\item{path}{Give the probability of this sequence of states, given the first. Give one or several.}
\item{method}{The method whose Markov chain is solved. Choices: ssa, dtmc, chain-binomial. Default: ssa for a model.}
\item{dt}{The time step of a discrete-time method.}
\item{format}{Print the report as the command would, as text, csv or json.}
\item{table}{The table to print. Default: for csv, the first.}
\item{out}{Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.}
\item{figure}{Draw this figure. JSON lists the names. Default: all. Give one or several.}
\item{title}{The figure's title, or a heading over several.}
\item{x_label}{The label of the horizontal axis.}
\item{y_label}{The label of the vertical axis.}
\item{x_range}{The ends of the horizontal axis, as numbers or dates. Give its two ends.}
\item{y_range}{The ends of the vertical axis. Give its two ends.}
\item{log_y}{Make the vertical axis logarithmic.}
\item{hide}{Leave out the series that has this name in a legend. Give one or several.}
\item{size}{The picture's size in mm, cm, in or px, as in 85x60mm.}
}
\value{An \link{eyam_report}.}
