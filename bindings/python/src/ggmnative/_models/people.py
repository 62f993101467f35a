"""Networks over time, and within and between people."""

import os
from typing import Any, Literal, cast

from .._base.options import Sweeps
from .._inputs.arguments import all_but, engine_defaults
from .._inputs.covariates import column_names, covariate_inputs
from .._inputs.hubs import ggm_hubs
from .._inputs.keys import KEYS, key_inputs, with_plain_keys
from .._inputs.tables import as_table, table_inputs
from .._inputs.values import names_of
from .._tasks.record import Record
from .._tasks.run import run_task
from .people_fit import MultilevelFit, VarFit


@engine_defaults()
def ggm_var(
    data: Any,
    *,
    variables: Any = None,
    id: Any = None,
    day: Any = None,
    time: Any = None,
    lags: int = 1,
    vary: bool | Literal["auto"] = "auto",
    covariates: Any = None,
    type: Literal["gaussian"] = "gaussian",
    edge_prior: Any = ggm_hubs(),
    chains: int = 4,
    iter: Sweeps = None,
    warmup: int | None = None,
    mcse: float = 0.02,
    max_iter: int | None = None,
    thin: int = 1,
    max_draws_mb: float = 500,
    cores: int | None = None,
    seed: int | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    cluster: Any = None,
    progress: bool | None = None,
) -> VarFit:
    """Fit networks over time, to one series or to many people.

    This graphical vector autoregression serves one long series, the diaries of many
    people, and a panel of three or more waves. One model gives the temporal, the
    contemporaneous and the between-person network, with inclusion probabilities.

    Parameters
    ----------
    data : DataFrame or array_like
        In long form, with a row for each beep, scan or wave. Pass raw values: do not
        centre them within people.
    variables : list of labels, optional
        The nodes; by default all other columns. An array's columns count from 0.
    id : label, optional
        The column of people. Without it, the rows are one series.
    day : label, optional
        The column within whose values rows can follow each other, so that the night is
        no lag.
    time : label, optional
        The column that counts the beeps, scans or waves in whole steps. Dates count
        days. Without it, rows follow in the table's order.
    lags : int, default 1
        How many earlier rows predict a row.
    vary : bool or "auto", default "auto"
        Whether people have their own temporal and contemporaneous networks. "auto" is
        true if the median person has ten usable pairs.
    covariates : label, list of labels or table, optional
        As in `ggm_fit`, for the mean: a trend, the time of day, the wave, or something
        that is constant within people.
    type : {"gaussian"}, default "gaussian"
        It takes ratings as numbers.
    edge_prior : HubPrior, BetaPrior, BlockPrior, float or matrix
        As in `ggm_fit`, for the undirected networks.

    Returns
    -------
    VarFit
        With ``temporal``, ``contemporaneous``, ``between`` and ``variation``.

    Other Parameters
    ----------------
    chains, iter, warmup, mcse, max_iter, thin, max_draws_mb
        As in `ggm_fit`.
    cores, seed, checkpoint, cluster, progress
        As in `ggm_fit`.

    Warns
    -----
    TrendWarning, AutocorrelatedResidualsWarning
        If the lags leave something that can pass for edges.
    CentredPeopleWarning, IndexColumnsWarning
        If short series were centred, or a node numbers the rows. The data checks of
        `ggm_fit` run too.

    Notes
    -----
    A row makes a usable pair if it directly follows `lags` rows of the same person and
    day. A new day, a skipped beep and an empty row break the series. Other missing
    cells are imputed. A person with one row, or who never moves on an item, is
    ordinary data.

    A temporal edge is what one variable adds to the forecast of another in the next
    row, given all the variables. It is not a cause. It can come from a variable that
    was not measured, a trend or noisy measurement, and it changes with the time
    between rows.

    Examples
    --------
    >>> import numpy as np
    >>> noise = np.random.default_rng(1).normal(size=(500, 2))
    >>> noise[1:, 1] += 0.5 * noise[:-1, 0]
    >>> ggm_var(noise, seed=1).temporal.graph.tolist()
    [[1, 1], [0, 1]]
    """
    return cast(VarFit, _fit("var", locals()))


@engine_defaults()
def ggm_multilevel(
    data: Any,
    id: Any,
    *,
    variables: Any = None,
    vary: bool | Literal["auto"] = "auto",
    covariates: Any = None,
    type: Literal["gaussian"] = "gaussian",
    edge_prior: Any = ggm_hubs(),
    chains: int = 4,
    iter: Sweeps = None,
    warmup: int | None = None,
    mcse: float = 0.02,
    max_iter: int | None = None,
    thin: int = 1,
    max_draws_mb: float = 500,
    cores: int | None = None,
    seed: int | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    cluster: Any = None,
    progress: bool | None = None,
) -> MultilevelFit:
    """Fit networks within and between clusters, such as pupils in schools.

    It is the model of `ggm_var` without lags: each cluster has its own means, and may
    have its own network. Within a cluster the rows must be independent.

    Parameters
    ----------
    data : DataFrame or array_like
        With a row for each observation.
    id : label
        The column of clusters.
    variables : list of labels, optional
        The nodes; by default all other columns.
    vary : bool or "auto", default "auto"
        Whether clusters have their own networks. "auto" is true if the median cluster
        has ten rows.
    covariates, type, edge_prior
        As in `ggm_var`.

    Returns
    -------
    MultilevelFit
        With ``within``, ``between`` and ``variation``.

    Other Parameters
    ----------------
    chains, iter, warmup, mcse, max_iter, thin, max_draws_mb
        As in `ggm_fit`.
    cores, seed, checkpoint, cluster, progress
        As in `ggm_fit`.

    Warns
    -----
    DependentRowsWarning
        If a cluster's successive rows are correlated, which calls for `ggm_var`.

    Examples
    --------
    >>> import numpy as np
    >>> noise = np.random.default_rng(1).normal(size=(400, 2)).cumsum(axis=1)
    >>> rows = np.column_stack([np.arange(400) // 20, noise])
    >>> ggm_multilevel(rows, 0, seed=1).within.graph.tolist()
    [[0, 1], [1, 0]]
    """
    return cast(MultilevelFit, _fit("multilevel", locals()))


def _fit(task: str, given: dict[str, Any]) -> Record:
    inputs = all_but(given, "data", "covariates", "progress")
    keys = {key: inputs.pop(key, None) for key in KEYS}
    covariates, variables = given["covariates"], given["variables"]
    table = as_table(given["data"], wanted=[covariates, *keys.values()])
    names = key_inputs(table, keys)
    inputs.update(names, **table_inputs(with_plain_keys(table, names)))
    inputs.update(covariate_inputs(covariates, table))
    if variables is not None:
        many = hasattr(variables, "__iter__") and not isinstance(variables, str)
        inputs["variables"] = column_names(variables if many else [variables], table)
    return run_task(task, inputs, names=names_of(table), progress=given["progress"])
