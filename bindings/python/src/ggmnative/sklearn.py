"""The Gaussian graphical model as a scikit-learn estimator."""

import numbers
from typing import Any, Literal

import numpy as np
import pandas as pd

from ._base.errors import InputError
from ._base.optional import require
from ._base.options import Sweeps
from ._inputs.columns import plain_array
from ._inputs.foreign import as_frame
from ._models.table import ggm_fit

require("sklearn", "`ggmnative.sklearn`", "scikit-learn")

from joblib import effective_n_jobs  # noqa: E402
from sklearn.covariance import EmpiricalCovariance  # noqa: E402
from sklearn.utils import validation  # noqa: E402

__all__ = ["BayesianGraphicalModel"]


class BayesianGraphicalModel(EmpiricalCovariance):  # type: ignore[misc]
    """Estimate a sparse precision matrix, in place of ``GraphicalLassoCV``.

    It averages over graphs, so it needs no penalty and no cross-validation. It has
    the same ``score``, ``mahalanobis``, ``error_norm`` and ``get_precision``.

    Parameters
    ----------
    assume_centered : bool, default False
        Whether the mean is known to be zero.
    precision_prior, hidden, edge_prior, df, standardize
        As in `ggmnative.ggm_fit`. None stands for its default.
        ``precision_prior="adaptive"`` usually predicts best. With `hidden`, the graph
        is that of what the factors leave, but `precision_` and `score` include them.
    chains, iter, warmup, mcse, max_iter
        Likewise. ``iter="auto"`` runs until the edge probabilities are precise enough.
    n_jobs : int, optional
        The number of threads, which never changes a result. None is one, and -1 is
        all that the process may use.
    random_state : int or RandomState, optional
        An int is the ``seed`` of `ggmnative.ggm_fit`.

    Attributes
    ----------
    precision_ : ndarray
        The posterior mean; with `hidden`, the inverse of the mean covariance. It has
        small entries where the lasso has zeros: read the edges from `graph_`.
    covariance_ : ndarray
        The inverse of `precision_`.
    location_ : ndarray
        The mean.
    edge_prob_, graph_, partial_cor_ : ndarray
        As in `ggmnative.GraphResult`.
    n_iter_ : int
        Each chain's sweeps after warm-up.
    result_ : GraphFit
        The whole fit, for `ggmnative.ggm_select`, plots and diagnostics.

    Examples
    --------
    >>> walk = np.random.default_rng(1).normal(size=(500, 3)).cumsum(axis=1)
    >>> BayesianGraphicalModel(random_state=1).fit(walk).graph_.tolist()
    [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
    """

    # As in GraphicalLassoCV, where it is no parameter either.
    store_precision = True

    # An estimator that an earlier release pickled lacks these.
    precision_prior: Literal["gwishart", "adaptive"] | None = None
    hidden: int | Literal["learn"] | None = None

    def __init__(
        self,
        *,
        assume_centered: bool = False,
        precision_prior: Literal["gwishart", "adaptive"] | None = None,
        hidden: int | Literal["learn"] | None = None,
        edge_prior: Any = None,
        df: float | Literal["learn"] | None = None,
        standardize: bool | None = None,
        chains: int | None = None,
        iter: Sweeps = None,
        warmup: int | None = None,
        mcse: float | None = None,
        max_iter: int | None = None,
        n_jobs: int | None = None,
        random_state: Any = None,
    ) -> None:
        self.assume_centered = assume_centered
        self.precision_prior = precision_prior
        self.hidden = hidden
        self.edge_prior = edge_prior
        self.df = df
        self.standardize = standardize
        self.chains = chains
        self.iter = iter
        self.warmup = warmup
        self.mcse = mcse
        self.max_iter = max_iter
        self.n_jobs = n_jobs
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> "BayesianGraphicalModel":
        """Sample the posterior.

        Parameters
        ----------
        X : array_like of shape (n_samples, n_features)
        y : ignored

        Returns
        -------
        self
        """
        options = self.get_params(deep=False)
        if not isinstance(options.pop("assume_centered"), (bool, np.bool_)):
            raise InputError("`assume_centered` must be True or False.")
        options["seed"] = _seed(options.pop("random_state"))
        options["cores"] = effective_n_jobs(options.pop("n_jobs"))
        X = as_frame(X)
        data = self._checked(X)
        if isinstance(X, pd.DataFrame):
            data = pd.DataFrame(data, columns=X.columns)
        fit = ggm_fit(
            data,
            center=not self.assume_centered,
            type="gaussian",
            progress=False,
            **options,
        )
        self.result_, self.n_iter_ = fit, fit.iter
        self.precision_, self.graph_ = np.array(fit.precision), np.array(fit.graph)
        self.edge_prob_ = np.array(fit.edge_prob)
        self.partial_cor_ = np.array(fit.partial_cor)
        if self.hidden:
            # The two parts trade from draw to draw, so only their means add up.
            self.precision_ = _inverse(np.array(fit.covariance + fit.factor_covariance))
        self.covariance_ = _inverse(self.precision_)
        self.location_ = np.array(fit.mean)
        return self

    def score(self, X_test: Any, y: Any = None) -> Any:
        """Return the mean Gaussian log likelihood of `X_test` at `precision_`."""
        return super().score(_unmasked(X_test), y)

    def mahalanobis(self, X: Any) -> Any:
        """Return the rows' squared Mahalanobis distances from `location_`."""
        return super().mahalanobis(_unmasked(X))

    def _checked(self, X: Any) -> Any:
        # scikit-learn 1.6 made this method a function.
        validate = getattr(validation, "validate_data", None)
        validate = validate or EmpiricalCovariance._validate_data
        return validate(self, _unmasked(X), ensure_min_samples=2, dtype=np.float64)


def _unmasked(X: Any) -> Any:
    """scikit-learn would read the values under a mask, and may drop polars' names."""
    parts = X if isinstance(X, (list, tuple)) else [X]
    is_masked = any(map(np.ma.isMaskedArray, parts))
    return plain_array("X", X) if is_masked else as_frame(X)


def _inverse(matrix: Any) -> Any:
    inverse = np.linalg.inv(matrix)
    return (inverse + inverse.T) / 2


def _seed(random_state: Any) -> int:
    if isinstance(random_state, numbers.Integral):
        return int(random_state)
    return int(validation.check_random_state(random_state).randint(2**31 - 1))
