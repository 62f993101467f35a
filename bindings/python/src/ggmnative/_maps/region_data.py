"""The arguments of `ggm_mcar` that describe the rows of its data."""

from typing import Any, Hashable, Mapping

import numpy as np
import pandas as pd

from .._base.errors import InputError
from .._inputs.arguments import suggest
from .._inputs.periods import time_inputs
from .._inputs.tables import as_table, table_inputs
from .._inputs.values import Names, as_labels, names_of
from .ids import as_ids, only_counts, key_inputs, row_ids


class RegionData:
    """Outcomes, covariates and ids, given as values or as the names of columns.

    A name is looked up in ``data``, then in ``y`` and ``x``. A column of ``y`` or ``x``
    that serves as ids, exposure or trials is no longer an outcome or a covariate.
    """

    def __init__(self, y: Any, x: Any, data: Any) -> None:
        self._data = as_table(data)
        self._y = self._table(y, "y")
        is_named = self._data is not None and (isinstance(y, str) or _are_names(y))
        self._y_source = "data" if is_named else "y"
        if self._y is None:
            raise InputError("`y` is required.")
        self._separate = self._are_designs(x)
        self._designs = {
            key: None if _is_nothing(design) else self._table(design, "x")
            for key, design in (self._separate or {None: x}).items()
        }
        self._frames = [
            table
            for table in (self._data, self._y, *self._designs.values())
            if isinstance(table, pd.DataFrame)
        ]
        self._taken: set[Hashable] = set()
        self._ids: Any = None
        self._outcomes: Any = ()

    def region_inputs(self, region: Any) -> dict[str, Any]:
        """Return the ids. An index with a name is as good as a column."""
        index = self._y.index if isinstance(self._y, pd.DataFrame) else None
        name = region if isinstance(region, str) else None
        if name is not None:
            region = self._column(name, "region")
        elif region is None and index is not None and index.name is not None:
            region, name = index, str(index.name)
        if isinstance(region, pd.DataFrame) and region.shape[1] == 1:
            region = region.iloc[:, 0]
        if region is not None and np.ndim(np.asarray(region, dtype=object)) == 0:
            raise InputError(f"`region` must be ids or a column's name, was {region}.")
        self._ids = index if region is None else region

        # Only tables in the order of `y` can bear witness to that order.
        alike = [f for f in self._frames if index is None or f.index.equals(index)]
        return {
            "region": None if region is None else as_ids(region),
            "region:0": self._row_labels(region, "region"),
            "region.name": name,
            **key_inputs([f for f in alike if len(f) == len(self._y)], "columns"),
        }

    def outcome_inputs(self, outcome: Any) -> dict[str, Any]:
        """Return which outcome each row of long data is."""
        if outcome is None:
            return {}
        name = outcome if isinstance(outcome, str) else None
        if name is not None:
            outcome = self._column(name, "outcome")
        if np.ndim(outcome) != 1:
            raise InputError("`outcome` must be a column, or its name.")
        self._outcomes = outcome
        levels = getattr(getattr(outcome, "dtype", None), "categories", None)
        return {
            "outcome": as_ids(outcome),
            "outcome:0": self._row_labels(outcome, "outcome"),
            "outcome.name": name,
            "outcome.levels": None if levels is None else as_ids(levels),
        }

    def time_inputs(self, time: Any) -> dict[str, Any]:
        """Return each row's period."""
        if time is None:
            return {}
        name = time if isinstance(time, str) else None
        if name is not None:
            time = self._column(name, "time")
        if np.ndim(time) != 1:
            raise InputError("`time` must be a column, or its name.")
        labels = self._row_labels(time, "time")
        return {**time_inputs(time), "time:0": labels, "time.name": name}

    @property
    def index(self) -> pd.Index | None:
        """The rows' own labels, if the outcomes came as a data frame."""
        return self._y.index if isinstance(self._y, pd.DataFrame) else None

    def by_outcome_inputs(self, value: Any, name: str) -> dict[str, Any]:
        """Return values for all the outcomes or for each, such as the exposure."""
        if isinstance(value, str):
            value = [value]
        given = list(value.values()) if isinstance(value, Mapping) else value
        if _are_names(given):
            empty = pd.Series(np.nan, self._frames[0].index if self._frames else None)
            columns = [empty if c is None else self._column(c, name) for c in given]
            if not all(column.index.equals(columns[0].index) for column in columns):
                raise InputError(f"The columns of `{name}` must be in one table.")
            table = pd.concat(columns, axis=1)
            return {
                **self._table_inputs(table, name),
                f"{name}:1": as_labels(value) if isinstance(value, Mapping) else None,
                f"{name}.names": as_labels(given),
            }
        if isinstance(value, Mapping) and all(map(np.isscalar, given)):
            return {name: pd.Series(value)}
        if isinstance(value, (pd.DataFrame, Mapping)):
            return self._table_inputs(as_table(value, name), name)
        if isinstance(value, pd.Series) and len(value) == len(self._y):
            return {**self._table_inputs(value.to_frame(), name), f"{name}:1": None}
        return {name: value}

    def censored_inputs(self, censored: Any) -> dict[str, Any]:
        """Return one range, or the limits by cell."""
        is_pair = isinstance(censored, (list, tuple)) and len(censored) == 2
        if not is_pair or all(isinstance(c, (int, float, np.number)) for c in censored):
            return {"censored": censored}
        return {
            **self.by_outcome_inputs(censored[0], "censored.lower"),
            **self.by_outcome_inputs(censored[1], "censored.upper"),
        }

    def model_inputs(self) -> dict[str, Any]:
        """Return the outcomes and covariates. Call it after the other methods."""
        y = self._without_taken(self._y)
        inputs = {**table_inputs(y, "y"), "y:0": row_ids(y), "y.source": self._y_source}
        designs = {"x": self._designs.get(None)}
        if self._separate is not None:
            keys = list(range(y.shape[1]))
            if isinstance(y, pd.DataFrame) and set(self._designs) == set(y.columns):
                keys = list(y.columns)
            if set(self._designs) != set(keys):
                raise InputError(
                    f"`x` must have a design for each of the {y.shape[1]} outcomes, "
                    f"but has them for {list(self._designs)}."
                )
            designs = {f"x.{k}": self._designs[key] for k, key in enumerate(keys)}
        for name, design in designs.items():
            design = self._without_taken(design)
            if design is None or design.shape[-1] == 0:
                design = np.empty((len(y), 0))
            inputs.update(self._table_inputs(design, name))
        return inputs

    def names(self) -> Names | None:
        """Return the user's own labels by their text, if results are to have them."""
        names = names_of(self._y)
        if names is not None:
            names.update(zip(as_ids(self._outcomes), self._outcomes))
            names.update(zip(as_ids(self._ids), self._ids))
        return names

    def _table(self, value: Any, name: str) -> Any:
        if isinstance(value, str):
            value = [value]
        if self._data is None or not _are_names(value):
            return as_table(value, name)
        for column in value:
            _require_column(column, [self._data], name)
        return self._data[list(value)]

    def _are_designs(self, x: Any) -> dict[Any, Any] | None:
        def is_design(part: Any) -> bool:
            has_shape = isinstance(part, (pd.DataFrame, pd.Series, np.ndarray))
            return _is_nothing(part) or has_shape or _are_names(part)

        if isinstance(x, (list, tuple)) and x and all(map(is_design, x)):
            return dict(enumerate(x))
        is_keyed = isinstance(x, Mapping) and isinstance(self._y, pd.DataFrame)
        return dict(x) if is_keyed and set(x) & set(self._y.columns) else None

    def _column(self, name: str, argument: str) -> pd.Series:
        for frame in self._frames:
            if name in frame.columns:
                if frame is not self._data:
                    self._taken.add(name)
                return frame[name]
            if name in frame.index.names:
                return pd.Series(frame.index.get_level_values(name), frame.index)
        return _require_column(name, self._frames, argument)

    def _without_taken(self, table: Any) -> Any:
        if not isinstance(table, pd.DataFrame):
            return table
        return table.drop(columns=list(self._taken), errors="ignore")

    def _table_inputs(self, table: Any, name: str) -> dict[str, Any]:
        labels = self._row_labels(table, name)
        return {**table_inputs(table, name), f"{name}:0": labels}

    def _row_labels(self, table: Any, name: str) -> Any:
        """Return the labels by which the engine aligns a table with the outcomes."""
        kinds = (pd.DataFrame, pd.Series)
        if isinstance(table, kinds) and isinstance(self._y, pd.DataFrame):
            own, theirs = self._y.index, table.index
            if own.equals(theirs):
                return None
            is_numbered = only_counts(theirs) and own.name is None
            if is_numbered and len(own) == len(theirs) and own.isin(theirs).all():
                raise InputError(
                    f"`y` and `{name}` have the same index in different orders. "
                    "Align them, or pass arrays."
                )
        return row_ids(table)


def _is_nothing(value: Any) -> bool:
    return value is None or (isinstance(value, (list, tuple)) and not value)


def _are_names(value: Any) -> bool:
    return (
        isinstance(value, (list, tuple, pd.Index))
        and all(item is None or isinstance(item, str) for item in value)
        and any(isinstance(item, str) for item in value)
    )


def _require_column(name: str, frames: list[Any], argument: str) -> Any:
    known = [
        str(column) for frame in frames for column in getattr(frame, "columns", [])
    ]
    if name not in known:
        raise InputError(
            f"`{argument}` names the column '{name}', which is not in the data."
            + suggest(str(name), known)["suggestion"]
        )
