"""A table's covariates as inputs."""

from typing import Any

import numpy as np
import pandas as pd

from .._base.errors import InputError
from .columns import is_automatic
from .tables import as_table, table_inputs
from .values import as_labels


def covariate_inputs(covariates: Any, table: Any, name: str = "data") -> dict[str, Any]:
    """Take one label or a list as columns of the table, and an array as values."""
    if covariates is None:
        return {}
    if np.isscalar(covariates):
        covariates = [covariates]
    if isinstance(covariates, (list, tuple, range, pd.Index)) and _are_labels(
        covariates, table
    ):
        return (
            {"covariates": column_names(covariates, table)} if len(covariates) else {}
        )
    if isinstance(covariates, pd.Series) and covariates.name is None:
        covariates = covariates.rename("x1")
    given = as_table(covariates, "covariates")
    check_same_rows(table, given, name, "covariates")
    return table_inputs(given, "covariates")


def _are_labels(items: Any, table: Any) -> bool:
    """A list with a value for each row is a covariate itself."""
    columns = list(getattr(table, "columns", ()))
    return len(items) != len(() if table is None else table) or all(
        np.ndim(item) == 0 and item in columns for item in items
    )


def column_names(labels: Any, table: Any) -> Any:
    """Name columns as the engine does. Those of an array are known by position."""
    by_position = not isinstance(table, pd.DataFrame)
    return as_labels(
        f"V{label + 1}"
        if by_position and isinstance(label, (int, np.integer))
        else label
        for label in labels
    )


def check_same_rows(table: Any, other: Any, name: str, other_name: str) -> None:
    """Refuse two data frames whose indexes show that their rows differ."""
    indexes = [x.index for x in (table, other) if isinstance(x, pd.DataFrame)]
    if len(indexes) < 2 or len(table) != len(other):
        return
    # An automatic index beside the same numbers in another order means a sorted table.
    comparable = (
        not any(map(is_automatic, indexes)) or indexes[0].isin(indexes[1]).all()
    )
    if comparable and not indexes[0].equals(indexes[1]):
        raise InputError(
            f"`{other_name}` must have the rows of `{name}` in the same order, "
            "but their indexes differ."
        )
