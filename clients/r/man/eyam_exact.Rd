% ClientsTest writes this file from the description of the options.
\name{eyam_exact}
\alias{eyam_exact}
\title{Compute exact probabilities from the master equation, without sampling}
\description{Compute exact probabilities from the master equation, without sampling.}
\usage{
eyam_exact(
  model,
  question,
  ...,
  set = NULL,
  start = NULL,
  unit = NULL,
  of = NULL,
  when = NULL,
  method = NULL,
  dt = NULL,
  until = NULL,
  every = NULL,
  times = NULL,
  error = NULL,
  max_states = NULL,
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
\item{model}{A model from \code{eyam_load} or \code{eyam_parse}, or a name for \code{eyam_load}.}
\item{question}{What to compute. Each question has its own \code{help}. Choices: transient, final, stationary,
  quasi-stationary, hitting.}
\item{...}{Not used. The arguments after it are given by their whole names.}
\item{set}{Set a parameter or the initial value of a state. Give a named list or vector, or texts such as NAME=VALUE.}
\item{start}{The date of time 0. Default: from the model or the data.}
\item{unit}{The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week, month,
  year.}
\item{of}{The quantity whose distribution is wanted, such as I.}
\item{when}{The condition whose hitting time is wanted, such as "I >= 30".}
\item{method}{The method whose Markov chain is solved. Choices: ssa, dtmc, chain-binomial. Default: ssa.}
\item{dt}{The time step of a discrete-time method.}
\item{until}{For transient and hitting, the last time or date. Default: the end of the model's time span.}
\item{every}{For transient and hitting, the time between rows. Default: a round step that gives 100 to 500 rows.}
\item{times}{For transient and hitting, give rows at exactly these times or dates. Give one or several.}
\item{error}{The most probability that may be lost by truncation. Default: 1e-9.}
\item{max_states}{Refuse a Markov chain with more states than this. Default: 2e7.}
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
