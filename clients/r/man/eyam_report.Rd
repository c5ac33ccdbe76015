\name{eyam_report}
\alias{eyam_report}
\alias{print.eyam_report}
\alias{summary.eyam_report}
\alias{print.summary.eyam_report}
\alias{as.data.frame.eyam_report}
\alias{plot.eyam_report}
\alias{logLik.eyam_report}
\alias{nobs.eyam_report}
\alias{coef.eyam_fit}
\alias{confint.eyam_fit}
\alias{simulate.eyam_fit}
\title{The result of a job}
\description{
A report is a list of a \code{title}, named \code{values}, \code{tables} as data frames, \code{notes},
\code{warnings}, \code{run} (how it was made) and \code{model}, which for a fit is the fitted model.

\code{print} shows the values and the main table, which \code{as.data.frame} gives, and \code{summary} shows
everything. \code{plot} draws the figures, and \code{\link{eyam_save}} writes files. A fit also answers \code{coef},
\code{confint} (at the level 0.95), \code{logLik}, \code{AIC} and \code{nobs}. \code{simulate} runs its fitted model,
with the method and the step of the fit.

A posterior's table \code{draws} has the columns \code{.chain}, \code{.iteration} and \code{.draw}, so the functions of
the package \pkg{posterior} take that table, or the fit itself.
}
\usage{
\method{plot}{eyam_report}(x, ...)
}
\arguments{
\item{x}{A report.}
\item{...}{The arguments of \code{\link{eyam_save}} that choose and set the figures.}
}
\examples{
beds <- data.frame(day = c(2, 4, 6, 8, 10), in_bed = c(8, 75, 291, 235, 126))
fit <- eyam_fit("flu-1978", data = beds, estimate = c("beta", "gamma"))
coef(fit)
confint(fit)
plot(fit)
}
