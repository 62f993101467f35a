import warnings

import numpy as np
import pandas as pd
from ggmnative import ConvergenceWarning, ggm_mcar, read_neighbours

# Six towns on a grid of three by two, numbered along its rows.
CODES = [1001, 1003, 1005, 1007, 1009, 100000]
TOWNS = pd.DataFrame(
    {
        "code": CODES,
        "oral": [12, 30, None, 8, 22, 41],
        "lung": [20, 25, 61, 14, 33, 52],
        "expected": [15, 25, 40, 12, 25, 35],
        "smoking": [1, 3, 4, 0, 2, 6],
    }
)
PAIRS = np.array([[0, 1, 3, 4, 0, 1, 2], [1, 2, 4, 5, 3, 4, 5]]).T
EDGES = pd.DataFrame(np.array(CODES)[PAIRS], columns=["from", "to"])
ADJACENCY = np.zeros((6, 6))
ADJACENCY[tuple(PAIRS.T)] = ADJACENCY[tuple(PAIRS.T[::-1])] = 1
MATRIX = pd.DataFrame(ADJACENCY, CODES, CODES)


def quick_map(data=TOWNS, neighbours=EDGES, **options):
    """A short, seeded fit, whose convergence is not the point."""
    model = dict(y=["oral", "lung"], x="smoking", family="poisson", exposure="expected")
    run = dict(region="code", iter=40, warmup=10, chains=1, seed=1)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        return ggm_mcar(data=data, neighbours=neighbours, **{**model, **run, **options})


def pairs_of(neighbours):
    return sorted(map(sorted, read_neighbours(neighbours).edges.to_numpy().tolist()))
