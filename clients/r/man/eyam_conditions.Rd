\name{eyam_conditions}
\alias{eyam_conditions}
\title{Errors and warnings}
\description{
Every error has the class \code{eyam_error}, and one of three others.
\describe{
\item{\code{eyam_input_error}}{A model, a table or an argument is wrong, or past a stated limit. The data frame
  \code{problems} has each fault's \code{message}, \code{source}, \code{line}, \code{column} and \code{length}.}
\item{\code{eyam_computation_error}}{The input was in order, but the job could not be done.}
\item{\code{eyam_worker_error}}{Eyam's Java process could not be started, or ended during a job. The next call starts
  another.}
}
Warnings have the class \code{eyam_warning}.
}
\examples{
tryCatch(eyam_parse("state X = 1\nX -> @ rate * X"), eyam_input_error = function(wrong) wrong$problems)
}
