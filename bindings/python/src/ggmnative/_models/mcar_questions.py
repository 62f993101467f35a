"""What a fitted disease map says of high rates, and of changes in them."""

from typing import Any

import pandas as pd

from .._base.errors import ArgumentError
from .._inputs.arguments import strict
from .._inputs.periods import period_labels
from .._tasks.record import stored_inputs
from .._tasks.run import run_task
from .._views.exceedance import exceedance
from .mcar_fit import McarFit
from .mcar_rows import new_row_inputs


@strict
def ggm_exceedance(
    fit: McarFit,
    threshold: Any = 1,
    *,
    newdata: Any = None,
    region: Any = None,
    time: Any = None,
    outcome: Any = None,
) -> Any:
    """Return exceedance probabilities: that each rate is above a threshold.

    With expected counts as the exposure, a rate is a relative risk, and the default
    threshold asks where the risk is raised. With a population, give the overall rate. A
    threshold that is far from every rate draws a `FarThresholdWarning` that states it.

    Parameters
    ----------
    fit : McarFit
        The result of `ggm_mcar`.
    threshold : float, array_like or dict, default 1
        One number, or one for each outcome, on the scale of ``fit.rate``.
    newdata, region, time, outcome
        New rows, such as later periods, as in `McarFit.predict`.

    Returns
    -------
    DataFrame or ndarray
        Posterior probabilities, shaped and labelled like ``fit.rate``, or with a row
        for each of `newdata`.

    Examples
    --------
    >>> from ggmnative import ggm_mcar
    >>> river = [("a", "b"), ("b", "c"), ("c", "d")]
    >>> fit = ggm_mcar([40, 60, 150, 170], neighbours=river, region=list("abcd"),
    ...                family="poisson", exposure=100, seed=1)
    >>> ggm_exceedance(fit).round(1).ravel().tolist()
    [0.0, 0.0, 1.0, 1.0]
    """
    _require_map(fit)
    given = dict(region=region, time=time, outcome=outcome)
    prob = exceedance(fit, threshold, new_row_inputs(fit, newdata, given, True))
    if isinstance(prob, pd.DataFrame) and isinstance(newdata, pd.DataFrame):
        if isinstance(prob.index, pd.RangeIndex):
            prob.index = newdata.index
    return prob


@strict
def ggm_change(
    fit: McarFit, periods: Any = None, *, level: float = 0.95
) -> pd.DataFrame:
    """Compare each region's rate in two periods of a map over time.

    The change includes the trend that all regions share, and any change of the
    covariates.

    Parameters
    ----------
    fit : McarFit
        The result of `ggm_mcar` with `time`. A Gaussian outcome needs ``noise=True``.
    periods : pair, optional
        Two of the fit's periods, the earlier one first; by default the first and the
        last.
    level : float, default 0.95
        The level of the equal-tailed credible intervals.

    Returns
    -------
    DataFrame
        For each ``region`` and ``outcome``: ``change``, the posterior median of the
        later rate less the earlier, with ``lower`` and ``upper``; ``prob_rise``, the
        probability that it is positive; and for counts the ``ratio`` of the two rates,
        with ``ratio_lower`` and ``ratio_upper``.

    Examples
    --------
    >>> from ggmnative import ggm_mcar
    >>> fit = ggm_mcar([100, 100, 200, 50], neighbours=[("a", "b")],
    ...                region=list("abab"), time=[2020, 2020, 2021, 2021],
    ...                family="poisson", exposure=100, seed=1)
    >>> ggm_change(fit).prob_rise.round(1).tolist()
    [1.0, 0.0]
    """
    _require_map(fit)
    inputs = {**stored_inputs(fit), "periods": period_labels(periods), "level": level}
    return run_task("change", inputs, names=fit._names)["change"]


def _require_map(fit: Any) -> None:
    if not isinstance(fit, McarFit):
        raise ArgumentError(
            f"`fit` must come from ggm_mcar(), was a {type(fit).__name__}."
        )
