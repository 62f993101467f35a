"""Heat maps of all the pairs."""

import math
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.colors import LinearSegmentedColormap, ListedColormap

from .._engine.job import Array
from .._tasks.record import GraphRecord, Record
from .._tasks.run import run_on_graph
from .._views.conversions import pair_positions
from .._views.edges import first_lag, is_directed
from .panels import SEQUENTIAL, Panel, fit_labels, graph_panels, room_in_points

EVIDENCE_COLOURS = {
    "absent": "#FFFFFF",
    "undecided": "#F0C566",
    "present": "#08519C",
    "fixed": "#777777",
}
UNSEEN_COLOUR = "#EDF3F8"


def heatmap_panels(fit: Record) -> list[Panel]:
    """Show every edge's posterior inclusion probability."""
    return graph_panels(fit, partial(_panel, _draw_heatmap))


def evidence_panels(fit: Record) -> list[Panel]:
    """Show which pairs are present, absent or undecided."""
    return graph_panels(fit, partial(_panel, _draw_evidence))


def _panel(draw: Any, graph: GraphRecord) -> Panel:
    """The engine refuses a sparse fit that is too large to draw."""
    prob = graph.edge_prob
    if not isinstance(prob, (np.ndarray, pd.DataFrame)):
        prob = run_on_graph("heatmap", graph)["cells"]
    side = min(9, 4.2 + 0.05 * len(graph.nodes))
    return Panel(partial(draw, graph, np.asarray(prob)), (side + 1.3, side))


def _draw_heatmap(graph: GraphRecord, prob: Array, ax: Any) -> None:
    colours = LinearSegmentedColormap.from_list("probability", SEQUENTIAL)
    image, cell = _draw_cells(graph, prob, ax, colours, (0, 1))
    if len(prob) <= 12:
        style = {"ha": "center", "va": "center", "size": min(9, cell / 2.8)}
        for i, j in np.argwhere(~_blank_cells(graph)):
            colour = "white" if prob[i, j] > 0.6 else "black"
            ax.text(j, i, f"{prob[i, j]:.2f}", color=colour, **style)
    ticks = np.linspace(0, 1, 5)
    label = "Inclusion probability"
    ax.figure.colorbar(image, ax=ax, shrink=0.5, ticks=ticks, label=label)


def _draw_evidence(graph: GraphRecord, prob: Array, ax: Any) -> None:
    evidence = first_lag(graph.edges).evidence
    kinds = list(EVIDENCE_COLOURS)[: 3 + (evidence == "fixed").any()]
    if len(evidence) < math.comb(len(prob), 2):
        kinds.insert(0, "unseen")
    classes = np.zeros(prob.shape)
    rows, columns = pair_positions(graph)
    # A directed graph lists both orders, and so overwrites the mirror image.
    classes[columns, rows] = classes[rows, columns] = evidence.map(kinds.index)
    colours = ListedColormap(
        [EVIDENCE_COLOURS.get(kind, UNSEEN_COLOUR) for kind in kinds]
    )
    image, _ = _draw_cells(graph, classes, ax, colours, (-0.5, len(kinds) - 0.5))
    key = ax.figure.colorbar(image, ax=ax, shrink=0.22, aspect=5)
    key.set_ticks(range(len(kinds)), labels=kinds)


def _blank_cells(graph: GraphRecord) -> Array:
    return np.eye(len(graph.nodes), dtype=bool) & (not is_directed(graph.edges))


def _draw_cells(
    graph: GraphRecord, cells: Array, ax: Any, colours: Any, ends: tuple[float, float]
) -> tuple[Any, float]:
    """Return the image, and about how many points a cell is wide."""
    names = [str(name) for name in graph.nodes.variable]
    image = ax.imshow(
        np.where(_blank_cells(graph), np.nan, cells),
        colours.with_extremes(bad="#DDDDDD"),
        vmin=ends[0],
        vmax=ends[1],
        interpolation="none",
    )
    width, height = room_in_points(ax)
    side = max(min(width - 70, height - 15), 50)
    cell = (side - min(0.3 * side, 5.5 * max(map(len, names)))) / len(names)
    # Names that would be under 3.5 points are thinned out instead, and the columns
    # then name other variables than the rows.
    every = math.ceil(3.5 / cell)
    size = fit_labels(names, every * cell, 0.3 * side)
    style = {"size": size, "parse_math": False}
    at, half = range(len(names)), every // 2
    ax.set_xticks(at[half::every], names[half::every], rotation=90, **style)
    ax.set_yticks(at[::every], names[::every], **style)
    if is_directed(graph.edges):
        ax.set(ylabel="From", xlabel="To")
    ax.tick_params(length=0)
    ax.grid(False)
    return image, cell
