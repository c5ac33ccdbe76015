% ClientsTest writes this file from the description of the options.
\name{eyam_data}
\alias{eyam_data}
\title{Show how a data file is read}
\description{Show how a data file is read.}
\usage{
eyam_data(
  file,
  ...,
  time = NULL,
  sheet = NULL,
  where = NULL,
  from = NULL,
  to = NULL,
  column = NULL,
  start = NULL,
  unit = NULL,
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
\item{file}{A CSV, TSV, space-separated, Excel (.xlsx) or .ods file, which may be packed as .gz or .zip. A data frame
  may stand for the file.}
\item{...}{Not used. The arguments after it are given by their whole names.}
\item{time}{The column of times or dates. Default: detected.}
\item{sheet}{The sheet of an Excel or OpenDocument workbook, or the file in a zip archive. Default: detected.}
\item{where}{Keep the rows that have this value. Give a named list or vector, or texts such as COLUMN=VALUE.}
\item{from}{Keep the rows from this date, year or time on. Default: the first row.}
\item{to}{Keep the rows up to and including this date, year or time. Default: the last row.}
\item{column}{Let NAME stand for this column, as a model's observed name does in a fit. Give a named list or vector, or
  texts such as NAME=COLUMN.}
\item{start}{The date of time 0. Default: the first row's.}
\item{unit}{The unit of time, in which dates are counted. Default: days. Choices: day, week, month, year.}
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
