"""The labels of a disease map's rates, which over time are a plain array."""

from typing import Any

import numpy as np
import pandas as pd

from .._tasks.record import Record


def rate_axis(fit: Record, axis: int) -> list[Any]:
    """Return the regions (0) or the outcomes (-1), as the user labelled them."""
    if hasattr(fit["rate"], "axes"):
        return list(fit["rate"].axes[axis])
    texts = fit._labels["rate"][axis % fit["rate"].ndim]
    return [(fit._names or {}).get(text, text) for text in texts]


def typed_periods(fit: Record) -> Any:
    """Return a fit's periods as whole numbers, dates or ordered categories."""
    stored, periods = fit["stored"], fit["periods"]
    if "input.time.kind" in stored:
        return pd.to_datetime(periods)
    if "input.time.levels" in stored:
        return pd.Categorical(periods, periods, ordered=True)
    return np.asarray(periods, dtype="int64")
