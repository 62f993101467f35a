"""How well a fit predicts."""

from typing import Any, Mapping, Sequence

from .._engine.cluster import numbered
from .._inputs.arguments import strict
from .._inputs.values import as_labels
from .._results.fit import Fit
from .._tasks.record import stored_inputs
from .._tasks.run import run_task
from .long_runs import check_fit, gather_fits


@strict
def ggm_log_density(
    fit: Fit,
    newdata: Any,
    *,
    mean: Any = None,
    covariates: Any = None,
    depth: Any = None,
    progress: bool | None = None
) -> Any:
    """Return each new observation's log posterior predictive density.

    It averages over graphs and parameters, and is in the data's units. Missing cells
    are integrated out.

    Parameters
    ----------
    fit : Fit
        A fit from `ggm_fit` other than a copula, or a fit from `ggm_var`,
        `ggm_multilevel` or `ggm_matrix`.
    newdata : DataFrame or array_like
        Observations like the fit's ``data``, matched by name.
    mean, covariates, depth, progress
        As in `Fit.predict`.

    Returns
    -------
    ndarray

    Examples
    --------
    >>> from ggmnative import ggm_fit
    >>> fit = ggm_fit(cov=[[1, 0], [0, 1]], n=5000, seed=1)
    >>> ggm_log_density(fit, [[0, 0], [1, 1]], mean=0).round(1).tolist()
    [-1.8, -2.8]
    """
    check_fit(fit)
    inputs = {**fit._inputs_with(newdata, covariates, depth), "mean": mean}
    return run_task("log_density", inputs, progress=progress)["log_density"]


def ggm_waic(*fits: Fit | Sequence[Fit] | Mapping[str, Fit], **named: Fit) -> Any:
    """Compare fits by WAIC, an estimate of how well they would predict new data.

    An observation is a row, a replicate of `ggm_matrix`, or a cell of `ggm_mcar`. Fits
    of different data are refused.

    Parameters
    ----------
    *fits, **named : Fit
        Fitted models, perhaps named; or one list or dict of them.

    Returns
    -------
    DataFrame
        A row for each ``fit``: ``waic``, of which less is better; the effective number
        of parameters ``p_waic``; the expected log predictive density ``elpd``, and its
        difference ``elpd_diff`` from the best fit's; their standard errors ``se_waic``,
        ``se_elpd`` and ``se_diff``; and ``n_doubtful``, the observations that add more
        than 0.4 to ``p_waic``. With many of those, WAIC is unreliable.

    References
    ----------
    Vehtari, A., Gelman, A. and Gabry, J. (2017). Practical Bayesian model evaluation
    using leave-one-out cross-validation and WAIC. Statistics and Computing 27(5),
    1413-1432. doi:10.1007/s11222-016-9696-4

    Examples
    --------
    >>> import numpy as np
    >>> from ggmnative import ggm_fit
    >>> walk = np.random.default_rng(1).normal(size=(500, 3)).cumsum(axis=1)
    >>> empty = ggm_fit(walk, graph=np.zeros((3, 3)), seed=1)
    >>> table = ggm_waic(learned=ggm_fit(walk, seed=1), empty=empty)
    >>> table.fit[table.waic.idxmin()]
    'learned'
    """
    given: list[Any] = list(fits)
    if len(given) == 1 and isinstance(given[0], Mapping):
        named = {**given.pop(), **named}
    listed = gather_fits([*given, *named.values()])
    inputs = numbered(map(stored_inputs, listed))
    inputs["names"] = as_labels([""] * (len(listed) - len(named)) + list(named))
    return run_task("waic", inputs)["waic"]
