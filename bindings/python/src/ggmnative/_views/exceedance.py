"""A disease map's rates against a threshold, for its function and its plot."""

from typing import Any

import pandas as pd

from .._tasks.record import Record, stored_inputs
from .._tasks.run import run_task


def exceedance(fit: Record, threshold: Any, new_rows: dict[str, Any]) -> Any:
    """Do the work of `ggm_exceedance`."""
    if isinstance(threshold, dict):
        threshold = pd.Series(threshold)
    inputs = {**stored_inputs(fit), **new_rows, "threshold": threshold}
    return run_task("exceedance", inputs, names=fit._names)["exceedance"]
