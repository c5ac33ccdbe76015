% ClientsTest writes this file from the description of the options.
\name{eyam_models}
\alias{eyam_models}
\title{List the built-in models, or print one's text to start from}
\description{List the built-in models, or print one's text to start from.}
\usage{
eyam_models(
  name = NULL,
  ...,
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
\item{name}{The built-in model whose text to print. Choices: sir, sis, sirs, seir, sirv, sir-contacts, sir-11-days,
  seir-ages, seir-seasonal, ross-macdonald, flu-1978, eyam-1665, eyam-1666, birth-death, ricker, lotka-volterra,
  lotka-volterra-harvest, lotka-volterra-logistic, rosenzweig-macarthur, competition, lanchester.}
\item{...}{Not used. The arguments after it are given by their whole names.}
\item{format}{Print the report as the command would, as text, csv or json.}
\item{table}{The table to print. Default: for csv, the first.}
\item{out}{Also write this file. Its extension is eyam, csv, json, svg, png, pdf or html. Give one or several.}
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
