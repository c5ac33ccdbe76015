library(testthat)
library(eyam)

test_check("eyam")
