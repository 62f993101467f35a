import logging

import numpy as np
import pytest
from ggmnative import (
    InputError,
    dgwishart,
    ggm_simulate,
    gwishart_log_constant,
    gwishart_mode,
    rgwishart,
)
from helpers import SWISS, path_graph, quick_fit
from scipy import linalg, sparse, stats

CYCLE = linalg.toeplitz([0, 1, 0, 1])
INV_SCALE = linalg.toeplitz([2, 0.8, 0.3, -0.2])


@pytest.mark.parametrize("method", ["auto", "exact", "gibbs", "mh"])
def test_each_method_gives_the_right_means_and_exact_zeros(method):
    draws = rgwishart(1000, CYCLE, df=4.5, inv_scale=INV_SCALE, method=method, seed=1)
    assert draws.shape == (1000, 4, 4)
    assert not draws[:, 0, 2].any() and not draws[:, 3, 1].any()
    # tr(K D) is chi-squared with p df + 2 edges degrees of freedom.
    traces = (draws * INV_SCALE).sum(axis=(1, 2))
    assert abs(traces.mean() - 26) < 5 * np.sqrt(2 * 26 / 1000)


def test_every_form_of_a_graph_gives_the_same_draws():
    expected = rgwishart(2, CYCLE, seed=1)
    upper = np.triu(CYCLE)
    for graph in CYCLE == 1, upper, upper.T, sparse.csr_matrix(CYCLE), CYCLE.tolist():
        np.testing.assert_array_equal(rgwishart(2, graph, seed=1), expected)


def test_a_seed_fixes_the_draws_and_no_draws_are_none():
    first = rgwishart(1, CYCLE, seed=1)
    assert not np.array_equal(rgwishart(1, CYCLE), first)
    np.testing.assert_array_equal(rgwishart(1, CYCLE, seed=1), first)
    assert rgwishart(0, CYCLE).shape == (0, 4, 4)


def test_auto_says_when_it_is_not_exact_and_exact_refuses(caplog):
    dense = ggm_simulate(0, 40, prob=0.4, seed=1).graph
    with caplog.at_level(logging.INFO, "ggmnative"):
        rgwishart(1, dense)
    assert "Gibbs" in caplog.text
    with pytest.raises(InputError, match="too long"):
        rgwishart(1, dense, method="exact")


def test_the_constant_of_the_four_cycle_is_the_known_one():
    constant = gwishart_log_constant(CYCLE, seed=1)
    assert abs(constant.estimate - 9.261050771) < 3 * constant.std_error
    assert gwishart_log_constant(path_graph(SWISS.columns)).std_error == 0


def test_the_density_takes_one_matrix_or_many():
    assert dgwishart([[2]], [[0]], df=3.5) == pytest.approx(stats.chi2.pdf(2, 3.5))
    draws = rgwishart(3, CYCLE, seed=1)
    kernels = (np.log(np.linalg.det(draws)) - draws.trace(axis1=1, axis2=2)) / 2
    found = dgwishart(draws, CYCLE, log=True, log_constant=2)
    np.testing.assert_allclose(found, kernels - 2)


def test_labelled_matrices_are_aligned_by_name():
    path = path_graph(SWISS.columns)
    mode = gwishart_mode(path, inv_scale=SWISS.cov().iloc[::-1, ::-1])
    assert list(mode.index) == list(mode) == list(SWISS)
    np.testing.assert_allclose(np.linalg.inv(mode)[path], SWISS.cov().values[path])
    assert dgwishart(mode.iloc[::-1, ::-1], path) == dgwishart(mode, path)


def test_an_error_names_the_entry():
    lopsided = CYCLE.copy()
    lopsided[2, 0] = 1
    with pytest.raises(InputError, match=r"entry \[V1, V3\]"):
        rgwishart(1, lopsided)
    with pytest.raises(InputError, match=r"entry \[V1, V1\]"):
        gwishart_mode(CYCLE, inv_scale=CYCLE)
    with pytest.raises(InputError, match="above 2"):
        gwishart_log_constant(CYCLE, df=2)
    with pytest.raises(InputError, match=r"entry \[V1, V3\]"):
        dgwishart(INV_SCALE, CYCLE)


def test_simulated_data_give_back_their_precision():
    truth = ggm_simulate(20000, 4, graph="cycle", df=30, seed=1)
    np.testing.assert_array_equal(truth.graph, CYCLE)
    error = np.linalg.inv(np.cov(truth.data.T)) - truth.precision
    assert abs(error).sum() < 0.05 * abs(truth.precision).sum()
    assert list(ggm_simulate(2, graph=path_graph(list("abc"))).data) == list("abc")


def test_the_papers_sampler_reports_its_acceptance_rates():
    usual = quick_fit(sampler="rj").acceptance
    assert list(usual.move) == ["graph", "precision"]
    assert quick_fit(sampler="rj", sigma_m=5).acceptance.rate[1] < usual.rate[1] / 2
    with pytest.raises(InputError, match="'rj'"):
        quick_fit(sigma_g=1)
