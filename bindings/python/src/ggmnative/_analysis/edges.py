"""The table of edges."""

import pandas as pd

from .._inputs.arguments import engine_defaults
from .._results.result import GraphResult
from .._tasks.record import check_graph_result
from .._tasks.run import run_on_graph


@engine_defaults()
def ggm_edges(fit: GraphResult, *, level: float = 0.95) -> pd.DataFrame:
    """List the evidence for each edge.

    Parameters
    ----------
    fit : GraphResult
        The result of `ggm_fit`, or one graph of a fit that has several.
    level : float, default 0.95
        The level of the equal-tailed credible intervals.

    Returns
    -------
    DataFrame
        Every pair once, most probable first. A temporal network has every ordered pair
        at every ``lag``, with its ``effect`` in place of ``partial_cor``. A fit with
        sparse storage has only the pairs that were an edge in some sweep.

        ``from``, ``to``
            The two variables.
        ``prob``, ``mcse``
            The edge's posterior inclusion probability, and its Monte Carlo standard
            error.
        ``bayes_factor``
            The inclusion Bayes factor: the posterior odds over the marginal prior odds;
            NaN for a pair that the prior fixes.
        ``partial_cor``, ``lower``, ``upper``
            The partial correlation's posterior mean and credible interval, averaged
            over all graphs, including those without the edge.
        ``evidence``
            "present" if both Bayes factors are at least 10 and ``prob`` is over 0.5;
            "absent" if ``bayes_factor`` is at most 1/10 and ``local_bayes_factor`` at
            most 1/sqrt(10); "fixed" if the prior decides; and otherwise "undecided".
        ``local_bayes_factor``
            The posterior odds over the odds of the pair's learned prior probability. It
            leaves out how sparse the rest of the graph is. With a fixed prior it equals
            ``bayes_factor``.

    Examples
    --------
    >>> from ggmnative import ggm_fit
    >>> fit = ggm_fit(cov=[[1, 0.5, 0], [0.5, 1, 0], [0, 0, 1]], n=200, seed=1)
    >>> ggm_edges(fit, level=0.9).loc[0, ["from", "to"]].tolist()
    ['V1', 'V2']
    """
    check_graph_result(fit)
    if level is None:
        return fit.edges.copy()
    return run_on_graph("edges", fit, level=level)["edges"]
