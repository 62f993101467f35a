"""Columns and arrays of any type, read as their types mean them."""

from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api import types

from .._base.errors import InputError
from .foreign import to_pandas


def is_automatic(index: pd.Index) -> bool:
    """Tell whether an index only counts from 0, and so labels nothing.

    pandas 3 stores any evenly spaced whole numbers as a range, real ids too. Ids
    that came from a column have its name.
    """
    return (
        isinstance(index, pd.RangeIndex)
        and index.name is None
        and range(index.start, index.stop, index.step) == range(len(index))
    )


def plain_column(values: Any, *, ids: bool = False) -> pd.Series:
    """Return a series that is categorical or has one of NumPy's own types.

    Numbers with gaps are floats with NaN. Text, and flags with gaps, are objects with
    None. With ``ids``, whole numbers with gaps are objects too, and keep every digit.
    A series keeps its index and name.
    """
    column = _as_series(values)
    if isinstance(column.dtype, pd.CategoricalDtype):
        return column
    if isinstance(column.dtype, np.dtype) and column.dtype != object:
        return column
    cells = _plain_cells(column, ids)
    return pd.Series(cells, column.index, cells.dtype, column.name)


def plain_array(name: str, value: Any) -> NDArray[Any]:
    """Return a dense NumPy array, in which a masked or absent cell is NaN or None."""
    if isinstance(value, (pd.Series, pd.Index, pd.api.extensions.ExtensionArray)):
        return np.asarray(plain_column(value))
    if isinstance(value, pd.DataFrame) and not _is_plain(value):
        columns = [plain_array(name, column) for _, column in value.items()]
        return np.column_stack([column.astype(object) for column in columns])
    if hasattr(value, "toarray"):
        value = value.toarray()
    if isinstance(value, np.ma.MaskedArray):
        return _unmasked(value, exact=False)
    if not isinstance(value, (list, tuple)):
        return np.asarray(value)
    # As objects, so that one stray word does not turn every number into text.
    try:
        cells = np.array(_unmasked_parts(name, value), dtype=object)
        if not any(isinstance(cell, (list, tuple, np.ndarray)) for cell in cells.flat):
            return cells
    except ValueError:
        pass
    raise InputError(f"The rows of `{name}` must all have the same length.")


def are_numbers(cells: NDArray[Any]) -> bool:
    """Tell whether objects are all real numbers or missing. Flags are not numbers."""
    return all(
        issubclass(kind, (Real, Decimal))
        and not issubclass(kind, (bool, np.timedelta64))
        for kind in set(map(type, cells[~_are_missing(cells)]))
    )


def as_floats(cells: NDArray[Any]) -> NDArray[np.float64]:
    """Convert objects that are numbers, flags or missing."""
    return np.where(_are_missing(cells), np.nan, cells).astype(float)


def _as_series(values: Any) -> pd.Series:
    if isinstance(values, np.ma.MaskedArray):
        values = _unmasked(values, exact=True)
    elif hasattr(values, "to_pandas"):
        values = to_pandas(values)
    if isinstance(values, pd.MultiIndex):
        values = values.to_flat_index()
    if not isinstance(values, pd.Series):
        # Left to itself, pandas would make floats of long ids that have a gap.
        has_objects = getattr(values, "dtype", object) == object
        values = pd.Series(values, dtype=object if has_objects else None)
    if isinstance(values.dtype, pd.SparseDtype):
        return values.sparse.to_dense()
    # Arrow's dictionaries are its categoricals.
    if hasattr(getattr(values.dtype, "pyarrow_dtype", None), "index_type"):
        categorical = values.array.__arrow_array__().to_pandas().array
        return pd.Series(categorical, values.index, name=values.name)
    return values


def _plain_cells(column: pd.Series, ids: bool) -> NDArray[Any]:
    cells: NDArray[Any]
    if column.dtype.kind in "iuf" and not (ids and column.dtype.kind != "f"):
        cells = column.to_numpy(float, na_value=np.nan)
        return cells
    cells = np.array(column.array.astype(object), dtype=object)
    missing = _are_missing(cells)
    cells[missing] = None
    if are_numbers(cells) and not ids:
        return as_floats(cells)
    if types.infer_dtype(cells) == "boolean" and not missing.any():
        return cells.astype(bool)
    return cells


def _are_missing(cells: NDArray[Any]) -> NDArray[np.bool_]:
    masked = np.fromiter((cell is np.ma.masked for cell in cells.flat), bool)
    return np.asarray(pd.isna(cells) | masked.reshape(cells.shape))


def _is_plain(frame: pd.DataFrame) -> bool:
    return all(isinstance(dtype, np.dtype) for dtype in frame.dtypes)


def _unmasked(array: "np.ma.MaskedArray[Any, Any]", exact: bool) -> NDArray[Any]:
    values, mask = np.asarray(array.data), np.asarray(array.mask)
    if not mask.any():
        return values
    if values.dtype.kind == "f" or (values.dtype.kind in "iu" and not exact):
        return np.where(mask, np.nan, values)
    if values.dtype.kind in "mM":
        return np.where(mask, values.dtype.type("NaT"), values)
    cells = values.astype(object)
    cells[mask] = None
    return cells


def _unmasked_parts(name: str, value: Any) -> Any:
    """NumPy drops the masks of the arrays in a list."""
    if isinstance(value, (list, tuple)):
        return [_unmasked_parts(name, part) for part in value]
    is_masked = isinstance(value, np.ma.MaskedArray)
    return plain_array(name, value)[()] if is_masked else value
