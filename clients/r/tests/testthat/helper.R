decay <- eyam_parse(c(
  "param rate = 0.5 in 0.01 .. 5",
  "state X = 100",
  "loss: X -> @ rate * X",
  "observe y ~ poisson(X)"
))
counts <- data.frame(time = 1:4, y = c(58, 39, 20, 15))

poisson_log_likelihood <- function(rate) {
  sum(dpois(counts$y, 100 * exp(-rate * counts$time), log = TRUE))
}
