"""Other libraries' tables and columns, as pandas holds them."""

from typing import Any, Iterable

import pandas as pd


def comes_from(value: Any, package: str) -> bool:
    """Tell a package's objects without importing it."""
    return any(c.__module__.split(".")[0] == package for c in type(value).__mro__)


def to_pandas(value: Any) -> Any:
    """Convert an object that has a method of this name."""
    try:
        return value.to_pandas()
    except ImportError:
        # polars converts through pyarrow, which it does not depend on.
        if not comes_from(value, "polars"):
            raise
    if hasattr(value, "get_columns"):
        return pd.DataFrame({c.name: to_pandas(c) for c in value.get_columns()})
    kind = type(value.dtype).__name__
    if kind in ("Enum", "Categorical"):
        levels = value.dtype.categories.to_list() if kind == "Enum" else None
        cells = pd.Categorical(value.to_list(), levels, ordered=kind == "Enum")
        return pd.Series(cells, name=value.name)
    return pd.Series(value.to_numpy(), name=value.name)


def as_frame(value: Any) -> Any:
    """Convert a table of polars or Arrow, whose names NumPy would drop."""
    is_table = hasattr(value, "schema") and hasattr(value, "to_pandas")
    return (
        to_pandas(value) if is_table and not isinstance(value, pd.DataFrame) else value
    )


def unpack_anndata(data: Any, wanted: Iterable[Any], type: Any) -> pd.DataFrame:
    """Return ``X`` or the layer of counts, and the wanted columns of ``obs``."""
    has_counts = isinstance(type, str) and type == "counts" and type in data.layers
    table: pd.DataFrame = data.to_df("counts" if has_counts else None)
    names = {name for name in wanted if isinstance(name, str)}
    notes = [name for name in data.obs if name in names and name not in table]
    return pd.concat([table, data.obs[notes]], axis=1)
