# Runs lintr on the files named on the command line, and fails on any finding.

# lintr does not follow source(), by which the benchmarks take these functions.
source("benchmarks/common/common.R")
findings <- lapply(commandArgs(trailingOnly = TRUE), lintr::lint)
findings <- Filter(length, findings)
invisible(lapply(findings, print))
quit(status = as.integer(length(findings) > 0))
