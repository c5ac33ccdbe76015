# Times calls of the installed package: `Rscript benchmark.R`.

library(eyam)

# Gives the median, after as many calls to warm up.
measure <- function(name, call, times) {
  seconds <- replicate(2 * times, {
    began <- Sys.time()
    call()
    as.double(Sys.time() - began, units = "secs")
  })
  cat(sprintf("%s: %.1f ms (the first took %.0f ms)\n", name, 1e3 * median(seconds[-seq_len(times)]), 1e3 * seconds[1]))
}

measure("load", function() eyam_load("sir"), 1)
sir <- eyam_load("sir")
flu <- eyam_load("flu-1978")
beds <- data.frame(day = c(2, 4, 6, 8, 10), in_bed = c(8, 75, 291, 235, 126))
measure("simulate", function() simulate(sir, set = c(beta = 0.6)), 500)
measure("log-likelihood", function() eyam_log_likelihood(flu, c(gamma = 0.45), data = beds), 500)
measure("a million rows", function() simulate(sir, 1e4, 1, method = "ssa", until = 99, every = 1, paths = TRUE), 3)
