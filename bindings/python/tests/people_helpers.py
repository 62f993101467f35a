import itertools
import warnings

import numpy as np
import pandas as pd
from ggmnative import ConvergenceWarning, ggm_multilevel, ggm_var

QUICK = {"iter": 50, "warmup": 20, "seed": 1}


def diary(people=8, days=4, beeps=6):
    """A diary in which a leads b, and b and c move together."""
    keys = itertools.product(*(range(1, n + 1) for n in (people, days, beeps)))
    rows = pd.DataFrame(keys, columns=["person", "day", "beep"])
    a, shock, c = np.random.default_rng(1).normal(size=(3, len(rows)))
    b = shock + 0.6 * np.roll(a, 1) + rows.person
    return rows.assign(a=a, b=b, c=c + 0.6 * shock)


def quick_var(data=None, **options):
    """A short, seeded fit, whose convergence is not the point."""
    keys = {"id": "person", "day": "day", "time": "beep"}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        return ggm_var(
            diary() if data is None else data, **{**keys, **QUICK, **options}
        )


def quick_multilevel(**options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        options = {"variables": list("abc"), **QUICK, **options}
        return ggm_multilevel(diary(), "person", **options)
