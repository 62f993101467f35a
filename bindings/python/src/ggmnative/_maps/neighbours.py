"""Any kind of map as the engine's inputs. Nothing is of size regions x regions."""

import os
from typing import Any, Iterable, Mapping

import numpy as np
import pandas as pd

from .._base.errors import ArgumentError, InputError
from .._inputs.arguments import strict
from .._inputs.foreign import comes_from
from .._inputs.tables import as_table, table_inputs
from .._inputs.values import with_row_names
from .._results.result import Result
from .._tasks.run import run_task
from .ids import as_ids, id_table_inputs, key_inputs, only_counts, row_ids
from .polygons import is_shapes, touching_pairs


class Neighbours(Result):
    """A map, as `read_neighbours` returns it.

    Attributes
    ----------
    ids : list of str
        The regions' ids.
    edges : DataFrame
        Each pair of neighbours once, as the ids ``from`` and ``to``.
    islands : list of str
        The ids of the regions with no neighbours.
    n_regions, n_edges, n_components : int
        The numbers of regions, of pairs and of connected parts.
    complete : bool
        False for an edge list, which may lack the islands.
    """

    ids: list[str]
    edges: pd.DataFrame
    islands: list[str]
    n_regions: int
    n_edges: int
    n_components: int
    complete: bool
    overview: list[str]


@strict
def read_neighbours(path: Any) -> Neighbours:
    """Read a map from a neighbour file.

    Reads GAL and GWT files (GeoDa, spdep, PySAL), INLA graphs, WinBUGS adjacency lists
    and edge lists in CSV. The format is detected from the content. One-way neighbours
    are made mutual, with a message.

    `ggm_mcar` takes a path directly. Use this function to look at a map first, or to
    add rows to its ``edges``, such as a ferry to an island.

    Parameters
    ----------
    path : str or path-like
        The file. Any other kind of ``neighbours`` that `ggm_mcar` takes works too.

    Returns
    -------
    Neighbours

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "map.gal")
    ...     _ = path.write_text("3\\na 1\\nb\\nb 1\\na\\nc 0\\n")
    ...     read_neighbours(path).islands
    ['c']
    """
    result = run_task("neighbours", {**map_inputs(path), "first_index": 0})
    return Neighbours._from(result)


def map_inputs(neighbours: Any) -> dict[str, Any]:
    """Return ``neighbours`` and ``neighbours.*``."""
    if isinstance(neighbours, (str, bytes, os.PathLike)):
        return {"neighbours": os.path.expanduser(os.fsdecode(neighbours))}
    if isinstance(neighbours, Neighbours):
        return _parsed_inputs(neighbours)
    if is_shapes(neighbours):
        touching = touching_pairs(neighbours)
        return _entries(len(neighbours), *touching, ids=row_ids(neighbours))
    if comes_from(neighbours, "libpysal"):
        ids = getattr(neighbours, "unique_ids", None)
        return _sparse_inputs(
            neighbours.sparse, neighbours.id_order if ids is None else ids
        )
    if comes_from(neighbours, "networkx") and hasattr(neighbours, "is_directed"):
        return _networkx_inputs(neighbours)
    if hasattr(neighbours, "tocoo"):
        return _sparse_inputs(neighbours)
    if isinstance(neighbours, Mapping) and {"adj", "num"} <= set(neighbours):
        return _bugs_inputs(neighbours)
    if _are_lists(neighbours):
        pairs = [(a, b) for a, others in neighbours.items() for b in [a, *others]]
        ends = dict(zip(("from", "to"), map(as_ids, zip(*pairs))))
        ids = as_ids(neighbours)
        return {**table_inputs(ends, "neighbours"), "neighbours.ids": ids}
    if isinstance(neighbours, (set, frozenset)) or comes_from(neighbours, "networkx"):
        neighbours = list(neighbours)
    table = as_table(neighbours, "neighbours")
    if table is None or table.ndim != 2:
        raise ArgumentError(
            "`neighbours` must be an adjacency matrix, an edge list, a file's path, "
            "or an object of libpysal, GeoPandas or networkx."
        )
    return _dense_inputs(with_row_names(table))


def map_key_inputs(neighbours: Any) -> dict[str, Any]:
    """Return what else a map tells about its ids."""
    if is_shapes(neighbours):
        return key_inputs([neighbours], "neighbours.columns")
    # The subclasses of W, such as Queen, are made from geometry and not from a file.
    is_computed = (
        comes_from(neighbours, "libpysal") and type(neighbours).__name__ != "W"
    )
    return {"neighbours.automatic_ids": is_computed}


