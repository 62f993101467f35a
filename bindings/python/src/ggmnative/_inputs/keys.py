"""The columns ``id``, ``day`` and ``time`` of a table of people's rows."""

from typing import Any, Mapping

import numpy as np
import pandas as pd
from pandas.api import types

from .._base.errors import InputError
from .columns import plain_column
from .covariates import column_names
from .values import label_text

KEYS = ("id", "day", "time")

# From here on, a double would lose digits or be written with an exponent.
_LONG_ID = 10**15


def key_inputs(table: Any, keys: Mapping[str, Any]) -> dict[str, str]:
    """Return the name by which the engine knows each key's column."""
    for key, label in keys.items():
        if types.is_list_like(label) and not isinstance(label, tuple):
            raise InputError(f"`{key}` must be the label of one column of `data`.")
    return {
        key: column_names([label], table)[0]
        for key, label in keys.items()
        if label is not None
    }


def with_plain_keys(table: Any, names: Mapping[str, str]) -> Any:
    """Make dates labels, or as ``time`` a count of days. A long id keeps its digits."""
    if not (names and isinstance(table, pd.DataFrame) and table.columns.is_unique):
        return table
    table = table.copy(deep=False)
    for key, name in names.items():
        for label in table.columns:
            if label_text(label) == name:
                table[label] = _plain_key(table[label], counts=key == "time")
    return table


def _plain_key(given: pd.Series, counts: bool) -> pd.Series:
    column = plain_column(given, ids=True)
    kind = types.infer_dtype(column.dropna())
    if kind == "integer" and not counts and column.dropna().abs().max() >= _LONG_ID:
        return column.map(str, na_action="ignore")
    if kind not in ("date", "datetime", "datetime64"):
        return given
    dates = pd.to_datetime(column).dt.tz_localize(None)
    if not dates.dropna().eq(dates.dropna().dt.normalize()).all():
        return given
    if counts:
        days: pd.Series = (dates - pd.Timestamp(0)) / np.timedelta64(1, "D")
        return days
    return dates.dt.strftime("%Y-%m-%d")
