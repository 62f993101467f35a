"""Chains on the workers of a cluster."""

import concurrent.futures
import contextlib
import functools
import os
from typing import Any, Iterable, Mapping

import numpy as np
import pandas as pd

from .._base.errors import ArgumentError, show_notices
from .job import Array, Show, run_job
from .progress import ProgressBar

Arrays = dict[str, Array]

_NOTICES = "checkpoint_notices/"
_CHECKSUM_BYTES = 8


def run_on_cluster(
    task: str, inputs: Arrays, cluster: Any, progress: bool, show: Show
) -> Arrays:
    """Split a run into its chains, finish each on a worker, and pool them here.

    An automatic run returns new parts for as many rounds as it needs.
    """
    executor = _as_executor(cluster)
    split = {"split": np.array(True)}
    options = {name: inputs[name] for name in inputs if name in ("cores", "checkpoint")}
    result = run_job(task, {**inputs, **split}, False, show)
    while "model" not in result:
        status = result.pop("status").item() if "status" in result else ""
        parts = _parts(without_checkpoint_notices(result))
        for part, path in zip(parts, _chain_paths(inputs, len(parts))):
            part["checkpoint"] = np.array(path, dtype=object)
        advanced = _advance_all(executor, parts, progress, status)
        finished = numbered(map(without_checkpoint_notices, advanced))
        result = run_job("combine", {**finished, **options, **split}, False)

    if "warning" not in list(result.get(f"{_NOTICES}level", [])):
        for path in _chain_paths(inputs, result["chains"].item()):
            with contextlib.suppress(OSError):
                os.remove(path)
    return result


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


def _chain_paths(inputs: Arrays, chains: int) -> list[str]:
    if "checkpoint" not in inputs:
        return []
    return [f"{inputs['checkpoint'].item()}.chain-{k + 1}" for k in range(chains)]


def _parts(plan: Arrays) -> list[Arrays]:
    parts: dict[str, Arrays] = {}
    for name, value in plan.items():
        part, _, rest = name.partition(".")
        parts.setdefault(part, {})[rest] = value
    return list(parts.values())


def _advance_all(
    executor: Any, parts: list[Arrays], progress: bool, status: str
) -> list[Arrays]:
    running: dict[concurrent.futures.Future[Arrays], tuple[int, bytes]] = {}
    finished: dict[int, Arrays] = {}
    bar = ProgressBar(delay=0 if status else 0.5)

    def submit(index: int) -> None:
        # Wrapped, so that Dask does not search the inputs for tasks of its own.
        work = functools.partial(
            run_job, "advance", parts[index], False, forecasts=index == 0
        )
        saved = _saved_checksum(parts[index])
        running[executor.submit(work)] = index, saved

    try:
        for index in range(len(parts)):
            submit(index)
        while running:
            if progress:
                bar.show(len(finished) / len(parts), status)
            future = next(concurrent.futures.as_completed(running))
            index, saved = running.pop(future)
            if _lost_workers(future) and _saved_checksum(parts[index]) != saved:
                # A chain that gets on has outlived time limits, and is not at fault.
                submit(index)
                continue
            finished[index] = future.result()
        return [finished[index] for index in range(len(parts))]
    finally:
        bar.clear()
        for future in running:
            future.cancel()


def _lost_workers(future: concurrent.futures.Future[Arrays]) -> bool:
    """Say whether Dask gave up on a task, as it does when four workers died with it."""
    return type(future.exception()).__name__ == "KilledWorker"


def _saved_checksum(part: Arrays) -> bytes:
    """Return the end of a part's checkpoint, which changes as its chain gets on."""
    if "checkpoint" in part:
        with contextlib.suppress(OSError):
            with open(part["checkpoint"].item(), "rb") as file:
                file.seek(-_CHECKSUM_BYTES, os.SEEK_END)
                return file.read()
    return b""
