"""Simulated graphs and data."""

from typing import Any, Literal

from .._inputs.arguments import all_but, engine_defaults
from .._inputs.values import names_of
from .._results.result import Result
from .._tasks.run import run_task

GraphKind = Literal[
    "random", "cluster", "cycle", "band", "star", "scale-free", "lattice"
]


class Simulation(Result):
    """The result of `ggm_simulate`. Its matrices are data frames if ``graph`` was one.

    Attributes
    ----------
    data : DataFrame or ndarray
        n by p.
    graph, precision : DataFrame or ndarray
        The true graph, of 0 and 1, and the true precision matrix.
    seed : int
    """

    data: Any
    graph: Any
    precision: Any
    seed: int


@engine_defaults()
def ggm_simulate(
    n: int,
    p: int | None = None,
    *,
    graph: GraphKind | Any = "random",
    prob: float | None = None,
    clusters: int | None = None,
    bandwidth: int = 1,
    df: float = 3,
    seed: int | None = None,
    progress: bool | None = None,
) -> Simulation:
    """Simulate a graph and Gaussian data.

    Draws a precision matrix from the G-Wishart distribution on a graph, with the
    identity as inverse scale, and then normal data with mean zero.

    Parameters
    ----------
    n : int
        The number of rows.
    p : int, optional
        The number of variables. A matrix as `graph` tells it too.
    graph : str, DataFrame, array_like or sparse matrix, default "random"
        An adjacency matrix as for `rgwishart`, or a kind of graph:

        "random"
            Each pair is joined with probability `prob`.
        "cluster"
            The same, but only within `clusters` runs of nodes.
        "cycle"
            Each node is joined to the next, the last to the first.
        "band"
            Nodes at most `bandwidth` apart are joined.
        "star"
            The first node is joined to all the others.
        "scale-free"
            A tree grown by preferential attachment.
        "lattice"
            A grid, ``ceil(sqrt(p))`` nodes wide, filled by rows.
    prob : float, optional
        The probability of an edge. The default gives a node three neighbours on
        average, but is at most 0.5.
    clusters : int, optional
        The number of clusters. The default is ``max(2, p // 10)``.
    bandwidth : int, default 1
        The width of the band on each side of the diagonal.
    df : float, default 3
        The G-Wishart's degrees of freedom, above 2. Partial correlations are spread
        around zero, and more narrowly as `df` grows.
    seed, progress
        As for `rgwishart`.

    Returns
    -------
    Simulation

    Examples
    --------
    >>> truth = ggm_simulate(100, 3, graph="star", seed=1)
    >>> truth.data.shape, truth.graph.tolist()
    ((100, 3), [[0, 1, 1], [1, 0, 0], [1, 0, 0]])
    """
    inputs = all_but(locals(), "progress")
    names = names_of(graph)
    result = run_task("simulate_graph", inputs, names=names, progress=progress)
    return Simulation._from(result)
