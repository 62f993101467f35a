"""The common trends of a map over time, a panel for each outcome."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import ticker

from .._base.errors import InputError
from .._inputs.values import as_labels
from .._tasks.record import Record
from .._views.map_axes import typed_periods
from .panels import COLOURS, SEQUENTIAL, Panel

_MEASURES = {"gaussian": "Difference from", "binomial": "Odds ratio to"}


def trend_panels(fit: Record, outcome: Any = None) -> list[Panel]:
    """Show each trend with its 95% band."""
    if "periods" not in fit:
        raise InputError("A trend needs a map over time: give ggm_mcar() its `time`.")
    known = fit._labels["trend"][1]
    shown = known if outcome is None else list(as_labels(np.ravel(outcome)))
    if not shown or not set(shown) <= set(known):
        raise InputError(f"`outcome` must be among {', '.join(map(repr, known))}.")
    trends = np.array([fit[name] for name in ("trend", "trend_lower", "trend_upper")])

    def panel(k: int) -> Panel:
        draw = partial(
            _draw, typed_periods(fit), trends[..., k], list(fit["family"])[k]
        )
        return Panel(draw, (6, 3.4), known[k])

    return [panel(known.index(name)) for name in shown]


def _draw(periods: Any, trend: Any, family: str, ax: Any) -> None:
    is_ratio = family != "gaussian"
    middle, lower, upper = np.exp(trend) if is_ratio else trend
    at = list(periods) if isinstance(periods, pd.Categorical) else periods
    ax.fill_between(at, lower, upper, color=SEQUENTIAL[1], linewidth=0)
    ax.axhline(float(is_ratio), color=COLOURS["grey"], linewidth=0.8)
    ax.plot(at, middle, color=COLOURS["blue"])
    if not isinstance(periods, pd.DatetimeIndex):
        ax.xaxis.set_major_locator(ticker.MaxNLocator(7, integer=True))
    if is_ratio:
        # A flat trend must look flat.
        low, high = min(0.8, lower.min() / 1.03), max(1.25, upper.max() * 1.03)
        ax.set(yscale="log", ylim=(low, high))
        ax.yaxis.set_major_formatter("{x:g}")
        ax.yaxis.set_minor_formatter("{x:g}" if high < 10 * low else "")
    ax.set_ylabel(f"{_MEASURES.get(family, 'Rate ratio to')} the average period")
    ax.spines[["top", "right"]].set_visible(False)
