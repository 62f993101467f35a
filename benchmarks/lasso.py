"""Prints the log density of each row of one table under a lasso fitted to another."""

import sys
import warnings

import numpy as np
from scipy import stats
from sklearn.covariance import GraphicalLassoCV

train, test = map(np.loadtxt, sys.argv[1:])
mean, sd = train.mean(axis=0), train.std(axis=0, ddof=1)
with warnings.catch_warnings():
    # The smallest penalties on its grid often fail to converge.
    warnings.simplefilter("ignore")
    lasso = GraphicalLassoCV().fit((train - mean) / sd)
law = stats.multivariate_normal(mean, lasso.covariance_ * np.outer(sd, sd))
np.savetxt(sys.stdout, law.logpdf(test))
