"""Learns the graph of a table's columns: python3 fit.py swiss.csv"""

import sys

import pandas as pd
from ggmnative import ggm_fit

fit = ggm_fit(pd.read_csv(sys.argv[1]), precision_prior="adaptive", seed=1)
print(fit)
