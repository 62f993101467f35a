"""The result of `ggm_mcar`, and what is computed from it."""

from typing import Any

import numpy as np
import pandas as pd

from ._arguments import strict
from ._errors import ArgumentError
from ._results import Fit, Result, stored_inputs
from ._task import run_task


class MapResult(Result):
    """The map's part of a fit. Its two matrices need SciPy.

    Attributes
    ----------
    ids : list of str
        The regions: the data's rows, then those without a row.
    graph, precision : scipy.sparse.csr_matrix
        The neighbours, and the posterior mean of the spatial precision.
    """

    def keys(self) -> list[str]:
        """Return the names of the members."""
        return ["ids", "graph", "precision"]

    def __getitem__(self, name: str) -> Any:
        return getattr(self, name)

    @property
    def graph(self) -> Any:
        """The adjacency matrix."""
        rows, columns, _ = self._entries
        return self._symmetric((rows != columns).astype(int))

    @property
    def precision(self) -> Any:
        """The posterior mean of the spatial precision."""
        return self._symmetric(self._entries[2])

    def _symmetric(self, values: Any) -> Any:
        from scipy import sparse

        rows, columns, _ = self._entries
        upper = sparse.csr_matrix((values, (rows, columns)), (len(self.ids),) * 2)
        return (upper + sparse.triu(upper, 1).T).tocsr()


class McarFit(Fit, model="mcar"):
    """The result of `ggm_mcar`.

    Matrices are data frames if the outcomes were one, and otherwise arrays.

    Attributes
    ----------
    coef, coef_sd : DataFrame or ndarray
        Posterior means and standard deviations, terms by outcomes.
    coefficients : DataFrame
        ``term``, ``outcome``, ``mean``, ``sd``, and ``lower`` and ``upper`` (95%).
    fitted : DataFrame or ndarray
        On the outcomes' scale, empty cells included, with the data's rows in the data's
        order. A Gaussian value is predicted from all the other values.
    rate, rate_lower, rate_upper : DataFrame or ndarray
        The same without the exposure or trials, with 95% intervals.
    residuals, pearson_residuals : DataFrame or ndarray
        Each value less its fitted value; and that divided by the value's standard
        deviation given the fit.
    imputed : DataFrame
        For each empty cell: ``region``, ``outcome``, ``median``, ``lower``, ``upper``.
    unobserved : DataFrame
        The rates of the regions that have no row, if there are any.
    col : GraphResult
        The graph between the outcomes, for `ggm_edges`.
    row : MapResult
        The map's ``graph`` and ``precision``.
    rho : float
        The value used, or its posterior mean with ``spatial="car"``.
    outlines : DataFrame
        If the map or the data came with polygons, their points: ``region``, ``ring``,
        ``x`` and ``y``. ``outlines_lonlat`` tells whether those are degrees.
    """

    def __init__(self, **members: Any) -> None:
        row = members["row"]
        entries = (row["from"] - 1, row["to"] - 1, np.asarray(row["precision"]))
        members["row"] = MapResult(ids=row["ids"], _entries=entries)
        super().__init__(**members)

    def confint(self, level: float = 0.95) -> pd.DataFrame:
        """Return the table ``coefficients`` with intervals at any level.

        Parameters
        ----------
        level : float, default 0.95
            The probability that each equal-tailed interval holds.

        Returns
        -------
        DataFrame
        """
        inputs = {**stored_inputs(self), "level": level}
        return run_task("coefficients", inputs, names=self._names)["coefficients"]

    def _dressed_like(self, earlier: "McarFit") -> "McarFit":
        vars(self).pop("map_positions", None)
        for name in ("outlines", "outlines_lonlat"):
            if name in earlier:
                setattr(self, name, earlier[name])
        return self

    def _tables(self, prefix: str = "") -> dict[str, pd.DataFrame]:
        tables = super()._tables(prefix)
        tables.pop(f"{prefix}outlines", None)
        return {name: table for name, table in tables.items() if len(table) > 0}


@strict
def ggm_exceedance(fit: McarFit, threshold: Any = 1) -> Any:
    """Return the probability that each rate is above a threshold.

    With expected counts as the exposure, a rate is a relative risk, and the default
    threshold asks where the risk is raised.

    Parameters
    ----------
    fit : McarFit
        The result of `ggm_mcar`.
    threshold : float, array_like or dict, default 1
        One number, or one for each outcome, on the scale of ``fit.rate``.

    Returns
    -------
    DataFrame or ndarray
        Posterior probabilities, shaped and labelled like ``fit.rate``.

    Examples
    --------
    >>> from ggmnative import ggm_mcar
    >>> river = [("a", "b"), ("b", "c"), ("c", "d")]
    >>> fit = ggm_mcar([40, 60, 150, 170], neighbours=river, region=list("abcd"),
    ...                family="poisson", exposure=100, seed=1)
    >>> ggm_exceedance(fit).round(1).ravel().tolist()
    [0.0, 0.0, 1.0, 1.0]
    """
    if not isinstance(fit, McarFit):
        raise ArgumentError(
            f"`fit` must come from ggm_mcar(), was a {type(fit).__name__}."
        )
    if isinstance(threshold, dict):
        threshold = pd.Series(threshold)
    inputs = {**stored_inputs(fit), "threshold": threshold}
    return run_task("exceedance", inputs, names=fit._names)["exceedance"]
