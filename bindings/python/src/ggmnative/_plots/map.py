"""Maps of a `ggm_mcar` fit, a panel for each outcome and period."""

from functools import partial
from typing import Any, Mapping, NamedTuple

import numpy as np
import pandas as pd
from matplotlib import pyplot
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PathCollection
from matplotlib.colors import Colormap, ListedColormap, Normalize, to_hex

from .._base.errors import InputError
from .._engine.job import Array
from .._inputs.periods import period_labels
from .._inputs.values import as_labels
from .._tasks.record import Record, stored_inputs
from .._tasks.run import run_task
from .._views.exceedance import exceedance
from .._views.map_axes import rate_axis
from .panels import COLOURS, Panel
from .rings import region_path


class _Key(NamedTuple):
    colours: tuple[str, ...]
    labels: tuple[str, ...]
    title: str


def risk_panels(
    fit: Record,
    outcome: Any = None,
    breaks: Any = None,
    palette: Any = None,
    periods: Any = None,
) -> list[Panel]:
    """Show the posterior mean rates."""
    _check_outlines(fit)
    return _map_panels(
        fit, fit["rate"], _options("rate", outcome, breaks, palette, periods), {}
    )


def effect_panels(
    fit: Record,
    outcome: Any = None,
    breaks: Any = None,
    palette: Any = None,
    periods: Any = None,
) -> list[Panel]:
    """Show the posterior mean spatial effects."""
    _check_outlines(fit)
    if "effect" not in fit:
        raise InputError(
            "This fit is of an earlier release, which reported no spatial effects. "
            "Pass it through ggm_continue() first."
        )
    options = _options("effect", outcome, breaks, palette, periods)
    return _map_panels(fit, fit["effect"], options, {})


def change_panels(
    fit: Record,
    outcome: Any = None,
    breaks: Any = None,
    palette: Any = None,
    periods: Any = None,
) -> list[Panel]:
    """Show how each rate changed between two periods."""
    _check_outlines(fit)
    options = _options("change", outcome, breaks, palette, periods)
    return _map_panels(fit, None, options, {})


def exceedance_panels(
    fit: Record,
    outcome: Any = None,
    breaks: Any = None,
    palette: Any = None,
    periods: Any = None,
    threshold: Any = 1,
) -> list[Panel]:
    """Show the probability that each rate is above the threshold."""
    _check_outlines(fit)
    prob = exceedance(fit, threshold, {})
    names = fit._labels["rate"][prob.ndim - 1]
    if isinstance(threshold, (Mapping, pd.Series)):
        given = pd.Series(threshold).rename(str)
        threshold = given[names] if set(names) <= set(given.index) else given
    titles = {
        name: f"Probability above {value:g}"
        for name, value in zip(names, np.resize(np.ravel(threshold), len(names)))
    }
    options = _options("probability", outcome, breaks, palette, periods)
    return _map_panels(fit, prob, options, titles)


def _check_outlines(fit: Record) -> None:
    if "outlines" not in fit:
        raise InputError(
            "A map needs the regions' shapes: give ggm_mcar() GeoPandas polygons as "
            "`neighbours` or as `data`."
        )


def _options(
    kind: str, outcome: Any, breaks: Any, palette: Any, periods: Any
) -> dict[str, Any]:
    return {
        "kind": kind,
        "outcome": None if outcome is None else as_labels(np.ravel(outcome)),
        "breaks": breaks,
        "periods": period_labels(periods),
        "palette": None if palette is None else _palette_colours(palette),
    }


def _palette_colours(palette: Any) -> Array:
    """Return colours from low to high, which the engine blends."""
    try:
        if isinstance(palette, (str, Colormap)):
            # Enough to follow any colour map's bends.
            palette = pyplot.get_cmap(palette)(np.linspace(0, 1, 25))
        return as_labels([to_hex(colour) for colour in palette])
    except (TypeError, ValueError) as error:
        raise InputError(
            "`palette` must be two or more colours, or a colour map or its name."
        ) from error


def _map_panels(
    fit: Record, values: Any, options: dict[str, Any], key_titles: Mapping[str, str]
) -> list[Panel]:
    inputs = {
        **stored_inputs(fit),
        **options,
        "values": None if values is None else np.asarray(values),
    }
    shaded = run_task("map", inputs)
    ids = pd.Index(getattr(fit["rate"], "index", rate_axis(fit, 0)))
    rows = ids.get_indexer(fit["outlines"].region)
    paths = {row: region_path(points) for row, points in fit["outlines"].groupby(rows)}
    low, high = fit["outlines"][["x", "y"]].agg(["min", "max"]).to_numpy()
    aspect = (
        1 / np.cos(np.radians(low[1] + high[1]) / 2) if fit["outlines_lonlat"] else 1
    )
    tall = float(np.clip(aspect * (high[1] - low[1]) / (high[0] - low[0]), 0.4, 1.4))

    keys = [
        _Key(
            tuple(shaded[f"key_colours_{k}"]),
            tuple(shaded[f"key_labels_{k}"]),
            key_titles.get(name, shaded[f"key_title_{k}"]),
        )
        for k, name in enumerate(shaded["outcomes"], start=1)
    ]
    has_one_key = "periods" in fit and len(keys) > 1 and len(set(keys)) == 1
    drawn: list[Any] = []

    def draw(k: int, ax: Any) -> None:
        _draw_regions(paths, aspect, shaded[f"colours_{k + 1}"], ax)
        drawn.append(ax)
        if not has_one_key:
            _draw_key(keys[k], [ax], min(1, 0.5 / tall))
        elif len(drawn) == len(keys):
            _draw_key(keys[k], drawn, 0.5)

    inches = (
        (3.4, 0.4 + 3 * tall)
        if has_one_key and len(keys) > 3
        else (5.6, 0.4 + 4.4 * tall)
    )
    return [
        Panel(partial(draw, k), inches, title)
        for k, title in enumerate(shaded["titles"])
    ]


def _draw_regions(paths: dict[int, Any], aspect: float, by_row: Any, ax: Any) -> None:
    colours = [COLOURS["grey"] if row < 0 else by_row[row] for row in paths]
    regions = PathCollection(
        list(paths.values()),
        facecolors=colours,
        edgecolors="#555555",
        linewidths=min(0.4, 4 / np.sqrt(len(paths))),
    )
    ax.add_collection(regions)
    ax.margins(0.01)
    ax.autoscale_view()
    ax.set_aspect(aspect)
    ax.set_axis_off()


def _draw_key(key: _Key, axes: list[Any], shrink: float) -> None:
    classes = len(key.colours)
    scale = ScalarMappable(Normalize(0, classes), ListedColormap(key.colours))
    beside = axes if len(axes) > 1 else axes[0]
    bar = axes[0].figure.colorbar(scale, ax=beside, shrink=shrink, aspect=14)
    bar.set_label(key.title, size="small")
    bar.set_ticks(range(1, classes), labels=key.labels, size="small")
