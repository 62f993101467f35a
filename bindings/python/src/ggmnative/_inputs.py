"""Python values as the engine's named arrays."""

import os
from typing import Any, Iterable, Mapping

import numpy as np
import pandas as pd

from ._beta import BetaPrior
from ._errors import ArgumentError, InputError
from ._job import Array
from ._results import Names, is_stored

# What pandas infers for objects that are all numbers, or missing.
NUMBER_KINDS = {"integer", "floating", "mixed-integer-float", "decimal", "empty"}


def encode_inputs(inputs: Mapping[str, Any]) -> dict[str, Array]:
    """Convert a task's inputs.

    None is left out, so that the engine's default applies. The axes of a data frame
    or series ``x`` become ``x:0`` and ``x:1``; a `ggm_beta` becomes ``x.beta``.
    """
    arrays: dict[str, Array] = {}
    for name, value in inputs.items():
        if value is None:
            continue
        if is_stored(name):
            arrays[name] = value
        elif isinstance(value, BetaPrior):
            arrays[f"{name}.beta"] = np.array([value.a, value.b])
        else:
            arrays[name] = _encode_values(name, value)
            arrays.update(_encode_labels(name, value))
    return arrays


def as_labels(labels: Iterable[Any]) -> Array:
    """Return a text vector in which a missing value is empty."""
    text = ["" if pd.isna(label) is True else str(label) for label in labels]
    return np.array(text, dtype=object)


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


def as_array(name: str, value: Any) -> Array:
    """Return a dense array, in which a masked entry is missing."""
    if hasattr(value, "toarray"):
        value = value.toarray()
    if isinstance(value, np.ma.MaskedArray) and value.mask.any():
        kind = float if value.dtype.kind in "iuf" else object
        value = np.where(value.mask, np.nan, value.data.astype(kind))
    if not isinstance(value, (list, tuple)):
        return np.asarray(value)
    # As objects, so that one stray word does not turn every number into text.
    try:
        cells = np.array(value, dtype=object)
        if not any(isinstance(cell, (list, tuple, np.ndarray)) for cell in cells.flat):
            return cells
    except ValueError:
        pass
    raise InputError(f"The rows of `{name}` must all have the same length.")


def as_floats(cells: Array) -> Array:
    """Convert objects that are numbers or missing."""
    return np.where(pd.isna(cells), np.nan, cells).astype(float)


def _encode_values(name: str, value: Any) -> Array:
    if isinstance(value, os.PathLike):
        value = os.fsdecode(value)
    if isinstance(value, str):
        return np.array(value, dtype=object)
    if isinstance(value, (int, np.integer)) and abs(int(value)) > 2**53:
        raise InputError(f"`{name}` must be at most 2^53 in size, was {value}.")

    array = as_array(name, value)
    if array.dtype.kind == "b":
        return array
    if array.dtype.kind in "iuf":
        return array.astype(float, order="F", copy=False)
    if array.dtype.kind in "OUT":
        cells = array.astype(object, copy=False)
        if cells.size > 0 and all(isinstance(cell, str) for cell in cells.flat):
            return cells
        if pd.api.types.infer_dtype(cells.ravel()) in NUMBER_KINDS | {"boolean"}:
            return as_floats(cells)
    found = type(value).__name__ + (f" of {array.dtype}" if array.ndim else "")
    raise ArgumentError(f"`{name}` cannot be a {found}.")


def _encode_labels(name: str, value: Any) -> dict[str, Array]:
    axes = value.axes if isinstance(value, (pd.DataFrame, pd.Series)) else []
    return {
        f"{name}:{axis}": as_labels(labels)
        for axis, labels in enumerate(axes)
        if not _is_automatic(labels)
    }


def _is_automatic(labels: pd.Index) -> bool:
    return isinstance(labels, pd.RangeIndex) and (labels.start, labels.step) == (0, 1)
