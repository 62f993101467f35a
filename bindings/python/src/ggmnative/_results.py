"""What the engine's tasks return."""

import re
from typing import TYPE_CHECKING, Any, Hashable, Iterator, TypeVar

import pandas as pd

from ._arguments import strict
from ._errors import ArgumentError
from ._summary import Summary
from ._views import Views

# The labels that are not text, such as 0 or ("a", "b"), by their text.
Names = dict[str, Hashable]

SameFit = TypeVar("SameFit", bound="Fit")

# Filled by `class SomeFit(Fit, model="some")`.
MODEL_CLASSES: dict[str, type["Result"]] = {}


class Result(Views):
    """Named results, read as ``result.name`` or ``result["name"]``.

    It holds only Python, NumPy and pandas objects, so it can be pickled.
    """

    # The labels of each labelled member, by axis; also of those that are plain arrays.
    _labels: dict[str, dict[int, list[str]]]
    # None unless the user gave a data frame.
    _names: Names | None

    def __init__(self, **members: Any) -> None:
        self._labels = {}
        self._names = None
        vars(self).update(members)

    def __init_subclass__(cls, model: str | None = None) -> None:
        if model is not None:
            MODEL_CLASSES[model] = cls

    if TYPE_CHECKING:
        # Members depend on the task.
        def __getattr__(self, name: str) -> Any:
            ...

    def keys(self) -> list[str]:
        """Return the names of the members."""
        return [name for name in vars(self) if not name.startswith("_")]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    def __repr__(self) -> str:
        if "overview" in self:
            return "\n".join(self["overview"])
        return f"<{type(self).__name__} with {', '.join(self)}>"

    def summary(self) -> Summary:
        """Gather the overview and the tables, to print.

        Returns
        -------
        Summary
        """
        tables = self._tables()
        tables.pop("notices", None)
        return Summary(vars(self).get("overview", []), tables)

    def _tables(self, prefix: str = "") -> dict[str, pd.DataFrame]:
        tables = {}
        for name in self:
            member = self[name]
            if isinstance(member, pd.DataFrame) and name not in self._labels:
                tables[prefix + name] = member
            elif isinstance(member, GraphResult):
                tables.update(member._tables(f"{prefix}{name}_"))
        return tables


class GraphResult(Result):
    """The posterior of one graph and its precision matrix.

    The matrices are data frames if the data were one, and otherwise arrays.

    Attributes
    ----------
    edge_prob : DataFrame or ndarray
        Each edge's posterior probability.
    graph : DataFrame or ndarray
        1 where that is above 0.5, and otherwise 0.
    precision, covariance, partial_cor : DataFrame or ndarray
        Posterior means, averaged over graphs.
    edges : DataFrame
        The table of `ggm_edges`.
    nodes : DataFrame
        Each ``variable`` and its posterior mean ``degree``.
    acceptance : DataFrame
        Only with the sampler "rj": the ``rate`` at which each ``move`` was accepted,
        warm-up included.
    """

    edge_prob: Any
    graph: Any
    precision: Any
    covariance: Any
    partial_cor: Any
    edges: pd.DataFrame
    nodes: pd.DataFrame


