"""Maps that come as GeoPandas polygons."""

from typing import Any, Sequence

import numpy as np
import pandas as pd

from .._base.errors import InputError
from .._engine.job import Array


def is_shapes(value: Any) -> bool:
    """Tell a GeoDataFrame or GeoSeries without importing GeoPandas."""
    return any(c.__name__ == "GeoPandasBase" for c in type(value).__mro__)


def are_polygons(shapes: Any) -> bool:
    """Tell whether every shape that is not empty is a polygon."""
    return all(
        shape is None or shape.is_empty or _polygons_of(shape)
        for shape in shapes.geometry
    )


def _polygons_of(shape: Any) -> list[Any]:
    """Repairing an invalid polygon can leave a collection of polygons and lines."""
    if shape is None or shape.is_empty:
        return []
    if shape.geom_type == "Polygon":
        return [shape]
    return [each for part in getattr(shape, "geoms", []) for each in _polygons_of(part)]


def touching_pairs(shapes: Any) -> tuple[Array, Array]:
    """Return the positions of the polygons that share a point."""
    from shapely.prepared import prep

    if not are_polygons(shapes):
        raise InputError(
            "`neighbours` must hold polygons. For points, make a list of neighbours "
            "first, as libpysal.weights.KNN does."
        )
    drawn = [s.wkb if _polygons_of(s) else k for k, s in enumerate(shapes.geometry)]
    if (copies := pd.Series(drawn, dtype=object).duplicated()).any():
        raise InputError(
            f"`neighbours` has the same polygon more than once, as in row "
            f"{copies.argmax()}. If the rows are years or groups of one region, give "
            "its id as `region`, with `time` or repeated=True."
        )
    # GeoPandas' own spatial index needs one more optional package, so sweep the
    # bounding boxes from west to east. Those of empty shapes are NaN, and sort last.
    geometry, boxes = list(shapes.geometry), shapes.bounds.to_numpy(float)
    order = np.argsort(boxes[:, 0])
    west, south, east, north = boxes[order].T
    pairs = []
    for k, end in enumerate(np.searchsorted(west, east, side="right")):
        later = np.arange(k + 1, end)
        near = order[later[(south[later] <= north[k]) & (north[later] >= south[k])]]
        if len(near) > 0:
            # Unlike a plain shape, a prepared one need not be valid.
            shape = prep(geometry[order[k]])
            pairs += [(order[k], j) for j in near if shape.intersects(geometry[j])]
    ends = np.sort(np.array(pairs, dtype=int).reshape(-1, 2))
    return ends[:, 0], ends[:, 1]


def outline_table(shapes: Any, order: Sequence[int], ids: Sequence[Any]) -> Any:
    """List the points of the rows' polygons, then of the rest, whose region is ""."""
    geometry = list(shapes.geometry)
    rest = np.setdiff1d(np.arange(len(geometry)), order)
    regions, rings = [], [np.empty((0, 2))]
    for region, k in zip([*ids, *[""] * len(rest)], [*order, *rest]):
        for part in _polygons_of(geometry[k]):
            for ring in [part.exterior, *part.interiors]:
                regions.append(region)
                rings.append(np.array(ring.coords)[:, :2])
    counts = [len(ring) for ring in rings[1:]]
    x, y = np.concatenate(rings).T
    return pd.DataFrame(
        {
            "region": pd.Series(regions, dtype=object).repeat(counts).to_numpy(),
            "ring": np.repeat(np.arange(1, len(rings)), counts),
            "x": x,
            "y": y,
        }
    )
