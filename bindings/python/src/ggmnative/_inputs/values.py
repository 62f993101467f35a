"""Python values as the engine's named arrays."""

import operator
import os
import re
from typing import Any, Hashable, Iterable, Mapping

import numpy as np
import pandas as pd

from .._base.errors import ArgumentError, InputError
from .._engine.job import Array
from .beta import BetaPrior
from .blocks import BlockPrior
from .columns import are_numbers, as_floats, is_automatic, plain_array
from .foreign import as_frame
from .hubs import HubPrior

# The labels that are not text, such as 0 or ("a", "b"), by their text.
Names = dict[str, Hashable]


_SQUARE = re.compile("(cov|scatter|graph|inv_scale|(edge|difference)_prior)(_|$)")


def encode_inputs(inputs: Mapping[str, Any]) -> dict[str, Array]:
    """Convert a task's inputs.

    None is left out, so that the engine's default applies. The axes of a data frame
    or series ``x`` become ``x:0`` and ``x:1``; a `ggm_beta` becomes ``x.beta``, a
    `ggm_hubs` ``x.hubs``, and a `ggm_blocks` ``x.blocks`` and ``x.groups``.
    """
    arrays: dict[str, Array] = {}
    for name, value in inputs.items():
        if value is None:
            continue
        if _is_stored(name):
            arrays[name] = value
        elif isinstance(value, BetaPrior):
            arrays[f"{name}.beta"] = np.array([value.a, value.b])
        elif isinstance(value, HubPrior):
            arrays[f"{name}.hubs"] = np.array([value.a, value.b])
        elif isinstance(value, BlockPrior):
            arrays[f"{name}.blocks"] = np.array([value.a, value.b])
            arrays.update(encode_inputs(node_text(f"{name}.groups", value.groups)))
        else:
            value = with_row_names(value) if _SQUARE.match(name) else value
            arrays[name] = _encode_values(name, value)
            arrays.update(_encode_labels(name, value))
    return arrays


def as_labels(labels: Iterable[Any]) -> Array:
    """Return a text vector in which a missing value is empty."""
    return np.array([label_text(label) for label in labels], dtype=object)


def with_row_names(table: Any) -> Any:
    """Index a square table from a file by its first column, which has the row names."""
    table = as_frame(table)
    if not isinstance(table, pd.DataFrame) or table.shape[1] != len(table) + 1:
        return table
    first, rest = table.iloc[:, 0], table.iloc[:, 1:]
    is_number = pd.api.types.is_numeric_dtype
    headers = pd.to_numeric(as_labels(rest.columns), errors="coerce")
    has_names = not is_number(first) or np.array_equal(first, headers)
    if has_names and all(map(is_number, rest.dtypes)):
        return rest.set_axis(rest.columns if is_number(first) else first, axis=0)
    return table


def node_text(name: str, values: Any) -> dict[str, Any]:
    """Make inputs of a text for each variable: a sequence, a series or a dict."""
    if values is None or not pd.api.types.is_list_like(values):
        return {name: values}
    if isinstance(values, Mapping):
        return {name: as_labels(values.values()), f"{name}:0": as_labels(values)}
    index = values.index if isinstance(values, pd.Series) else None
    return {name: pd.Series(as_labels(values), index)}


def label_text(label: Any) -> str:
    """Spell a label the same way whether it holds NumPy's scalars or Python's."""
    return "" if pd.isna(label) is True else str(_without_numpy(label))


def names_of(*values: Any) -> Names | None:
    """Map the text of data frames' column labels back to the labels themselves.

    Return None if there is no data frame among the values.
    """
    frames = [value for value in values if isinstance(value, pd.DataFrame)]
    if not frames:
        return None
    return {
        text: label
        for frame in frames
        for text, label in zip(as_labels(frame.columns), frame.columns)
        if text and not isinstance(label, str)
    }


def _is_stored(name: str) -> bool:
    """Tell whether a result belongs to a ``stored`` group."""
    return re.match(r"([^/]*\.)?stored\.", name) is not None


def _encode_values(name: str, value: Any) -> Array:
    if isinstance(value, os.PathLike):
        value = os.fsdecode(value)
    if isinstance(value, str):
        return np.array(value, dtype=object)
    if isinstance(value, (int, np.integer)) and abs(int(value)) > 2**53:
        raise InputError(f"`{name}` must be at most 2^53 in size, was {value}.")

    array = plain_array(name, value)
    if array.dtype.kind == "b":
        return array
    if array.dtype.kind in "iuf":
        return array.astype(float, order="F", copy=False)
    if array.dtype.kind in "OUT":
        cells = array.astype(object, copy=False)
        if cells.size > 0 and all(isinstance(cell, str) for cell in cells.flat):
            return cells
        if are_numbers(cells) or pd.api.types.infer_dtype(cells.ravel()) == "boolean":
            return as_floats(cells)
    found = type(value).__name__ + (f" of {array.dtype}" if array.ndim else "")
    raise ArgumentError(f"`{name}` cannot be a {found}.")


def _encode_labels(name: str, value: Any) -> dict[str, Array]:
    axes = value.axes if isinstance(value, (pd.DataFrame, pd.Series)) else []
    return {
        f"{name}:{axis}": as_labels(labels)
        for axis, labels in enumerate(axes)
        if not is_automatic(labels)
    }


def _without_numpy(label: Any) -> Any:
    if isinstance(label, tuple):
        parts = tuple(map(_without_numpy, label))
        # A named tuple stays one, and is spelled with its names.
        return label if all(map(operator.is_, parts, label)) else parts
    if isinstance(label, np.datetime64):
        return pd.Timestamp(label)
    if isinstance(label, np.timedelta64):
        return pd.Timedelta(label)
    return label.item() if isinstance(label, np.generic) else label
