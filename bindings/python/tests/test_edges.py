import numpy as np
from ggmnative import ggm_draws, ggm_edges
from helpers import SWISS, path_graph, quick_fit

FIT = quick_fit(iter=500)


def test_every_pair_comes_once_most_probable_first():
    edges = ggm_edges(FIT)
    columns = "from to prob mcse bayes_factor partial_cor lower upper evidence"
    assert list(edges) == [*columns.split(), "local_bayes_factor"]
    pairs = list(zip(edges["from"], edges["to"]))
    assert len(pairs) == len(set(map(frozenset, pairs))) == 15
    assert edges.prob.is_monotonic_decreasing
    np.testing.assert_allclose(edges.prob, FIT.edge_prob.stack()[pairs])
    np.testing.assert_allclose(edges.partial_cor, FIT.partial_cor.stack()[pairs])
    assert ggm_edges(FIT, level=0.95).equals(edges)


def test_intervals_are_the_quantiles_of_the_draws():
    edges = ggm_edges(FIT, level=0.8)
    variables = "partial_cor[" + edges["from"] + "," + edges["to"] + "]"
    draws = ggm_draws(FIT, "partial_cor", as_frame=True)[variables]
    limits = draws.quantile([0.1, 0.9]).T
    np.testing.assert_allclose(edges[["lower", "upper"]], limits, atol=1e-6)


def test_a_fixed_pair_has_no_bayes_factor():
    edges = ggm_edges(quick_fit(graph=path_graph(SWISS.columns)))
    assert edges.bayes_factor.isna().sum() == 15
