"""Disease mapping."""

import os
from typing import Any, Literal, Mapping, Sequence, cast

import pandas as pd

from .._base.options import Sampler, ScalePrior, Sweeps
from .._inputs.arguments import all_but, engine_defaults
from .._inputs.beta import ggm_beta
from .._maps.neighbours import map_inputs, map_key_inputs
from .._maps.polygons import are_polygons, is_shapes, outline_table
from .._maps.region_data import RegionData
from .._tasks.run import run_task
from .._views.map_axes import rate_axis
from .mcar_fit import Family, McarFit, Spatial

_DESCRIBE_ROWS = "y x data region time outcome exposure trials censored".split()
_BY_NAME = (
    "family coef_prior_mean coef_prior_sd noise_prior_mean noise_prior_sd".split()
)


@engine_defaults()
def ggm_mcar(
    y: Any,
    x: Any = None,
    *,
    neighbours: Any,
    data: Any = None,
    region: Any = None,
    time: Any = None,
    outcome: Any = None,
    repeated: bool = False,
    intercept: bool = True,
    family: Family | Sequence[Family] | Mapping[Any, Family] | pd.Series = "gaussian",
    zero_inflated: bool = False,
    exposure: Any = None,
    trials: Any = None,
    censored: Any = None,
    spatial: Spatial = "gwishart",
    rho: float | Literal["learn"] = 0.99,
    noise: bool = False,
    noise_prior_mean: Any = None,
    noise_prior_sd: Any = None,
    df_row: float = 30,
    df_col: float = 3,
    prior: ScalePrior = "invariant",
    tau2: float = 1,
    graph_col: Any = None,
    coef_prior_mean: Any = None,
    coef_prior_sd: Any = None,
    edge_prior: Any = ggm_beta(1, 1),
    prior_only: bool = False,
    sampler: Sampler = "gibbs",
    sigma_m: float = 0.5,
    sigma_g: float = 0.5,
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
) -> McarFit:
    """Map diseases with a multivariate CAR model.

    Fits a multivariate conditional autoregressive (CAR) model: a regression with
    spatial random effects, for one or more outcomes on a map. It also learns the graph
    between the outcomes. The effects have the precision matrix K_R (x) K_C: K_R is
    G-Wishart on the map, centred on a proper CAR model, and K_C is
    G-Wishart on the learned graph.

    Parameters
    ----------
    y : DataFrame, array_like or column names
        A row for each region and a column for each outcome. It may have empty cells.
    x : DataFrame, array_like or column names, optional
        The covariates. A categorical or text column gives an indicator for each level
        after the first. A list of designs, or a dict by outcome, gives each outcome its
        own.
    neighbours : matrix, edge list, path or map object
        An adjacency matrix, dense or sparse, in which any non-zero weight is an edge;
        a two-column edge list; a path that `read_neighbours` reads, or its result; a
        dict of each region's neighbours; or an object of libpysal, GeoPandas or
        networkx. Polygons that touch are neighbours.
    data : DataFrame, optional
        The table that column names refer to. `region`, `exposure` and `trials` may
        also name columns of `y` or `x`, which are then not outcomes or covariates.
    region : array_like or str, optional
        The rows' ids, or the name of their column.
    time : array_like or str, optional
        The rows' periods, or the name of their column: whole numbers, equally spaced
        dates (the time of day is ignored), pandas periods, or ordered categories. It
        needs `region`. Each region's effect then follows an AR(1) process around a
        common trend.
    outcome : array_like or str, optional
        For long data, whose `y` is one column: which outcome each row is, or the name
        of that column. The outcomes are in the order of its categories, and otherwise
        sorted. Each has its own coefficients.
    repeated : bool, default False
        Whether several rows may share a region and outcome, such as age groups or
        people. They share its effect, and have their own covariates and exposures.
        Repeated Gaussian rows always have noise.
    intercept : bool, default True
        Whether to add an intercept.
    family : {"gaussian", "poisson", "negbin", "binomial"}, default "gaussian"
        Or a list or dict with one for each outcome. Poisson and negative binomial
        counts have the log link, and binomial ones the logit.
    zero_inflated : bool, default False
        Whether a count may be reported as zero whatever it is, with a probability that
        each count outcome learns.
    exposure : array_like or column names, optional
        With a log link: a population or an expected count, not its logarithm.
        One column for all outcomes, or one for each.
    trials : array_like or column names, optional
        For binomial outcomes, given like `exposure`.
    censored : (lower, upper), optional
        Empty cells are counts in that range, ends included. Two matrices set the range
        by cell, with NaN for a cell that is just missing. Otherwise, and wherever the
        exposure is empty too, an empty cell is missing.
    spatial : {"gwishart", "car"}, default "gwishart"
        "car" is the classical proper CAR model, in which K_R is ``E - rho W`` and `rho`
        is learned. W is the adjacency matrix and E holds the numbers of neighbours.
    rho : float or "learn", default 0.99
        The spatial dependence that the prior is centred on. "learn" estimates it in a
        short pilot run of the CAR model and then fixes it (empirical Bayes). Start with
        that, because 0.99 can hide a covariate's effect if the risks are not smooth.
    noise : bool, default False
        Whether to add an unstructured random effect. For counts there is one for each
        region, as in the Besag-York-Mollie (BYM) model. For Gaussian outcomes it is
        each row's measurement error.
    noise_prior_mean, noise_prior_sd : float, array_like or dict, optional
        The gamma prior of the noise's standard deviation, for all outcomes or for
        each. The default mean is 0.5 on the link scale, times a Gaussian outcome's sd.
        The default sd is the mean, which makes the prior exponential. Give a small one
        if you know the size of a measurement error. If you give neither, a Gaussian
        outcome that is clearly smoother than a CAR gets a narrow prior around an
        estimate of its error, with a message.
    df_row, df_col : float, default 30 and 3
        The degrees of freedom of the priors of K_R and K_C, above 2. A larger `df_row`
        keeps K_R nearer the CAR.
    prior : {"invariant", "paper"}, default "invariant"
        The first does not depend on the outcomes' order or units. The second is that
        of Dobra, Lenkoski and Rodriguez (2011).
    tau2 : float, default 1
        With ``prior="paper"``, the scale of the first outcome's variance.
    graph_col : DataFrame or array_like, optional
        A known graph between the outcomes.
    coef_prior_mean, coef_prior_sd : float or array_like, optional
        Independent normal priors for the coefficients, in the data's units: a number,
        a vector by term, or a matrix of terms by outcomes. The default is weak: with
        covariates standardised, sd 10 on the link scale (times a Gaussian outcome's
        sd), around zero for slopes and the overall level for the intercept.
    edge_prior : BetaPrior, HubPrior, float or matrix, default ggm_beta(1, 1)
        The prior of the graph between outcomes, as in `ggm_fit`.
    prior_only : bool, default False
        Whether to ignore the likelihood, and take only shapes and names from the data.
    sampler : {"gibbs", "rj"}, default "gibbs"
        "rj", the paper's steps, is for small maps.
    sigma_m, sigma_g : float, default 0.5
        The step sizes of ``sampler="rj"``.
    chains : int, default 4
        The number of chains.
    iter, warmup : int, optional
        Each chain's sweeps (MCMC iterations) after and during warm-up (burn-in). By
        default the package chooses.
    mcse, max_iter
        With ``iter="auto"``, as in `ggm_fit`.
    thin : int, default 1
        Keep the draws of one sweep in this many.
    max_draws_mb : float, default 500
        The most megabytes of draws to keep, for all chains together. It may raise
        `thin`. Means and probabilities use every sweep.
    cores : int, optional
        The number of threads, which never changes a result; by default all that the
        process may use. Each chain runs on one.
    seed : int, optional
        Fixes the draws, for one version of the package and one instruction set. By
        default it comes from the system's entropy. The one used is ``fit.seed``.
    checkpoint, cluster
        As in `ggm_fit`.
    progress : bool, optional
        Whether a long run shows a bar with the time left; by default, if interactive.

    Returns
    -------
    McarFit

    See Also
    --------
    ggm_exceedance, ggm_change, read_neighbours

    Notes
    -----
    The safe way to match rows with regions is to label the map with names or codes, and
    to give the same ones as `region`. Without it, the rows' ids are the index of `y`.
    Ids are compared with the map's as text, in any order. Without ids on both sides,
    rows go by position. Numbers that only count the regions are ambiguous, since
    they may be record numbers or old row numbers. If they allow several matchings, the
    one with clearly the most spatial autocorrelation is taken, with a message. If there
    is none, the rows go by their numbers if the map has them too, and otherwise by
    position, with a `RowOrderWarning`.

    An id that is not on the map is an error. An edge list cannot show islands, so there
    such a row is an island, provided that every id in the list has a row. A region with
    no row is predicted at the covariates' averages.

    References
    ----------
    Dobra, A., Lenkoski, A. and Rodriguez, A. (2011). Bayesian inference for general
    Gaussian graphical models with application to multivariate lattice data. Journal of
    the American Statistical Association 106(496), 1418-1433.
    doi:10.1198/jasa.2011.tm10465

    Examples
    --------
    >>> import pandas as pd
    >>> towns = pd.DataFrame({"town": list("abcdef"), "expected": 50,
    ...                       "oral": [31, 42, 48, None, 66, 75],
    ...                       "lung": [38, 35, 51, 60, 58, 81]})
    >>> river = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e"), ("e", "f")]
    >>> fit = ggm_mcar(["oral", "lung"], data=towns, neighbours=river, region="town",
    ...                family="poisson", exposure="expected", seed=1)
    >>> fit.imputed[["region", "outcome"]].values.tolist()
    [['d', 'oral']]
    """
    options = all_but(locals(), *_DESCRIBE_ROWS, "neighbours", "progress")
    for name in _BY_NAME:
        if isinstance(options[name], dict):
            options[name] = pd.Series(options[name])
    rows = RegionData(y, x, data)
    ids = rows.region_inputs(region)
    is_own_map = neighbours is data
    is_long = repeated or outcome is not None or time is not None
    if is_shapes(data) and _gives_rows(y) and is_long:
        # Long data have each region's polygon several times.
        if ids["region"] is not None and len(ids["region"]) == len(data):
            data = data[~pd.Index(ids["region"]).duplicated()]
        neighbours = data if is_own_map else neighbours
    inputs = {
        **ids,
        **rows.time_inputs(time),
        **rows.outcome_inputs(outcome),
        **rows.by_outcome_inputs(exposure, "exposure"),
        **rows.by_outcome_inputs(trials, "trials"),
        **rows.censored_inputs(censored),
        **rows.model_inputs(),
        **map_inputs(neighbours),
        **map_key_inputs(neighbours),
        **options,
        "first_index": 0,
    }
    fit = cast(McarFit, run_task("mcar", inputs, names=rows.names(), progress=progress))
    _keep_map_ids_as_text(fit)
    if fit._has_own_rows and rows.index is not None:
        fit._label_rows(rows.index)
    _add_outlines(fit, neighbours, data if _gives_rows(y) else None)
    return fit


