% ClientsTest writes this file from the description of the options.
\name{eyam_score}
\alias{eyam_score}
\title{Compute a model's errors and log-likelihood against data}
\description{Compute a model's errors and log-likelihood against data.}
\usage{
eyam_score(
  model,
  ...,
  set = NULL,
  start = NULL,
  unit = NULL,
  show = NULL,
  measure = NULL,
  quantiles = NULL,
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
  likelihood = NULL,
  particles = NULL,
  data = NULL,
  time = NULL,
  sheet = NULL,
  where = NULL,
  from = NULL,
  to = NULL,
  column = NULL,
  dates = NULL,
  weeks = NULL,
  period = NULL,
  decimal = NULL,
  encoding = NULL,
  missing = NULL,
  blank = NULL,
  increments = NULL,
  cases = FALSE,
  sum = FALSE,
  replicates = FALSE,
  split = NULL,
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
\item{show}{Give this over time, such as I or the reproduction number rt. Stochastic runs are conditioned on the data.
  Give one or several.}
\item{measure}{Give this at the model's values, such as r0, 1/gamma or max(I). Give one or several.}
\item{quantiles}{Add the table quantiles at these levels. The word hub means the forecast hubs' 23. Give one or
  several.}
\item{method}{The method that runs the model. A stochastic one counts the chance in the process too. Choices: ode,
  euler, rk4, ssa, dtmc, chain-binomial, euler-binomial, tau, sde, hybrid. Default: ode.}
\item{dt}{The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.}
\item{runs}{How many runs of a stochastic method give its fitted values and squared errors. Default: 10000, or fewer if
  they are long.}
\item{first_run}{The number of the first run, so that a job can go on from an earlier one's runs with the same seed.
  Default: 1.}
\item{until}{Leave out the data after this time or date. Default: all are used.}
\item{every}{Has no effect, since the rows are at the data's times.}
\item{times}{Has no effect, since the rows are at the data's times. Give one or several.}
\item{rtol}{The relative tolerance of the ODE solver. Default: 1e-8.}
\item{atol}{One absolute tolerance for all states. Default: 1e-8, and less for a small state.}
\item{max_events}{Stop if a run takes more events or steps than this. Default: 1e8.}
\item{infected}{The infected states, for r0 and rt. Default: detected. Give one or several.}
\item{seed}{The seed of the random numbers. Default: one is drawn and reported.}
\item{threads}{The number of threads, which does not change the result. Default: all cores.}
\item{likelihood}{How a stochastic model's likelihood is computed. Default: exact if the Markov chain is small. Choices:
  exact, particle.}
\item{particles}{Use a particle filter with this many particles. Default: 10000.}
\item{data}{The data file. Default: the file that the model names. A data frame may stand for the file.}
\item{time}{The column of times or dates. Default: detected.}
\item{sheet}{The sheet of an Excel or OpenDocument workbook, or the file in a zip archive. Default: detected.}
\item{where}{Keep the rows that have this value. Give a named list or vector, or texts such as COLUMN=VALUE.}
\item{from}{Keep the rows from this date, year or time on. Default: the first row.}
\item{to}{Keep the rows up to and including this date, year or time. Default: the last row.}
\item{column}{Compare the model's observed NAME with this column. Give a named list or vector, or texts such as
  NAME=COLUMN.}
\item{dates}{Whether 01/02/2020 has its day or its month first. Default: detected. Choices: dmy, mdy.}
\item{weeks}{Whether numbered weeks begin on Monday (ISO) or on Sunday (MMWR epi weeks). Default: detected. Choices:
  iso, mmwr.}
\item{period}{Whether a row's time is the start or the end of the period that its incidence covers. Default: detected.
  Choices: starting, ending.}
\item{decimal}{The decimal mark, if 1.204 could be read either way. Default: detected. Choices: point, comma.}
\item{encoding}{The file's character set, such as windows-1250. Default: detected.}
\item{missing}{One more marker of a missing value, such as -999. Give one or several.}
\item{blank}{What an empty cell means. Choices: missing, zero, accumulate. Default: missing. Give one or several.}
\item{increments}{Turn this column of cumulative counts into incidence (new cases). Give one or several.}
\item{cases}{Read a line list, in which each row is one case, and count the cases per unit of time.}
\item{sum}{Add up the rows that share a time.}
\item{replicates}{Keep each of the rows that share a time as an observation.}
\item{split}{Make a column such as cases[North] for each label in this column. Give one or several.}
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
