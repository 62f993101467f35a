"""The G-Wishart distribution."""

from typing import Any, Literal

import numpy as np

from .._engine.job import Array
from .._inputs.arguments import all_but, engine_defaults
from .._inputs.columns import plain_array
from .._inputs.values import names_of
from .._results.result import Result
from .._tasks.run import run_task


@engine_defaults()
def rgwishart(
    n: int,
    graph: Any,
    *,
    df: float = 3,
    inv_scale: Any = None,
    method: Literal["auto", "exact", "gibbs", "mh"] = "auto",
    thin: int | None = None,
    warmup: int | None = None,
    sigma_m: float = 0.5,
    seed: int | None = None,
    progress: bool | None = None,
) -> Array:
    """Draw from the G-Wishart distribution.

    It is the conjugate prior for a precision matrix K that is zero off a graph, with
    density proportional to ``|K|^((df - 2)/2) exp(-tr(K inv_scale)/2)``. On a complete
    graph of p nodes that is ``scipy.stats.wishart(df + p - 1, inv(inv_scale))``.

    Parameters
    ----------
    n : int
        The number of draws.
    graph : DataFrame, array_like or sparse matrix
        An adjacency matrix, logical or numeric, full or one triangle. Its diagonal is
        ignored.
    df : float, default 3
        The degrees of freedom: any number above 2.
    inv_scale : DataFrame or array_like, optional
        A positive definite matrix, aligned with `graph` by name if both have labels.
        The default is the identity.
    method : {"auto", "exact", "gibbs", "mh"}, default "auto"
        "exact" gives independent draws: direct on the complete prime components of
        the graph, and by rejection on the others. It raises `InputError`, at once, if
        rejection would take more than about a minute. "gibbs" is a Gibbs sampler on
        columns and cliques. "mh" is the Metropolis-Hastings sampler of Dobra, Lenkoski
        and Rodriguez (2011). "auto" gives exact draws where they are affordable, and
        otherwise Gibbs draws, with a note in the log.
    thin : int, optional
        A chain's sweeps from one draw to the next. By default a pilot run chooses
        enough to make the draws nearly independent.
    warmup : int, optional
        A chain's sweeps before that: by default 30 for "gibbs" and 500 for "mh". A
        chain starts near the centre of the distribution.
    sigma_m : float, default 0.5
        The step size of "mh".
    seed : int, optional
        Fixes the draws, for one version of the package and one instruction set.
    progress : bool, optional
        Whether a long run shows a bar. By default it does if someone is watching.

    Returns
    -------
    ndarray
        n by p by p, in the order of the columns of `graph`, and exactly zero off it.

    See Also
    --------
    dgwishart, gwishart_log_constant, gwishart_mode

    References
    ----------
    Atay-Kayis, A. and Massam, H. (2005). A Monte Carlo method for computing the
    marginal likelihood in nondecomposable Gaussian graphical models. Biometrika 92(2),
    317-335.

    Dobra, A., Lenkoski, A. and Rodriguez, A. (2011). Bayesian inference for general
    Gaussian graphical models with application to multivariate lattice data. Journal of
    the American Statistical Association 106(496), 1418-1433.
    doi:10.1198/jasa.2011.tm10465

    Examples
    --------
    >>> path = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
    >>> draws = rgwishart(10000, path, seed=1)
    >>> draws.mean(axis=0).diagonal().round().tolist()  # df + number of neighbours
    [4.0, 5.0, 4.0]
    """
    inputs = all_but(locals(), "progress")
    # Each draw is symmetric, so reversing all the axes only moves n to the front.
    return np.transpose(run_task("rgwishart", inputs, progress=progress)["draws"])


