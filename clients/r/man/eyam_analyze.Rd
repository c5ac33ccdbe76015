% ClientsTest writes this file from the description of the options.
\name{eyam_analyze}
\alias{eyam_analyze}
\title{Find the reproduction number R0, the steady states, the cycles and the phase plane}
\description{Find the reproduction number R0, the steady states, the cycles and the phase plane.}
\usage{
eyam_analyze(
  model,
  ...,
  set = NULL,
  start = NULL,
  unit = NULL,
  infected = NULL,
  plane = NULL,
  potential = NULL,
  cycles = FALSE,
  forcing = NULL,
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
\item{...}{Not used. The arguments after it are given by their whole names.}
\item{set}{Set a parameter or the initial value of a state. Give a named list or vector, or texts such as NAME=VALUE.}
\item{start}{The date of time 0. Default: from the model or the data.}
\item{unit}{The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week, month,
  year.}
\item{infected}{The infected states. Default: detected. Give one or several.}
\item{plane}{The two states of the phase plane. Give one or several.}
\item{potential}{The state of the effective potential, for a model with one free state.}
\item{cycles}{Find the cycles (periodic orbits), with their periods and Floquet multipliers.}
\item{forcing}{The period with which the rates repeat, as with the seasons.}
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
