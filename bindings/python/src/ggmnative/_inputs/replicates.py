"""Replicates of a matrix as the engine's inputs."""

from typing import Any, Sequence

import numpy as np
import pandas as pd

from .._base.errors import InputError
from .columns import plain_array
from .foreign import as_frame
from .values import as_labels, names_of


def replicate_inputs(data: Any, name: str) -> tuple[dict[str, Any], Any]:
    """Return replicates as the engine's inputs, and their `names_of`."""
    array, first = _with_labels(data)
    if first is None:
        return {name: array}, None
    rows, columns = map(as_labels, first.axes)
    inputs = {name: array, f"{name}:1": rows, f"{name}:2": columns}
    return inputs, names_of(first, first.T)


def _with_labels(data: Any) -> tuple[Any, pd.DataFrame | None]:
    """Return the array, and its first replicate if that has labels."""
    if isinstance(data, (list, tuple)):
        if len(data) == 0:
            raise InputError("`data` has no replicates.")
        data = [as_frame(each) for each in data]
        return _stack(data), data[0] if isinstance(data[0], pd.DataFrame) else None
    if hasattr(data, "coords") and data.ndim == 3 and len(data) > 0:
        return data.to_numpy(), data[0].to_pandas()
    return data, None


def _stack(matrices: Sequence[Any]) -> Any:
    first = matrices[0]
    shape = plain_array("data", first).shape
    arrays = []
    for k, matrix in enumerate(matrices):
        array = plain_array("data", matrix)
        if array.shape != shape:
            raise InputError(
                f"`data[{k}]` has the shape {array.shape}, but `data[0]` has {shape}."
            )
        if isinstance(first, pd.DataFrame) and isinstance(matrix, pd.DataFrame):
            if any(set(a) != set(b) for a, b in zip(first.axes, matrix.axes)):
                raise InputError(f"`data[{k}]` has other labels than `data[0]`.")
            if first.index.is_unique and first.columns.is_unique:
                array = plain_array("data", matrix.loc[first.index, first.columns])
        arrays.append(array)
    return np.stack(arrays)
