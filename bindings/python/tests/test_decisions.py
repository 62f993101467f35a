import re
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from ggmnative import (
    InputError,
    ggm_draws,
    ggm_edges,
    ggm_graphs,
    ggm_layout,
    ggm_select,
    ggm_strength,
)
from helpers import quick_fit, quick_matrix
from map_helpers import quick_map

FIT = quick_fit(iter=300)


def test_a_selection_is_a_matrix_like_the_graph(caplog):
    assert ggm_select(FIT).equals(FIT.graph)
    np.testing.assert_array_equal(ggm_select(FIT, threshold=0.9), FIT.edge_prob > 0.9)
    prob = ggm_edges(FIT).prob
    least = prob[(1 - prob).expanding().mean() <= 0.05].min()
    np.testing.assert_array_equal(ggm_select(FIT, fdr=0.05), FIT.edge_prob >= least)
    ggm_select(FIT, fdr=0.5)
    assert "probability below 0.5" in caplog.text
    with pytest.raises(InputError, match="`fdr`"):
        ggm_select(FIT, fdr=0.1, threshold=0.5)
    with pytest.raises(InputError, match="by position"):
        ggm_select(FIT, 0.1)


def test_the_most_visited_graph_is_the_draws_commonest_pattern():
    visits = Counter(map(tuple, ggm_draws(FIT, "partial_cor").reshape(-1, 15) != 0))
    graphs = ggm_graphs(FIT, top=3)
    assert list(graphs.visits) == [count for _, count in visits.most_common(3)]
    best = graphs.graph[0]
    assert best.index.equals(FIT.graph.index)
    pattern = tuple(best.to_numpy()[np.tril_indices(6, -1)] == 1)
    assert graphs.prob[0] == visits[pattern] / visits.total()


def test_strength_sums_the_partial_correlations_of_each_draw():
    draws = ggm_draws(FIT, "partial_cor", as_frame=True)
    sums = draws.filter(like="Education").abs().sum(axis=1)
    np.testing.assert_allclose(
        list(ggm_strength(FIT, level=0.8).iloc[3, 1:]),
        [sums.mean(), sums.std(), *sums.quantile([0.1, 0.9])],
    )
    signed = ggm_strength(FIT, signed=True).strength
    np.testing.assert_allclose(signed, FIT.partial_cor.sum() - 1)


def test_more_data_turn_undecided_pairs_into_absent_ones():
    for n, evidence in [(10, "undecided"), (100_000, "absent")]:
        fit = quick_fit(None, cov=np.eye(3), n=n, edge_prior=0.5, iter=300)
        assert set(ggm_edges(fit).evidence) == {evidence}
    assert re.search(r"\d present, 0 absent, \d undecided", str(FIT))


def test_each_graph_of_the_other_models_can_be_decided_on():
    two = quick_matrix()
    with pytest.raises(InputError, match="`fit.row` or `fit.col`"):
        ggm_select(two)
    for graph in [two.row, two.col, quick_map().col]:
        np.testing.assert_array_equal(ggm_select(graph), graph.graph)
        assert ggm_strength(graph).variable.equals(graph.nodes.variable)
        labelled = isinstance(graph.graph, pd.DataFrame)
        assert isinstance(ggm_layout(graph), pd.DataFrame) == labelled
