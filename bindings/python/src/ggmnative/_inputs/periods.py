"""The periods of a map over time, on their way to the engine."""

from typing import Any

import numpy as np
import pandas as pd

from .values import as_labels


def time_inputs(time: Any) -> dict[str, Any]:
    """Return a column of periods, with what tells their order."""
    dtype = getattr(time, "dtype", None)
    is_ordered = isinstance(dtype, pd.CategoricalDtype) and dtype.ordered
    return {
        "time": period_labels(time),
        "time.kind": None if _dates(time) is None else "date",
        "time.levels": as_labels(time.dtype.categories) if is_ordered else None,
    }


def period_labels(periods: Any) -> Any:
    """Return numbers as they are, and anything else as text."""
    if periods is None:
        return None
    values = pd.Series(periods if pd.api.types.is_list_like(periods) else [periods])
    dates = _dates(values)
    if dates is not None:
        return as_labels(dates.strftime("%Y-%m-%d"))
    if pd.api.types.is_numeric_dtype(values):
        return values.to_numpy(float, na_value=np.nan)
    return as_labels(values)


def _dates(time: Any) -> pd.DatetimeIndex | None:
    kind = pd.api.types.infer_dtype(time)
    if kind == "period":
        return pd.PeriodIndex(time).to_timestamp()
    is_date = kind in ("date", "datetime", "datetime64")
    return pd.DatetimeIndex(time) if is_date else None
