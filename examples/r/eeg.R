# Scalp voltages after a visual stimulus: 99 trials of 19 channels x 16 times.
# GGM_DATA is the folder that holds eeg/voltages.csv, with the columns
# replicate, channel, time and voltage.
library(ggmnative)

if (Sys.getenv("GGM_DATA") == "") {
  message("Skipped: GGM_DATA is not set.")
  quit()
}
long <- read.csv(file.path(Sys.getenv("GGM_DATA"), "eeg", "voltages.csv"))
voltages <- with(long, tapply(voltage, list(replicate, channel, time), c))

fit <- ggm_matrix(voltages, seed = 1)
print(fit)
