"""The result of `ggm_mcar`."""

from typing import Any, Literal

import numpy as np
import pandas as pd

from .._base.options import ScalePrior
from .._engine.job import Array
from .._inputs.arguments import strict
from .._results.fit import Fit
from .._results.prediction import Prediction
from .._results.result import GraphResult, PlotType, Result
from .._tasks.record import stored_inputs
from .._tasks.run import run_task
from .._tasks.triplets import symmetric_matrix
from .._views.map_axes import rate_axis, typed_periods
from .mcar_rows import new_row_inputs

Family = Literal["gaussian", "poisson", "negbin", "binomial"]
Spatial = Literal["gwishart", "car"]

_BY_REGION = "rate rate_lower rate_upper effect effect_lower effect_upper".split()


class MapResult(Result):
    """The map's part of a fit. Its two matrices need SciPy.

    Attributes
    ----------
    ids : list of str
        The regions: the data's rows, then those without a row.
    graph, precision : scipy.sparse.csr_matrix
        The neighbours, and the posterior mean of the spatial precision.
    """

    ids: list[str]
    _entries: tuple[Array, Array, Array]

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
        rows, columns, _ = self._entries
        return symmetric_matrix(rows, columns, values, len(self.ids))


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
        order. Long data give one column. A Gaussian value is the smooth surface, or
        without noise is predicted from all the other values.
    rate, rate_lower, rate_upper : DataFrame or ndarray
        By region and outcome: the total fitted value over the total exposure or trials,
        with 95% credible intervals. The median stands in for a mean above its interval.
    effect, effect_lower, effect_upper : DataFrame or ndarray
        The spatial random effects on the link scale, centred over the map. With an age
        factor among the covariates, ``exp(effect)`` is an age-standardised relative
        risk.
    overall : DataFrame
        Each outcome's mean level over the map, on the link scale. It is estimated far
        more precisely than the intercept.
    noise_sd, spatial_share : Series or ndarray
        For outcomes with noise: its standard deviation, and the share of the two terms'
        total variance that is spatial.
    periods : ndarray or list of str
        With `time`. ``rate`` and ``effect`` are then arrays of regions by periods by
        outcomes, which `to_frame` labels.
    trend, trend_lower, trend_upper : DataFrame or ndarray
        With `time`: the common trend on the link scale, periods by outcomes and
        centred on zero.
    time_cor, trend_sd : float, and Series or ndarray
        With `time`: the AR(1) coefficient, and the standard deviation of the trend's
        steps.
    dispersion : Series or ndarray
        For "negbin" outcomes: a count's variance is ``mean + dispersion * mean**2``.
    excess_zero_prob : Series or ndarray
        With `zero_inflated`. ``rate`` is that of the rows that report, and ``fitted``
        allows for those that do not.
    residuals, pearson_residuals : DataFrame or ndarray
        Each value less its fitted value; and that divided by the value's standard
        deviation given the fit.
    imputed : DataFrame
        For each empty cell: ``region``, ``outcome``, ``median``, ``lower``, ``upper``;
        with repeated rows also ``row``, its position.
    unobserved : DataFrame
        The rates of the regions that have no row, if there are any.
    col : GraphResult
        The graph between the outcomes, for `ggm_edges`.
    row : MapResult
        The map's ``graph`` and ``precision``.
    rho : float
        The value used, or its posterior mean with ``spatial="car"``.
    family : Series or list of str
        Each outcome's family.
    spatial, prior : str
        The values used.
    outlines : DataFrame
        If the map or the data came with polygons, their points: ``region``, ``ring``,
        ``x`` and ``y``. ``outlines_lonlat`` tells whether those are degrees.
    """

    coef: Any
    coef_sd: Any
    coefficients: pd.DataFrame
    fitted: Any
    rate: Any
    rate_lower: Any
    rate_upper: Any
    effect: Any
    effect_lower: Any
    effect_upper: Any
    overall: pd.DataFrame
    noise_sd: Any
    spatial_share: Any
    periods: Any
    trend: Any
    trend_lower: Any
    trend_upper: Any
    time_cor: float
    trend_sd: Any
    dispersion: Any
    excess_zero_prob: Any
    residuals: Any
    pearson_residuals: Any
    imputed: pd.DataFrame
    unobserved: pd.DataFrame
    col: GraphResult
    row: MapResult
    rho: float
    family: Any
    spatial: Spatial
    prior: ScalePrior
    outlines: pd.DataFrame
    outlines_lonlat: bool

    def __init__(self, **members: Any) -> None:
        row = members["row"]
        entries = (row["from"] - 1, row["to"] - 1, np.asarray(row["precision"]))
        members["row"] = MapResult(ids=row["ids"], _entries=entries)
        super().__init__(**members)
        for name in ("trend", "trend_lower", "trend_upper"):
            if isinstance(members.get(name), pd.DataFrame):
                members[name].index = pd.Index(typed_periods(self))

    def confint(
        self, level: float = 0.95, *, exponentiate: bool = False
    ) -> pd.DataFrame:
        """Return the table ``coefficients`` with intervals at any level.

        Parameters
        ----------
        level : float, default 0.95
            The level of the equal-tailed credible intervals.
        exponentiate : bool, default False
            Whether to give the exponentials of the means and limits, which for counts
            are relative risks or odds ratios. ``sd`` stays on the link scale.

        Returns
        -------
        DataFrame
        """
        inputs = {**stored_inputs(self), "level": level}
        table = run_task("coefficients", inputs, names=self._names)["coefficients"]
        if exponentiate:
            scaled = ["mean", "lower", "upper"]
            table[scaled] = np.exp(table[scaled])
        return table

    def to_frame(self) -> pd.DataFrame:
        """Return a row for each region and outcome, to join with a map.

        Returns
        -------
        DataFrame
            ``region``, ``outcome``, and ``rate`` and ``effect`` with their limits.
            A map over time has those rows for each period, and the column ``time``.
        """
        cells = np.indices(self.rate.shape).reshape(self.rate.ndim, -1, order="F")
        regions, outcomes = rate_axis(self, 0), rate_axis(self, -1)
        table = {"region": [regions[k] for k in cells[0]]}
        if "periods" in self:
            table["time"] = typed_periods(self)[cells[1]]
        table["outcome"] = [outcomes[k] for k in cells[-1]]
        for name in _BY_REGION:
            if name in self:
                table[name] = np.asarray(self[name]).ravel(order="F").tolist()
        return pd.DataFrame(table)

    @strict
    def predict(
        self,
        newdata: Any = None,
        *,
        region: Any = None,
        time: Any = None,
        outcome: Any = None,
        exposure: Any = None,
        trials: Any = None,
        variables: Any = None,
        level: float = 0.95,
        type: Literal["response", "rate"] | None = None,
        mean: Any = None,
        covariates: Any = None,
        depth: Any = None,
        cores: int | None = None,
        progress: bool | None = None,
    ) -> Prediction:
        """Predict the fit's own rows, or new rows of its regions.

        A new row has its own covariates and exposure, and its region's spatial effect.
        On a map over time it may lie in a later period, which gives a forecast.

        Parameters
        ----------
        newdata : DataFrame or array_like, optional
            The covariates, and the columns that `region`, `time`, `outcome`, `exposure`
            and `trials` named. By default the fit's own rows; with one row a region,
            also the regions that have none.
        region, time, outcome, exposure, trials : array_like or column names, optional
            For the new rows, as in `ggm_mcar`. They are needed where the fit was given
            values, and not columns.
        level : float, default 0.95
            The level of the equal-tailed credible intervals.
        type : {"response", "rate"}, optional
            The outcomes (the default), or their rates, which need no exposure.
        cores, progress
            As in `ggm_fit`.
        variables, mean, covariates, depth
            For other models, and refused here.

        Returns
        -------
        Prediction
            With a column for each outcome, or one column for long data.
        """
        given = dict(region=region, time=time, outcome=outcome)
        given.update(exposure=exposure, trials=trials)
        options = dict(
            variables=variables, mean=mean, covariates=covariates, depth=depth
        )
        inputs = {**stored_inputs(self), **options}
        inputs.update(level=level, type=type, cores=cores)
        inputs.update(new_row_inputs(self, newdata, given, type == "rate"))
        result = run_task("predict", inputs, names=self._names, progress=progress)
        prediction = Prediction._from(result)
        own = self.fitted if newdata is None else newdata
        if 0 not in result._labels["mean"] or (newdata is None and self._has_own_rows):
            if isinstance(own, pd.DataFrame):
                prediction._label_rows(own.index)
        return prediction

    @property
    def _has_own_rows(self) -> bool:
        """Whether the data's rows are something else than regions."""
        is_long = "input.outcome" in self.stored or "periods" in self
        return is_long or len(self.fitted) != len(self.rate)

    def _label_rows(self, rows: pd.Index) -> None:
        for table in (self.fitted, self.residuals, self.pearson_residuals):
            table.index = rows

    def _dressed_like(self, earlier: "McarFit") -> "McarFit":
        vars(self).pop("map_positions", None)
        if self._has_own_rows and isinstance(earlier.fitted, pd.DataFrame):
            self._label_rows(earlier.fitted.index)
        for name in ("outlines", "outlines_lonlat"):
            if name in earlier:
                setattr(self, name, earlier[name])
        return self

    def _labelled_data(self, cells: Array) -> pd.DataFrame:
        return pd.DataFrame(cells, *self.fitted.axes)

    def _default_plot(self) -> PlotType:
        if "outlines" in self:
            return "risk"
        if "periods" in self:
            return "trend"
        return "trace" if self.rate.shape[1] == 1 else "network"

    def _tables(self, prefix: str = "") -> dict[str, pd.DataFrame]:
        tables = super()._tables(prefix)
        tables.pop(f"{prefix}outlines", None)
        return {name: table for name, table in tables.items() if len(table) > 0}
