"""The one way into the engine."""

from typing import Any, Mapping

import numpy as np

from ._errors import ArgumentError, show_notices
from ._inputs import encode_inputs
from ._job import run_job
from ._nesting import nest_results
from ._progress import is_interactive
from ._results import Names, Result


def run_task(
    task: str,
    inputs: Mapping[str, Any],
    *,
    names: Names | None = None,
    progress: bool | None = False,
) -> Result:
    """Run a task of docs/c.md, show its notices and return its results.

    Parameters
    ----------
    task : str
    inputs : mapping
        See `encode_inputs`.
    names : dict, optional
        From `names_of`. With it, labelled results are data frames and series.
    progress : bool or None
        None shows the bar if someone is watching.
    """
    if progress is None:
        progress = is_interactive()
    if not isinstance(progress, (bool, np.bool_)):
        raise ArgumentError(f"`progress` must be True or False, was {progress!r}.")
    results = nest_results(run_job(task, encode_inputs(inputs), progress), names)
    if "notices" in results:
        show_notices(results["notices"])
    return results