def _are_lists(value: Any) -> bool:
    """Tell a dict of each region's neighbours from one of a table's columns."""
    if not isinstance(value, Mapping) or not value:
        return False
    lists = list(value.values())
    if not all(isinstance(each, (list, tuple, set, np.ndarray)) for each in lists):
        return False
    lengths = {len(each) for each in lists}
    are_ids = set(as_ids(id for each in lists for id in each)) <= set(as_ids(value))
    return are_ids and lengths != {len(value)} or len(lengths) > 1 and len(value) > 3


def _entries(
    size: int,
    rows: Any,
    columns: Any,
    *,
    weights: Any = None,
    ids: Iterable[Any] | None = None,
) -> dict[str, Any]:
    return {
        "neighbours.size": size,
        "neighbours.from": np.asarray(rows, dtype=float),
        "neighbours.to": np.asarray(columns, dtype=float),
        "neighbours.weight": weights,
        "neighbours.ids": None if ids is None else as_ids(ids),
    }


def _parsed_inputs(parsed: Neighbours) -> dict[str, Any]:
    # Pairing a region with itself keeps it on the map.
    ends = {end: [*parsed.edges[end], *parsed.islands] for end in ("from", "to")}
    ids = as_ids(parsed.ids) if parsed.complete else None
    return {**table_inputs(ends, "neighbours"), "neighbours.ids": ids}


def _bugs_inputs(lists: Mapping[str, Any]) -> dict[str, Any]:
    """As in WinBUGS: region k, from 1, has the next num[k] entries of adj."""
    num, adj = np.ravel(lists["num"]), np.ravel(lists["adj"])
    if not np.isin(num, range(len(adj) + 1)).all() or num.sum() != len(adj):
        raise InputError(
            "In `neighbours`, `num` must be counts that add up to the length of "
            f"`adj`, {len(adj)}."
        )
    ids = range(1, len(num) + 1)
    if not np.isin(adj, ids).all():
        raise InputError(
            f"In `neighbours`, `adj` must hold numbers from 1 to {len(num)}."
        )
    rows = np.repeat(np.arange(len(num)), num.astype(int))
    return _entries(len(num), rows, adj - 1, weights=lists.get("weights"), ids=ids)


def _sparse_inputs(matrix: Any, ids: Iterable[Any] | None = None) -> dict[str, Any]:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"`neighbours` must be square, was of shape {matrix.shape}.")
    cells = matrix.tocoo()
    return _entries(cells.shape[0], cells.row, cells.col, weights=cells.data, ids=ids)


def _networkx_inputs(graph: Any) -> dict[str, Any]:
    # Nodes are kept in the order in which edges first named them.
    are_numbers = all(isinstance(node, (int, np.integer)) for node in graph)
    nodes = sorted(graph) if are_numbers else list(graph)
    at = {node: k for k, node in enumerate(nodes)}
    links = [(at[a], at[b], w) for a, b, w in graph.edges(data="weight", default=1)]
    if not graph.is_directed():
        links += [(b, a, w) for a, b, w in links]
    rows, columns, weights = np.array(links, dtype=float).reshape(-1, 3).T
    return _entries(len(nodes), rows, columns, weights=weights, ids=nodes)


def _dense_inputs(table: Any) -> dict[str, Any]:
    """The engine tells an edge list from a tiny matrix. A larger one is not copied."""
    size, is_frame = table.shape[1], isinstance(table, pd.DataFrame)
    labels = None
    if is_frame and not only_counts(table.columns):
        labels = as_ids(table.columns)
    if size != len(table) or size <= 3:
        inputs = id_table_inputs(table, "neighbours")
        return {**inputs, "neighbours:0": row_ids(table), "neighbours:1": labels}

    rows, weights = [], []
    for k in range(size):
        try:
            column = np.asarray(table.iloc[:, k] if is_frame else table[:, k], float)
        except (TypeError, ValueError) as error:
            raise InputError(f"`neighbours` must hold numbers: {error}.") from error
        rows.append(np.flatnonzero(column))
        weights.append(column[rows[-1]])
    columns = np.repeat(np.arange(size), [len(found) for found in rows])
    inputs = _entries(
        size,
        np.concatenate(rows),
        columns,
        weights=np.concatenate(weights),
        ids=row_ids(table),
    )
    return {**inputs, "neighbours.column_ids": labels}
