"""The network. The engine lays out the whole picture, in the plot's own units."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.collections import PatchCollection
from matplotlib.patches import Circle
from matplotlib.text import Text

from .._inputs.values import node_text
from .._tasks.contents import graphs_of
from .._tasks.record import Record, stored_inputs
from .._tasks.run import has_one_layout, run_task
from .bands import line_bands
from .panels import Panel, graph_panels


class ScaledText(Text):  # type: ignore[misc]
    """Text that grows and shrinks with its Axes, as the nodes do."""

    em = 0.0

    def draw(self, renderer: Any) -> None:
        """Set the font's size, and draw."""
        low, high = self.axes.transData.transform([(0, 0), (0, self.em)])[:, 1]
        self.set_fontsize(abs(high - low) * 72 / self.figure.dpi)
        super().draw(renderer)


def network_panels(
    fit: Record,
    threshold: float | None = None,
    fdr: float | None = None,
    layout: Any = None,
    labels: Any = None,
    groups: Any = None,
    maximum: float | None = None,
) -> list[Panel]:
    """Show the selected edges."""
    options = {"threshold": threshold, "fdr": fdr, "layout": layout, "maximum": maximum}
    options.update(node_text("labels", labels), **node_text("groups", groups))

    def pictures_of(record: Record) -> Record:
        return run_task("network", {**stored_inputs(record), **options})

    if not has_one_layout(fit):
        return graph_panels(
            fit, lambda graph: _panel(pictures_of(graph), len(graph.nodes))
        )
    pictures, size = pictures_of(fit), len(graphs_of(fit)[0].graph.nodes)
    return [
        _panel(pictures[f"panel_{k}"], size)._replace(title=title, in_a_row=True)
        for k, title in enumerate(pictures["titles"], 1)
    ]


def _panel(picture: Record, nodes: int) -> Panel:
    left, right, bottom, top = picture["limits"]
    width = float(np.clip(1.4 * np.sqrt(nodes), 4.5, 8))
    height = width * (top - bottom) / (right - left)
    return Panel(partial(_draw, picture), (width, height))


def _draw(picture: Record, ax: Any) -> None:
    discs = picture["discs"]
    for bands in line_bands(picture["lines"]):
        ax.add_collection(bands)
    circles = [Circle((disc.x, disc.y), disc.radius) for disc in discs.itertuples()]
    ax.add_collection(
        PatchCollection(
            circles, facecolors=list(discs.colour), edgecolors="#333333", linewidths=0.6
        )
    )
    backing = {"facecolor": "#FFFFFFCC", "edgecolor": "none", "pad": 0}
    for row in picture["texts"].itertuples():
        text = ScaledText(row.x, row.y, row.text, parse_math=False, clip_on=False)
        text.set(ha="center" if row.adjust else "left", va="center", in_layout=False)
        text.set_bbox(backing if picture["halo"] and row.adjust else None)
        text.em = row.height
        ax.add_artist(text)
    ax.set(xlim=picture["limits"][:2], ylim=picture["limits"][2:], aspect="equal")
    ax.set_axis_off()
