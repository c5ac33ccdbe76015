% ClientsTest writes this file from the description of the options.
\name{eyam_save}
\alias{eyam_save}
\title{Write a report or a model to a file, whole or not at all}
\description{Write a report or a model to a file, whole or not at all.}
\usage{
eyam_save(
  x,
  path,
  ...,
  table = NULL,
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
\item{x}{A report or a model.}
\item{path}{The file, whose extension names its format.}
\item{...}{Not used. The arguments after it are given by their whole names.}
\item{table}{The table to print. Default: for csv, the first.}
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
\value{The path, invisibly.}
