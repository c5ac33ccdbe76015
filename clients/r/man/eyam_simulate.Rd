% ClientsTest writes this file from the description of the options.
\name{eyam_simulate}
\alias{eyam_simulate}
\title{Solve a model's ODEs, or simulate stochastic trajectories}
\description{Solve a model's ODEs, or simulate stochastic trajectories.}
\usage{
eyam_simulate(
  model,
  ...,
  set = NULL,
  start = NULL,
  unit = NULL,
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
  show = NULL,
  measure = NULL,
  scenarios = FALSE,
  scenario = NULL,
  quantiles = NULL,
  vary = NULL,
  draws = NULL,
  observe = FALSE,
  paths = FALSE,
  smooth = NULL,
  spark = NULL,
  out_folder = NULL,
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
\item{method}{The simulation method. Choices: ode, euler, rk4, ssa, dtmc, chain-binomial, euler-binomial, tau, sde,
  hybrid. Default: ode.}
\item{dt}{The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.}
\item{runs}{The number of runs. Default: 1.}
\item{first_run}{The number of the first run, so that a job can go on from an earlier one's runs with the same seed.
  Default: 1.}
\item{until}{The last time or date. Default: the end of the model's time span.}
\item{every}{The time between rows. Default: a round step that gives 100 to 500 rows.}
\item{times}{Give rows at exactly these times or dates, instead of \code{until} and \code{every}. Give one or several.}
\item{rtol}{The relative tolerance of the ODE solver. Default: 1e-8.}
\item{atol}{One absolute tolerance for all states. Default: 1e-8, and less for a small state.}
\item{max_events}{Stop if a run takes more events or steps than this. Default: 1e8.}
\item{infected}{The infected states, for r0 and rt. Default: detected. Give one or several.}
\item{seed}{The seed of the random numbers. Default: one is drawn and reported.}
\item{threads}{The number of threads, which does not change the result. Default: all cores.}
\item{show}{Report this instead of the states, such as the prevalence I/N or the incidence count(infection). Give one or
  several.}
\item{measure}{Take one number from each run's whole trajectory, such as max(I). The measures are final, max, min,
  time_of_max, average, first_time, time_in, total. Give one or several.}
\item{scenarios}{Run each of the model's scenarios beside the baseline.}
\item{scenario}{Run this scenario beside the baseline. Give one or several.}
\item{quantiles}{Add the table quantiles at these levels. The word hub means the forecast hubs' 23. Give one or
  several.}
\item{vary}{Make a scenario of each value, as in beta=0.3,0.5 or beta=0.1..0.5:5. Give a named list or vector, or texts
  such as NAME=LO..HI:N.}
\item{draws}{Give each run parameters from their priors, or from a posterior's JSON or a table of draws. A data frame
  may stand for the file.}
\item{observe}{Give synthetic data: the observed columns, drawn from their distributions, in place of the states.}
\item{paths}{Give the trajectory of every run.}
\item{smooth}{Take a centred moving average over this many rows. Default: 1.}
\item{spark}{Run on Apache Spark, as 'local[2]' or spark://HOST:7077. The result is the same.}
\item{out_folder}{With \code{paths} and \code{spark}, the executors write the trajectories to this new folder.}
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
