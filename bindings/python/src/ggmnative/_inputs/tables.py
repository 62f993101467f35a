"""Any table as the engine's inputs. The engine decides which columns it accepts."""

from itertools import chain
from typing import Any, Iterable, Mapping

import numpy as np
import pandas as pd
from pandas.api import types

from .._base.errors import ArgumentError, InputError
from .._engine.job import Array
from .columns import as_floats, plain_array, plain_column
from .foreign import comes_from, to_pandas, unpack_anndata
from .values import as_labels


def as_table(
    data: Any, name: str = "data", *, wanted: Iterable[Any] = (), type: Any = None
) -> Any:
    """Return a data frame if the columns have names, or else an array, or None.

    ``wanted`` holds arguments that may name columns of an AnnData's ``obs``, and the
    fit's ``type`` chooses its layer.
    """
    if data is None or isinstance(data, pd.DataFrame):
        return data
    if isinstance(data, pd.Series):
        return data.to_frame()
    if comes_from(data, "anndata"):
        lists = (each if isinstance(each, (list, tuple)) else [each] for each in wanted)
        return unpack_anndata(data, chain.from_iterable(lists), type)
    if hasattr(data, "to_pandas"):
        return as_table(to_pandas(data), name)
    if isinstance(data, np.ma.MaskedArray) and data.dtype.names:
        data = {field: plain_array(name, data[field]) for field in data.dtype.names}
    if isinstance(data, Mapping) or (isinstance(data, np.ndarray) and data.dtype.names):
        try:
            return pd.DataFrame(data)
        except ValueError as error:
            raise InputError(f"`{name}` is not a table: {error}.") from error
    array = plain_array(name, data)
    if array.ndim == 0:
        raise ArgumentError(
            f"`{name}` must be a data frame or an array, "
            f"was a {data.__class__.__name__}."
        )
    return array[:, np.newaxis] if array.ndim == 1 else array


def table_inputs(data: Any, name: str = "data") -> dict[str, Any]:
    """Return ``name``, ``name:1``, ``name.kinds`` and ``name.text.<k>``.

    The labels of the rows are not passed on.
    """
    table = as_table(data, name)
    if isinstance(table, pd.DataFrame):
        return {**_column_inputs(table, name), f"{name}:1": as_labels(table.columns)}
    if table is None or table.ndim != 2 or table.dtype.kind in "iuf":
        return {name: table}
    return _column_inputs(pd.DataFrame(table), name)


def _column_inputs(frame: pd.DataFrame, name: str) -> dict[str, Any]:
    values = np.full(frame.shape, np.nan, order="F")
    kinds, text = [], {}
    for k, (_, given) in enumerate(frame.items()):
        column = plain_column(given)
        kind = _column_kind(column)
        kinds.append(kind)
        if kind in ("ordered", "factor"):
            codes = column.cat.codes.to_numpy(float)
            values[:, k] = np.where(codes < 0, np.nan, codes + 1)
            text[f"{name}.text.{k}"] = as_labels(column.cat.categories)
        elif kind == "text":
            text[f"{name}.text.{k}"] = as_labels(column)
        elif kind in ("numeric", "logical"):
            values[:, k] = _numbers(column)
    return {name: values, f"{name}.kinds": as_labels(kinds), **text}


def _numbers(column: pd.Series) -> Array:
    cells: Array = np.asarray(column)
    return as_floats(cells) if cells.dtype == object else cells


def _column_kind(column: pd.Series) -> str:
    if isinstance(column.dtype, pd.CategoricalDtype):
        return "ordered" if column.cat.ordered else "factor"
    if types.is_bool_dtype(column.dtype):
        return "logical"
    if types.is_numeric_dtype(column.dtype):
        return "complex" if types.is_complex_dtype(column.dtype) else "numeric"
    kind: str = types.infer_dtype(column.dropna())
    if kind in ("string", "mixed", "mixed-integer"):
        return "text"
    return "logical" if kind == "boolean" else kind
