"""The results of `ggm_var` and `ggm_multilevel`."""

import numbers
from typing import Any

import pandas as pd

from .._base.errors import ArgumentError
from .._engine.job import Array
from .._inputs.arguments import engine_defaults
from .._inputs.keys import KEYS, with_plain_keys
from .._inputs.tables import as_table, table_inputs
from .._inputs.values import label_text
from .._results.fit import FitWithCovariates
from .._results.result import GraphResult, Result
from .._tasks.contents import graphs_of
from .._tasks.record import stored_inputs
from .._tasks.run import run_task


class TemporalResult(GraphResult, holds=["edge_prob", "effect", "overview"]):
    """The temporal network of a `VarFit`. It has no precision matrix.

    Attributes
    ----------
    edge_prob, graph, effect : DataFrame or ndarray
        **From the row to the column**, at the first lag. Effects are posterior means,
        in standard deviations within people.
    edges : DataFrame
        Like `ggm_edges`, with every ordered pair at every ``lag``, and its ``effect``.
    nodes : DataFrame
        Each variable's ``in_strength`` and ``out_strength``, with intervals: the sums
        of its absolute effects with others, over all lags.
    """

    effect: Any


class PeopleFit(FitWithCovariates):
    """What a `VarFit` and a `MultilevelFit` share.

    Attributes
    ----------
    between : GraphResult
        The network of the people's means. It needs several people.
    variation : Series or ndarray
        Only if people vary: the standard deviations between them of the
        autoregressions and the cross-lagged effects, if there are lags, and of the
        partial correlations. `ggm_person` gives one person's own.
    mean : Series or ndarray
        The population's means, at the covariates' averages.
    n, n_people : int
        The rows and the people that were used.
    people : DataFrame
        Each one's ``id``, as text, with their ``rows`` and any usable ``pairs``.
    vary, type : bool, str
        The model used.
    coef, coef_sd, coefficients, imputed
        As in `GraphFit`.
    """

    between: GraphResult
    variation: Any
    mean: Any
    n: int
    n_people: int
    people: pd.DataFrame
    vary: bool
    type: str
    imputed: pd.DataFrame

    def _newdata_inputs(self, newdata: Any) -> dict[str, Any]:
        given = {key: self.stored.get(f"input.{key}") for key in KEYS}
        names = {key: name.item() for key, name in given.items() if name is not None}
        table = with_plain_keys(as_table(newdata, "newdata"), names)
        return table_inputs(table, "newdata")

    def _labelled_data(self, cells: Array) -> pd.DataFrame:
        return pd.DataFrame(cells, columns=graphs_of(self)[0].graph.graph.columns)


class VarFit(PeopleFit, model="var"):
    """The result of `ggm_var`: a `PeopleFit` with networks over time.

    ``plot()`` draws the networks on one layout, and `predict` forecasts the next row.

    Attributes
    ----------
    temporal : TemporalResult
        What each variable adds to the forecast of the others.
    contemporaneous : GraphResult
        The partial correlations of what the lags leave.
    n_pairs, lags : int
        The usable pairs of rows, and the number of lags.
    """

    temporal: TemporalResult
    contemporaneous: GraphResult
    n_pairs: int
    lags: int


class MultilevelFit(PeopleFit, model="multilevel"):
    """The result of `ggm_multilevel`: a `PeopleFit` whose people are the clusters.

    Attributes
    ----------
    within : GraphResult
        The average network within clusters.
    """

    within: GraphResult


class PersonResult(Result):
    """The result of `ggm_person`.

    Attributes
    ----------
    id, n : str, int
        The person, and their number of rows.
    mean, partial_cor, effect : Series, DataFrame or ndarray
        Posterior means. ``effect`` needs lags, and goes from the row to the column.
        Each has its credible limits in fields such as ``effect_lower`` and
        ``effect_upper``.
    effects : DataFrame
        The effects at every ``lag``, with ``lower`` and ``upper``.
    """

    id: str
    n: int
    mean: Any
    mean_lower: Any
    mean_upper: Any
    partial_cor: Any
    partial_cor_lower: Any
    partial_cor_upper: Any
    effect: Any
    effect_lower: Any
    effect_upper: Any
    effects: pd.DataFrame


@engine_defaults()
def ggm_person(fit: PeopleFit, id: Any = None, *, level: float = 0.95) -> PersonResult:
    """Estimate one person's own means and networks.

    They borrow from the population: the fewer rows a person has, the nearer they lie
    to its networks. If people do not vary, only the means are the person's own.

    Parameters
    ----------
    fit : VarFit or MultilevelFit
    id : label, optional
        The person or cluster. One series needs none.
    level : float, default 0.95
        The level of the equal-tailed credible intervals.

    Returns
    -------
    PersonResult

    Examples
    --------
    >>> import numpy as np
    >>> from ggmnative import ggm_multilevel
    >>> noise = np.random.default_rng(1).normal(size=(400, 2)).cumsum(axis=1)
    >>> fit = ggm_multilevel(np.column_stack([np.arange(400) // 20, noise]), 0, seed=1)
    >>> ggm_person(fit, 3).n
    20
    """
    if not isinstance(fit, PeopleFit):
        raise ArgumentError("`fit` must be a result of ggm_var or ggm_multilevel.")
    # The engine spells a float as it spelled the column's.
    is_float = isinstance(id, numbers.Real) and not isinstance(id, numbers.Integral)
    options = {"id": id if id is None or is_float else label_text(id), "level": level}
    inputs = {**stored_inputs(fit), **options}
    return PersonResult._from(run_task("person", inputs, names=fit._names))
