"""Simulated graphs and data."""

from typing import Any

from ._arguments import all_but, engine_defaults
from ._inputs import names_of
from ._results import Result
from ._task import run_task


@engine_defaults()
def ggm_simulate(
    n: int,
    p: int | None = None,
    *,
    graph: Any = "random",
    prob: float | None = None,
    clusters: int | None = None,
    bandwidth: int = 1,
    df: float = 3,
    seed: int | None = None,
    progress: bool | None = None,
) -> Result:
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
    Result
        ``data`` (n by p), ``graph`` (0/1), ``precision`` and the ``seed``. The
        matrices are data frames if `graph` was one.

    Examples
    --------
    >>> truth = ggm_simulate(100, 3, graph="star", seed=1)
    >>> truth.data.shape, truth.graph.tolist()
    ((100, 3), [[0, 1, 1], [1, 0, 0], [1, 0, 0]])
    """
    inputs = all_but(locals(), "progress")
    return run_task("simulate_graph", inputs, names=names_of(graph), progress=progress)
