% ClientsTest writes this file from the description of the options.
\name{eyam_sensitivity}
\alias{eyam_sensitivity}
\title{Rank the parameters by their elasticities and Sobol indices}
\description{Rank the parameters by their elasticities and Sobol indices.}
\usage{
eyam_sensitivity(
  model,
  ...,
  set = NULL,
  start = NULL,
  unit = NULL,
  measure = NULL,
  samples = NULL,
  method = NULL,
  dt = NULL,
  runs = NULL,
  first_run = NULL,
  until = NULL,
  every = NULL,
  times = NULL,
  rtol = NULL,
  atol = NULL,
  max_events = NULL,
  infected = NULL,
  seed = NULL,
  threads = NULL,
  spark = NULL,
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
\item{measure}{The one measure whose sensitivity is wanted, such as max(I), final(R) or r0. Give one or several.}
\item{samples}{The number of samples for the Sobol indices, from the parameters that have ranges. Default: 4096, or 1024
  under a stochastic method.}
\item{method}{The simulation method. Choices: ode, euler, rk4, ssa, dtmc, chain-binomial, euler-binomial, tau, sde,
  hybrid. Default: ode.}
\item{dt}{The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.}
\item{runs}{How many runs of a stochastic method are averaged at each point. Default: 50.}
\item{first_run}{The number of the first run, so that a job can go on from an earlier one's runs with the same seed.
  Default: 1.}
\item{until}{The time or date up to which the measure is taken. Default: the end of the model's time span.}
\item{every}{Has no effect, since a measure follows the whole trajectory.}
\item{times}{Take the measure up to the last of these times or dates. Give one or several.}
\item{rtol}{The relative tolerance of the ODE solver. Default: 1e-8.}
\item{atol}{One absolute tolerance for all states. Default: 1e-8, and less for a small state.}
\item{max_events}{Stop if a run takes more events or steps than this. Default: 1e8.}
\item{infected}{The infected states, for r0 and rt. Default: detected. Give one or several.}
\item{seed}{The seed of the samples, and of a stochastic method's runs. Default: one is drawn and reported.}
\item{threads}{The number of threads, which does not change the result. Default: all cores.}
\item{spark}{Run on Apache Spark, as 'local[2]' or spark://HOST:7077. The result is the same.}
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