@engine_defaults()
def dgwishart(
    K: Any,
    graph: Any,
    *,
    df: float = 3,
    inv_scale: Any = None,
    log: bool = False,
    log_constant: float | None = None,
    draws: int = 20000,
    seed: int | None = None,
    progress: bool | None = None,
) -> Any:
    """Evaluate the G-Wishart density.

    It is taken with respect to the diagonal and one entry for each edge. Unless the
    graph is decomposable, its constant is a Monte Carlo estimate. To evaluate many
    matrices with one constant, give them as an array, or pass `log_constant`.

    Parameters
    ----------
    K : DataFrame or array_like
        A symmetric matrix, or an n by p by p array of them. An entry off the graph
        must be zero, up to rounding (1e-12 of the diagonal's size).
    graph, df, inv_scale
        As for `rgwishart`.
    log : bool, default False
        Whether to return the logarithm.
    log_constant : float, optional
        The ``estimate`` of `gwishart_log_constant`, if it is at hand. 0 gives the
        density without its constant.
    draws, seed, progress
        As for `gwishart_log_constant`.

    Returns
    -------
    float or ndarray
        A number for each matrix. The density is zero at a matrix that is not positive
        definite.

    Examples
    --------
    >>> round(dgwishart([[2.0]], [[0]], df=4), 4)  # chi-squared with 4 degrees
    0.1839
    """
    inputs = all_but(locals(), "progress")
    cells = plain_array("K", K)
    if cells.ndim == 3:
        inputs["K"] = np.moveaxis(cells, 0, -1)
    return run_task("dgwishart", inputs, progress=progress)["density"]


@engine_defaults()
def gwishart_log_constant(
    graph: Any,
    *,
    df: float = 3,
    inv_scale: Any = None,
    draws: int = 20000,
    seed: int | None = None,
    progress: bool | None = None,
) -> "LogConstant":
    """Estimate the logarithm of the G-Wishart normalising constant.

    The constant is the integral of ``|K|^((df - 2)/2) exp(-tr(K inv_scale)/2)``, and
    a product over the prime components of the graph. A complete one has a closed
    form. The others take Atay-Kayis and Massam's (2005) Monte Carlo, with resampling,
    in at least 50 independent runs whose spread gives the standard error. If the runs
    disagree too much for that to be trusted, there is a `GgmWarning`.

    Parameters
    ----------
    graph, df, inv_scale
        As for `rgwishart`.
    draws : int, default 20000
        The Monte Carlo draws for each prime component that is not complete; at least
        400.
    seed, progress
        As for `rgwishart`.

    Returns
    -------
    LogConstant
        ``estimate``, and ``std_error``, which is 0 for a decomposable graph.

    References
    ----------
    Atay-Kayis, A. and Massam, H. (2005). A Monte Carlo method for computing the
    marginal likelihood in nondecomposable Gaussian graphical models. Biometrika 92(2),
    317-335.

    Examples
    --------
    >>> cycle = [[0, 1, 0, 1], [1, 0, 1, 0], [0, 1, 0, 1], [1, 0, 1, 0]]
    >>> round(gwishart_log_constant(cycle, seed=1).estimate, 1)
    9.3
    """
    inputs = all_but(locals(), "progress")
    result = run_task("gwishart_log_constant", inputs, progress=progress)
    return LogConstant(estimate=result["estimate"], std_error=result["std_error"])


class LogConstant(Result):
    """The result of `gwishart_log_constant`.

    Attributes
    ----------
    estimate, std_error : float
    """

    estimate: float
    std_error: float

    def __repr__(self) -> str:
        return f"LogConstant(estimate={self.estimate}, std_error={self.std_error:.2g})"


@engine_defaults()
def gwishart_mode(graph: Any, *, df: float = 3, inv_scale: Any = None) -> Any:
    """Find the mode of the G-Wishart distribution.

    It is zero off the graph, and its inverse equals ``inv_scale / (df - 2)`` on the
    diagonal and the edges.

    Parameters
    ----------
    graph, df, inv_scale
        As for `rgwishart`.

    Returns
    -------
    DataFrame or ndarray
        A data frame if `graph` is one with labels.

    Examples
    --------
    >>> gwishart_mode([[0, 0], [0, 0]], df=4, inv_scale=[[1, 1], [1, 4]]).tolist()
    [[2.0, 0.0], [0.0, 0.5]]
    """
    inputs = all_but(locals())
    return run_task("gwishart_mode", inputs, names=names_of(graph))["mode"]