def _keep_map_ids_as_text(fit: McarFit) -> None:
    """Rows without ids take the map's, of which only some may look like row numbers."""
    ids = fit._labels["rate"][0]
    if (
        fit._names is None
        or "periods" in fit
        or all(text in fit._names for text in ids)
    ):
        return
    for text in ids:
        fit._names.pop(text, None)
    for name, member in vars(fit).items():
        if fit._labels.get(name, {}).get(0) == ids:
            member.index = ids
    fit.imputed["region"] = fit.imputed["region"].astype(str)


def _gives_rows(y: Any) -> bool:
    """Tell whether the outcomes are names of columns, and so in the data's order."""
    return isinstance(y, str) or (isinstance(y, list) and isinstance(y[0], str))


def _add_outlines(fit: McarFit, neighbours: Any, data: Any) -> None:
    """Keep the outlines that came with the map, or else with the data."""
    ids = list(rate_axis(fit, 0))
    order = vars(fit).pop("map_positions", range(len(ids)))
    shapes = neighbours if is_shapes(neighbours) else data
    if is_shapes(shapes) and are_polygons(shapes):
        vars(fit).update(
            outlines=outline_table(shapes, order, ids),
            outlines_lonlat=shapes.crs is not None and bool(shapes.crs.is_geographic),
        )
