library(testthat)
library(ggmnative)

test_check("ggmnative")
