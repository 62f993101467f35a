"""Chains on the workers of a cluster."""

import concurrent.futures
import contextlib
import functools
import os
from typing import Any, Iterable, Mapping

import numpy as np
import pandas as pd

from ._errors import ArgumentError, show_notices
from ._job import Array, run_job
from ._progress import ProgressBar

Arrays = dict[str, Array]

_NOTICES = "checkpoint_notices/"


def run_on_cluster(task: str, inputs: Arrays, cluster: Any, progress: bool) -> Arrays:
    """Split a run into its chains, finish each on a worker, and pool them here."""
    executor = _as_executor(cluster)
    plan = run_job(task, {**inputs, "split": np.array(True)}, False)
    parts = _parts(without_checkpoint_notices(plan))
    own_paths = []
    if "checkpoint" in inputs:
        for number, part in enumerate(parts, 1):
            own_paths.append(f"{inputs['checkpoint'].item()}.chain-{number}")
            part["checkpoint"] = np.array(own_paths[-1], dtype=object)

    finished = map(without_checkpoint_notices, _advance_all(executor, parts, progress))
    options = {name: inputs[name] for name in ("cores", "checkpoint") if name in inputs}
    fit = run_job("combine", {**numbered(finished), **options}, False)
    if f"{_NOTICES}text" not in fit:
        for path in own_paths:
            with contextlib.suppress(OSError):
                os.remove(path)
    return fit


def numbered(fits: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    """Return the inputs of a task on several fits, given what each has stored."""
    return {
        f"fit_{number}.{name}": value
        for number, stored in enumerate(fits, 1)
        for name, value in stored.items()
    }


def without_checkpoint_notices(results: Arrays) -> Arrays:
    """Show them but do not keep them, so that a resumed fit is like any other."""
    if f"{_NOTICES}text" in results:
        columns = ("level", "kind", "text")
        show_notices(pd.DataFrame({c: results.pop(_NOTICES + c) for c in columns}))
    return results


def _as_executor(cluster: Any) -> Any:
    if hasattr(cluster, "get_executor"):
        # A Dask client. Impure tasks spare it from hashing the data.
        return cluster.get_executor(pure=False)
    if isinstance(cluster, concurrent.futures.Executor):
        return cluster
    raise ArgumentError(
        "`cluster` must be a Dask client or a concurrent.futures executor, "
        f"was a {type(cluster).__name__}."
    )


def _parts(plan: Arrays) -> list[Arrays]:
    parts: dict[str, Arrays] = {}
    for name, value in plan.items():
        part, _, rest = name.partition(".")
        parts.setdefault(part, {})[rest] = value
    return list(parts.values())


def _advance_all(executor: Any, parts: list[Arrays], progress: bool) -> list[Arrays]:
    futures, bar = [], ProgressBar()
    try:
        for part in parts:
            # Wrapped, so that Dask does not search the inputs for tasks of its own.
            work = functools.partial(run_job, "advance", part, False)
            futures.append(executor.submit(work))
        for done, future in enumerate(concurrent.futures.as_completed(futures), 1):
            future.result()
            if progress:
                bar.show(done / len(parts))
        return [future.result() for future in futures]
    finally:
        bar.clear()
        for future in futures:
            future.cancel()
