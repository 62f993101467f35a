"""The engine's flat, named results as nested objects."""

import re
from typing import Any, Iterable

import pandas as pd

from .._engine.job import Array
from .._inputs.values import Names
from .record import Record, class_of, is_listed
from .triplets import TRIPLETS, symmetric_matrix

# Sent as doubles, since they need not fit in 32 bits.
_COUNTS = {"seed", "n", "n_people", "n_pairs"}


def nest_results(flat: dict[str, Array], names: Names | None) -> Record:
    """Make ``a.b`` a `Record`, ``t/c`` a data frame and ``x:k`` labels.

    A ``stored`` group stays a flat dict, and a list of graphs is a dict by label. Given
    names, labelled vectors and matrices are series and data frames, and not arrays.
    """
    parts: dict[tuple[str, str], dict[str, Array]] = {}
    labels: dict[str, dict[int, list[str]]] = {}
    for name, value in flat.items():
        head, separator, rest = (re.split(r"([./:])", name, maxsplit=1) + ["", ""])[:3]
        if separator == ":":
            labels.setdefault(head, {})[int(rest)] = value.tolist()
        elif head in flat:
            # Beside a result `a`, the result `a.b` can only keep its whole name.
            parts[name, ""] = {"": value}
        else:
            parts.setdefault((head, separator), {})[rest] = value

    members: dict[str, Any] = {}
    for (head, separator), part in parts.items():
        if separator == "/":
            columns = {
                key: _restore(cells, names) if cells.dtype == object else cells
                for key, cells in part.items()
            }
            members[head] = pd.DataFrame(columns)
        elif separator == "." and part.keys() == TRIPLETS:
            entries = part["from"] - 1, part["to"] - 1, part["value"]
            members[head] = symmetric_matrix(*entries, len(part["ids"]))
        elif separator == ".":
            members[head] = part if head == "stored" else _group(part, names)
        else:
            members[head] = _present(head, part[""], labels.get(head), names)

    result = class_of(members)(**members)
    result._labels, result._names = labels, names
    return result


def _group(flat: dict[str, Array], names: Names | None) -> Record | dict[str, Record]:
    group = nest_results(flat, names)
    members = [group[name] for name in group]
    if members and all(map(is_listed, members)):
        return {graph["label"]: graph for graph in members}
    return group


def _present(
    name: str, value: Array, labels: dict[int, list[str]] | None, names: Names | None
) -> Any:
    if value.ndim == 0:
        scalar = value.item()
        return int(scalar) if name in _COUNTS and scalar % 1 == 0 else scalar
    if name == "seed":
        return value.astype("int64")
    if labels is None or names is None or value.ndim > 2:
        return value.tolist() if value.dtype == object else value
    axes = [
        labelled_axis(_restore(labels[axis], names)) if axis in labels else None
        for axis in range(value.ndim)
    ]
    return (pd.Series if value.ndim == 1 else pd.DataFrame)(value, *axes, copy=False)


def labelled_axis(labels: list[Any]) -> pd.Index:
    """Only tuples of one length are levels: pandas would pad the shorter ones."""
    lengths = {len(label) if isinstance(label, tuple) else 0 for label in labels}
    return pd.Index(labels, tupleize_cols=len(lengths) == 1)


def _restore(values: Iterable[Any], names: Names | None) -> Any:
    """Give back the user's own labels, such as 0 for "0"."""
    return [names.get(value, value) for value in values] if names else values
