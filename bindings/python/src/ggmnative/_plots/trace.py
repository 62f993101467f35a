"""Each chain's draws, a panel for each variable."""

import itertools
from functools import partial
from typing import Any

import numpy as np

from .._base.errors import InputError
from .._engine.job import Array
from .._tasks.contents import Draws, Variables, graphs_of
from .._tasks.record import Record
from .._views.edges import edge_labels, weight_name
from .panels import COLOURS, Panel


def trace_panels(fit: Record, variable: Variables = None) -> list[Panel]:
    """Show the draws of some variables."""
    chosen = _telling(fit) if variable is None else variable
    traces = Draws(fit, "traces", variable=chosen)
    draws, names = traces.values, traces.names
    if len(names) > 16:
        raise InputError(f"`variable` names {len(names)} traces; 16 fit a page.")
    rhat = {}
    if "diagnostics" in fit:
        rhat = dict(zip(fit["diagnostics"].variable, fit["diagnostics"].rhat))
    return [
        Panel(partial(_draw, draws[:, :, k], rhat.get(name, np.nan)), (4.2, 2.6), name)
        for k, name in enumerate(names)
    ]


def _telling(fit: Record) -> list[str]:
    """Choose the numbers of edges if they vary, and then those that mixed worst.

    One graph of a fit has no diagnostics, and shows its most probable edges.
    """
    if "diagnostics" not in fit:
        edges = graphs_of(fit)[0].graph.edges
        labels = edge_labels(edges, ",", ",")[:3]
        return ["n_edges", *(f"{weight_name(edges)}[{label}]" for label in labels)]
    names, rhat = fit["diagnostics"].variable, fit["diagnostics"].rhat
    counts = [each.quantity("n_edges") for each in graphs_of(fit)]
    order = np.lexsort([-rhat, ~names.isin(counts), rhat.isna()])
    return list(names.iloc[order[:4]])


def _draw(chains: Array, rhat: float, ax: Any) -> None:
    for chain, colour in zip(chains, itertools.cycle(COLOURS.values())):
        ax.plot(np.arange(len(chain)) + 1, chain, color=colour, linewidth=0.4)
    ax.set_xlabel("Draw" if np.isnan(rhat) else f"Draw (R-hat {rhat:.3f})")
    ax.spines[["right", "top"]].set_visible(False)
