"""Estimates with their intervals, one a row."""

import numbers
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.lines import Line2D

from .._base.errors import InputError
from .._tasks.record import GraphRecord, Record
from .._tasks.run import run_on_graph
from .._views.edges import edge_labels, is_directed, weight_name
from .panels import COLOURS, Panel, fit_labels, graph_panels, room_in_points

EVIDENCE_MARKERS: dict[str, dict[str, Any]] = {
    "present": {"marker": "o"},
    "undecided": {"marker": "o", "markerfacecolor": "white"},
    "absent": {"marker": "x"},
    "fixed": {"marker": "s"},
}


def interval_panels(fit: Record, level: float = 0.95, top: int = 30) -> list[Panel]:
    """Show the partial correlations of the most probable edges."""

    def panel(graph: GraphRecord) -> Panel:
        edges = run_on_graph("edges", graph, level=level)["edges"]
        if edges.empty and len(graph.nodes) > 1:
            raise InputError("No pair appeared, so none can be drawn.")
        if edges.empty:
            raise InputError("One variable has no edges to draw.")
        directed = is_directed(edges)
        labels = edge_labels(edges, " → " if directed else " – ", ", lag ")
        rows = edges.assign(label=labels, estimate=edges[weight_name(edges)])
        what = "Effect" if directed else "Partial correlation"
        return _panel(rows, top, what, level, "pairs")

    return graph_panels(fit, panel)


def strength_panels(
    fit: Record, level: float = 0.95, top: int = 30, signed: bool = False
) -> list[Panel]:
    """Show the strongest nodes."""

    def panel(graph: GraphRecord) -> Panel:
        nodes = run_on_graph("strength", graph, level=level, signed=signed)["strength"]
        rows = nodes.assign(label=nodes.variable.map(str), estimate=nodes.strength)
        rows = rows.sort_values("estimate", key=lambda x: -abs(x), kind="stable")
        what = "Expected influence" if signed else "Strength"
        return _panel(rows, top, what, level, "nodes")

    return graph_panels(fit, panel)


def _panel(rows: pd.DataFrame, top: Any, what: str, level: float, noun: str) -> Panel:
    if not isinstance(top, numbers.Integral) or int(top) < 1:
        raise InputError(f"`top` must be a whole number from 1, was {top!r}.")
    label = f"{what}\n{100 * level:g}% credible interval"
    if int(top) < len(rows):
        label += f" ({top} of {len(rows)} {noun})"
    rows = rows.head(top).sort_values("estimate", kind="stable", ignore_index=True)
    width = min(8, 4.5 + 0.07 * rows.label.map(len).max())
    return Panel(partial(_draw, rows, label), (width, min(11, 1.6 + 0.19 * len(rows))))


def _draw(rows: pd.DataFrame, label: str, ax: Any) -> None:
    width, height = room_in_points(ax)
    size = fit_labels(list(rows.label), max(height - 60, 20) / len(rows), width / 2)
    colours = np.where(rows.estimate < 0, COLOURS["orange"], COLOURS["blue"])
    ax.axvline(0, color=COLOURS["grey"], linewidth=0.8, zorder=1)
    ax.hlines(rows.index, rows.lower, rows.upper, list(colours), linewidth=1.4)
    kinds = list(rows.get("evidence", []))
    for k, estimate in enumerate(rows.estimate):
        marker = EVIDENCE_MARKERS[kinds[k] if kinds else "present"]
        ax.plot(estimate, k, color=colours[k], markersize=0.55 * size, **marker)
    ax.set_yticks(rows.index, list(rows.label), size=size, parse_math=False)
    ax.set(ylim=(-0.6, len(rows) - 0.4), xlabel=label, axisbelow=True)
    if np.ptp(ax.get_xlim()) < 0.1:
        ax.set_xlim(-0.1, 0.1)
    ax.locator_params(axis="x", nbins=6)
    ax.tick_params(axis="y", length=0)
    ax.grid(axis="y", color="#EEEEEE")
    ax.spines[["left", "right", "top"]].set_visible(False)
    if kinds:
        keys = [
            Line2D([], [], color="black", linestyle="", label=kind, ms=5, **marker)
            for kind, marker in EVIDENCE_MARKERS.items()
            if kind in kinds
        ]
        tight = {"borderaxespad": 0, "handletextpad": 0, "columnspacing": 0.8}
        place = {"loc": "lower right", "bbox_to_anchor": (1, 1), "ncol": len(keys)}
        ax.legend(handles=keys, frameon=False, fontsize="small", **tight, **place)
        # A title must clear the legend.
        ax.set_title(ax.get_title(), fontsize="medium", pad=22)