class Fit(Result):
    """A fitted model.

    Attributes
    ----------
    diagnostics : DataFrame
        ``rhat``, ``ess_bulk`` and ``ess_tail`` for each ``variable``; NaN for a
        constant.
    converged : bool
        Whether the diagnostics passed.
    model, sampler : str
    seed, chains, iter, warmup, thin : int
        The values used. After `ggm_combine`, ``seed`` may be an array.
    format_version : int
    stored : dict
        What `ggm_draws` and other functions need. Leave it as it is.
    """

    diagnostics: pd.DataFrame
    converged: bool
    model: str
    sampler: str
    seed: int
    chains: int
    iter: int
    warmup: int
    thin: int
    format_version: int

    @strict
    def predict(
        self,
        newdata: Any = None,
        *,
        variables: Any = None,
        level: float = 0.95,
        type: str | None = None,
        mean: Any = None,
        cores: int | None = None,
        progress: bool | None = None,
    ) -> Result:
        """Predict each cell from the other observed cells of its row or replicate.

        A disease map predicts its own regions, those with no data included. A copula
        fit counts a column's categories from 1.

        Parameters
        ----------
        newdata : DataFrame or array_like, optional
            Observations like the fit's ``data``, matched by name; by default that data.
            A column that is absent counts as missing.
        variables : label or list, optional
            For `ggm_fit`: the variables to predict. They are all treated as missing,
            and only they are returned. An array's columns are numbered from 0.
        level : float, default 0.95
            The probability that each equal-tailed interval holds.
        type : {"response", "rate"}, optional
            For `ggm_mcar`: the outcomes (the default) or their rates.
        mean : float or array_like, optional
            For a fit from ``cov`` or ``scatter``: the variables' means, or 0.
        cores, progress
            As in `ggm_fit`.

        Returns
        -------
        Result
            With ``mean``, ``sd``, ``lower`` and ``upper``, each with a row for each
            observation or region.
        """
        from ._prediction import predict

        options = {"level": level, "type": type, "mean": mean, "cores": cores}
        return predict(self, newdata, variables, progress, **options)

    @strict
    def simulate(
        self,
        nsim: int = 1,
        *,
        n: int | None = None,
        mean: Any = None,
        seed: int | None = None,
    ) -> list[Any]:
        """Simulate data sets, each from one posterior draw.

        Parameters
        ----------
        nsim : int, default 1
            The number of data sets.
        n : int, optional
            The observations in each; by default as many as the fit had.
        mean : float or array_like, optional
            As in `predict`.
        seed : int, optional

        Returns
        -------
        list of DataFrame or ndarray
        """
        from ._prediction import simulate

        return simulate(self, nsim=nsim, n=n, mean=mean, seed=seed)

    @strict
    def log_density(self, newdata: Any, *, mean: Any = None) -> Any:
        """Return each new observation's log density: see `ggm_log_density`."""
        from ._prediction import ggm_log_density

        return ggm_log_density(self, newdata, mean=mean, progress=False)

    def _dressed_like(self: SameFit, earlier: SameFit) -> SameFit:
        """Give a new result of the engine what the fitting function added to a fit."""
        return self


class GraphFit(Fit, GraphResult):
    """The result of `ggm_fit`: both a `Fit` and a `GraphResult`.

    Attributes
    ----------
    n : int
        The sample size.
    mean : Series or ndarray
        The columns' means; NaN where the input does not tell them.
    type : str
        The model used for the columns.
    imputed : DataFrame
        Only if cells are missing: each one's ``row`` (its position, from 1) and
        ``variable``, with its ``mean``, ``sd``, ``median`` and 95% interval, ``lower``
        to ``upper``, on the data's scale. Categories are numbered from 1.
    """


def is_stored(name: str) -> bool:
    """Tell whether a result belongs to a ``stored`` group."""
    return re.match(r"([^/]*\.)?stored\.", name) is not None


def stored_inputs(fit: Result, prefix: str = "") -> dict[str, Any]:
    """Return the inputs that a task on a fit takes: all its ``stored`` groups."""
    inputs = {}
    for name in fit:
        if name == "stored":
            inputs.update({f"{prefix}stored.{k}": v for k, v in fit[name].items()})
        elif isinstance(fit[name], Result):
            inputs.update(stored_inputs(fit[name], f"{prefix}{name}."))
    return inputs


def check_result(fit: object) -> None:
    """Refuse anything but a result."""
    if not isinstance(fit, Result):
        raise ArgumentError(
            "`fit` must be the result of a function such as ggm_fit(), "
            f"was a {type(fit).__name__}."
        )


def check_graph_result(fit: Result) -> None:
    """Refuse anything but one graph."""
    check_result(fit)
    if not isinstance(fit, GraphResult):
        graphs = [f"`fit.{name}`" for name in fit if isinstance(fit[name], GraphResult)]
        advice = f" Pass {' or '.join(graphs)}." if graphs else ""
        raise ArgumentError(f"`fit` must be one graph.{advice}")
