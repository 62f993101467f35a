"""The one way into the engine."""

import os
from typing import Any, Mapping

import numpy as np

from .._base.errors import ArgumentError, show_each_once
from .._engine.cluster import run_on_cluster, without_checkpoint_notices
from .._engine.job import run_job
from .._engine.progress import is_interactive
from .._inputs.values import Names, encode_inputs
from .nesting import nest_results
from .record import GraphRecord, Record, check_graph_result, check_result, stored_inputs


def run_task(
    task: str,
    inputs: Mapping[str, Any],
    *,
    names: Names | None = None,
    progress: bool | None = False,
) -> Record:
    """Run a task of docs/c.md, show its notices and return its results.

    Parameters
    ----------
    task : str
    inputs : mapping
        See `encode_inputs`. A task that samples chains also takes ``cluster``.
    names : dict, optional
        From `names_of`. With it, labelled results are data frames and series.
    progress : bool or None
        None shows the bar if someone is watching.
    """
    if progress is None:
        progress = is_interactive()
    if not isinstance(progress, (bool, np.bool_)):
        raise ArgumentError(f"`progress` must be True or False, was {progress!r}.")
    inputs = {**inputs, "checkpoint": _full_path(inputs.get("checkpoint"))}
    cluster = inputs.pop("cluster", None)
    show = show_each_once()
    if cluster is None:
        flat = run_job(task, encode_inputs(inputs), progress, show)
    else:
        flat = run_on_cluster(task, encode_inputs(inputs), cluster, progress, show)
    results = nest_results(without_checkpoint_notices(flat), names)
    if "notices" in results:
        show(results["notices"])
    return results


def run_on_graph(task: str, fit: GraphRecord, **options: Any) -> Record:
    """Run a task on one graph, with results labelled as the fit's are."""
    check_graph_result(fit)
    return run_task(task, {**stored_inputs(fit), **options}, names=fit._names)


def has_one_layout(fit: Record) -> bool:
    """Tell whether a fit has several graphs of the same variables."""
    return vars(fit).get("model") in ("compare", "var", "multilevel")


def run_on_pairs(task: str, fit: Record, **options: Any) -> Record:
    """Run a task that takes one graph, or a whole fit whose graphs share a layout."""
    check_result(fit)
    if not ("difference_prob" in fit if task == "select" else has_one_layout(fit)):
        check_graph_result(fit)
    return run_task(task, {**stored_inputs(fit), **options}, names=fit._names)


def _full_path(path: Any) -> Any:
    """Workers have folders of their own."""
    if not isinstance(path, (str, os.PathLike)) or path == "":
        return path
    return os.path.join(os.getcwd(), os.path.expanduser(os.fsdecode(path)))
