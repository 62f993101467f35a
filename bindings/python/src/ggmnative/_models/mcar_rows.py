"""New rows of a disease map, read as the fit's own were."""

from typing import Any

import numpy as np
import pandas as pd

from .._base.errors import InputError
from .._inputs.tables import as_table, table_inputs
from .._inputs.values import as_labels
from .._maps.ids import as_ids, row_ids
from .._maps.region_data import RegionData
from .._tasks.record import Record


def new_row_inputs(
    fit: Record, newdata: Any, given: dict[str, Any], of_rates: bool
) -> dict[str, Any]:
    """Return the inputs for any new rows, given the arguments that describe them."""
    if newdata is not None:
        return NewRows(fit, newdata).inputs(given, of_rates)
    if any(value is not None for value in given.values()):
        raise InputError("`region`, `time`, `outcome` and the sizes are for `newdata`.")
    return {}


class NewRows:
    """Finds in new data the columns whose names the fit has stored."""

    def __init__(self, fit: Record, newdata: Any) -> None:
        self._fit = fit
        self._table = as_table(newdata, "newdata")
        columns = getattr(self._table, "columns", [])
        self._columns = dict(zip(as_labels(columns), columns))

    def inputs(self, given: dict[str, Any], of_rates: bool) -> dict[str, Any]:
        """Return the inputs of the task ``predict``, given the method's arguments."""
        frame = self._table if isinstance(self._table, pd.DataFrame) else None
        rows = RegionData(self._table, None, frame)
        values = {
            name: self._remembered(name) if value is None else value
            for name, value in given.items()
        }
        inputs = {
            "region": self._regions(rows, values["region"]),
            "outcome": rows.outcome_inputs(values["outcome"]).get("outcome"),
        }
        time = rows.time_inputs(values["time"])
        inputs.update({n: time.get(n) for n in ("time", "time.kind", "time.levels")})
        for name in () if of_rates else ("exposure", "trials"):
            inputs.update(rows.by_outcome_inputs(values[name], name))
        for name in ("x", *(f"x.{k}" for k in range(self._fit["rate"].shape[-1]))):
            if np.size(self._stored(name, ())) > 0:
                inputs.update(table_inputs(self._covariates(name), name))
        return {f"newdata.{name}": value for name, value in inputs.items()}

    def _stored(self, name: str, default: Any = None) -> Any:
        return self._fit["stored"].get(f"input.{name}", default)

    def _remembered(self, name: str) -> Any:
        """Return an argument of the fit, if it was columns' names or constants."""
        if name in ("region", "time", "outcome"):
            column = self._stored(f"{name}.name")
            return None if column is None else str(np.ravel(column)[0])
        columns, values = self._stored(f"{name}.names"), self._stored(name)
        if columns is not None:
            names = [str(column) or None for column in columns]
            outcomes = self._stored(f"{name}:1")
            return names if outcomes is None else dict(zip(outcomes, names))
        if values is None or np.shape(values)[:1] == (len(self._fit["fitted"]),):
            return None
        outcomes = self._stored(f"{name}:0")
        return values if outcomes is None else dict(zip(outcomes, values))

    def _regions(self, rows: RegionData, region: Any) -> Any:
        if region is not None:
            return rows.region_inputs(region)["region"]
        if self._stored("region") is not None:
            raise InputError("Give `region`: the fit's ids were not a named column.")
        ids, own = row_ids(self._table), self._fit._labels["rate"][0]
        return as_ids(own) if ids is None and len(self._table) == len(own) else ids

    def _covariates(self, name: str) -> Any:
        width, labels = self._stored(name).shape[1], self._stored(f"{name}:1")
        if labels is None or not self._columns:
            if self._table.shape[1] != width:
                raise InputError(
                    f"Without names to match, `newdata` must have the {width} "
                    f"columns of `{name}`, but has {self._table.shape[1]}."
                )
            labels = [f"x{k + 1}" for k in range(width)] if labels is None else labels
            table = pd.DataFrame(self._table).set_axis(list(labels), axis=1)
        else:
            for label in labels:
                if label not in self._columns:
                    raise InputError(f"`newdata` lacks the column '{label}'.")
            table = self._table[[self._columns[label] for label in labels]]
        kinds = zip(table.columns, self._stored(f"{name}.kinds", ()))
        factors = [column for column, kind in kinds if kind in ("factor", "ordered")]
        return table.astype(dict.fromkeys(factors, "category"))
