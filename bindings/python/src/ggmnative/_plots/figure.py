"""Choosing a plot, and arranging its panels."""

import inspect
import math
from typing import Any, Callable, Sequence

import numpy as np
from matplotlib import pyplot

from .._base.errors import ArgumentError, InputError
from .._tasks.record import Record
from .intervals import interval_panels, strength_panels
from .map import change_panels, effect_panels, exceedance_panels, risk_panels
from .matrix import evidence_panels, heatmap_panels
from .network import network_panels
from .panels import Panel
from .trace import trace_panels
from .trend import trend_panels

# Each only makes a list of panels, so all input is checked before anything is drawn.
TYPES: dict[str, Callable[..., list[Panel]]] = {
    "network": network_panels,
    "heatmap": heatmap_panels,
    "evidence": evidence_panels,
    "intervals": interval_panels,
    "strength": strength_panels,
    "trace": trace_panels,
    "risk": risk_panels,
    "effect": effect_panels,
    "exceedance": exceedance_panels,
    "trend": trend_panels,
    "change": change_panels,
}


def plot(
    fit: Record,
    kind: str,
    ax: Any,
    title: str | Sequence[str] | None,
    options: dict[str, Any],
) -> Any:
    """Draw what `Result.plot` was asked for."""
    if not isinstance(kind, str) or kind not in TYPES:
        choices = ", ".join(map(repr, TYPES))
        raise InputError(f"`type` must be one of {choices}, was {kind!r}.")
    given = {name: value for name, value in options.items() if value is not None}
    for name in given:
        if name not in inspect.signature(TYPES[kind]).parameters:
            raise ArgumentError(f"`{name}` cannot be used in the plot {kind!r}.")

    panels = TYPES[kind](fit, **given)
    titles = np.ravel([panel.title for panel in panels] if title is None else title)
    if len(titles) != len(panels):
        raise InputError(f"`title` must have a title for each panel: {len(panels)}.")
    axes = _new_axes(panels) if ax is None else np.ravel(ax)
    if len(axes) != len(panels) or not all(isinstance(a, pyplot.Axes) for a in axes):
        raise InputError(f"`ax` must have an Axes for each panel: {len(panels)}.")
    for panel, each, text in zip(panels, axes, titles):
        if text:
            # The user's own title may be a formula; a variable's name is not.
            each.set_title(text, fontsize="medium", parse_math=title is not None)
        panel.draw(each)
    return axes[0] if len(axes) == 1 else axes


def _new_axes(panels: list[Panel]) -> Any:
    width, height = np.max([panel.inches for panel in panels], axis=0)
    stacked = len(panels) <= 3 and width > 1.5 * height
    columns = 1 if stacked else math.ceil(math.sqrt(len(panels)))
    if len(panels) <= 3 and panels[0].in_a_row:
        columns = len(panels)
    rows = math.ceil(len(panels) / columns)
    shrink = min(1, 12 / (columns * width))
    size = (shrink * columns * width, shrink * rows * height)
    figure = pyplot.figure(figsize=size, layout="compressed")
    return np.array(
        [figure.add_subplot(rows, columns, k + 1) for k in range(len(panels))]
    )
