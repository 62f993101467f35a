"""The matrix-variate graphical model."""

import os
from typing import Any, cast

import pandas as pd

from .._base.options import Sampler, ScalePrior, Sweeps
from .._inputs.arguments import all_but, engine_defaults
from .._inputs.beta import ggm_beta
from .._inputs.replicates import replicate_inputs
from .._results.fit import Fit
from .._results.result import GraphResult
from .._tasks.run import run_task


class MatrixFit(Fit, model="matrix"):
    """The result of `ggm_matrix`.

    Attributes
    ----------
    row, col : GraphResult
        The two graphs. ``col.precision`` starts with 1, and `row` carries the scale.
    n : int
        The number of replicates.
    mean : DataFrame or ndarray
        The cells' means.
    prior : str
    imputed : DataFrame
        Only if cells are missing: each one's ``replicate`` (from 1), ``row`` and
        ``col``, with its ``mean``, ``sd``, ``median`` and 95% credible interval.
    """

    row: GraphResult
    col: GraphResult
    n: int
    mean: Any
    prior: ScalePrior
    imputed: pd.DataFrame

    def _newdata_inputs(self, newdata: Any) -> dict[str, Any]:
        return replicate_inputs(newdata, "newdata")[0]


@engine_defaults()
def ggm_matrix(
    data: Any,
    *,
    center: bool = True,
    standardize: bool = True,
    df_row: float = 3,
    df_col: float = 3,
    inv_scale_row: Any = None,
    inv_scale_col: Any = None,
    graph_row: Any = None,
    graph_col: Any = None,
    edge_prior: Any = ggm_beta(1, 1),
    edge_prior_row: Any = None,
    edge_prior_col: Any = None,
    prior: ScalePrior = "invariant",
    tau2: float = 1,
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
) -> MatrixFit:
    """Learn the row and column graphs of matrix-valued data.

    Fits a matrix normal graphical model to replicates of a matrix, such as channels by
    times. The precision matrix is the Kronecker product of one for the rows and one for
    the columns. Missing cells are imputed within the model.

    Parameters
    ----------
    data : array_like, DataArray or list of matrices
        Replicates x rows x columns. The labels of data frames, or the coordinates of
        a DataArray, label the results.
    center : bool, default True
        Whether each cell's mean is unknown and integrated out. Otherwise it is zero.
    standardize : bool, default True
        Whether the prior applies to data whose rows and columns each have unit pooled
        variance. Results are in the data's own units either way. The prior "paper"
        never standardises.
    df_row, df_col : float, default 3
        The G-Wishart priors' degrees of freedom, above 2.
    inv_scale_row, inv_scale_col : DataFrame or array_like, optional
        Their inverse scale matrices; by default the identity.
    graph_row, graph_col : DataFrame, array_like or sparse matrix, optional
        A known graph for the rows or the columns.
    edge_prior : BetaPrior, HubPrior, float or matrix, default ggm_beta(1, 1)
        As in `ggm_fit`, for both graphs.
    edge_prior_row, edge_prior_col : BetaPrior, HubPrior, float or matrix, optional
        In place of `edge_prior` for one graph.
    prior : {"invariant", "paper"}, default "invariant"
        The prior for the scale that rows and columns share. The first gives the same
        graphs in any order and any units. The second is that of Dobra, Lenkoski and
        Rodriguez (2011), which depends on both.
    tau2 : float, default 1
        With the prior "paper": a factor on `inv_scale_row`, about the data's variance.

    Returns
    -------
    MatrixFit
        With the graph results ``row`` and ``col``.

    Other Parameters
    ----------------
    prior_only, sampler, chains, iter, warmup, thin, max_draws_mb, cores, seed, progress
        As in `ggm_fit`.
    mcse, max_iter, checkpoint, cluster
        These and the rest are as in `ggm_fit`.

    References
    ----------
    Dobra, A., Lenkoski, A. and Rodriguez, A. (2011). Bayesian inference for general
    Gaussian graphical models with application to multivariate lattice data. Journal of
    the American Statistical Association 106(496), 1418-1433.
    doi:10.1198/jasa.2011.tm10465

    Examples
    --------
    >>> import numpy as np
    >>> walks = np.random.default_rng(1).normal(size=(200, 4, 3)).cumsum(axis=2)
    >>> fit = ggm_matrix(walks, seed=1)
    >>> (fit.col.edge_prob > 0.99).astype(int).tolist()
    [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
    """
    options = all_but(locals(), "data", "progress")
    inputs, names = replicate_inputs(data, "data")
    inputs.update(options)
    return cast(MatrixFit, run_task("matrix", inputs, names=names, progress=progress))
