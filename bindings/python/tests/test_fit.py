import inspect

import numpy as np
import pandas as pd
import pytest
from ggmnative import ConvergenceWarning, Fit, GraphResult, ggm_beta, ggm_edges, ggm_fit
from helpers import SWISS, assert_same_posterior, path_graph, quick_fit
from scipy import sparse

MATRICES = ["edge_prob", "graph", "precision", "covariance", "partial_cor"]


@pytest.mark.filterwarnings("error")
def test_a_fit_has_a_labelled_graph_result():
    fit = ggm_fit(SWISS, seed=1)
    assert isinstance(fit, Fit) and isinstance(fit, GraphResult)
    for field in MATRICES:
        assert list(fit[field].index) == list(fit[field].columns) == list(SWISS)
        np.testing.assert_allclose(fit[field], fit[field].T)
    assert not np.diag(fit.edge_prob).any()
    assert (fit.graph == 1).equals(fit.edge_prob > 0.5)
    pd.testing.assert_series_equal(fit.mean, SWISS.mean())
    assert repr((fit.n, fit.chains, fit.seed, fit.converged)) == "(47, 4, 1, True)"
    assert list(fit.diagnostics) == ["variable", "rhat", "ess_bulk", "ess_tail"]


def test_an_array_gives_arrays():
    fit = quick_fit(SWISS.to_numpy())
    assert all(type(fit[field]) is np.ndarray for field in MATRICES + ["mean"])
    assert_same_posterior(fit, quick_fit())


def test_on_a_complete_graph_the_mean_precision_is_the_wisharts():
    scatter = 46 * SWISS.iloc[:, :3].corr().to_numpy()
    fit = ggm_fit(scatter=scatter, n=46, graph=1 - np.eye(3), seed=1)
    freedom = 3 + 46 + 3 - 1
    scale = np.linalg.inv(np.eye(3) + scatter)
    variance = freedom * (scale**2 + np.outer(np.diag(scale), np.diag(scale)))
    error = np.sqrt(variance / fit.diagnostics.ess_bulk.min())
    assert (abs(fit.precision - freedom * scale) < 4.5 * error).all()


def test_a_covariance_matrix_gives_what_its_data_would():
    graph = path_graph(SWISS.columns)
    fit = quick_fit(None, cov=SWISS.cov(), n=len(SWISS), graph=graph)
    pd.testing.assert_frame_equal(fit.precision, quick_fit(graph=graph).precision)
    assert fit.mean.isna().all()


@pytest.mark.parametrize("cores", [2, 3, 64])
def test_cores_never_change_a_result(cores):
    one, many = quick_fit(cores=1), quick_fit(cores=cores)
    assert_same_posterior(many, one)
    assert many.diagnostics.equals(one.diagnostics) and many.edges.equals(one.edges)


def test_the_seed_that_was_used_repeats_the_fit():
    first = quick_fit(seed=None)
    assert_same_posterior(quick_fit(seed=first.seed), first)
    assert not quick_fit(seed=None).precision.equals(first.precision)
    assert quick_fit(seed=np.int64(2**53)).seed == 2**53


def test_the_defaults_in_the_signature_are_the_engines():
    parameters = inspect.signature(ggm_fit).parameters
    defaults = {name: parameter.default for name, parameter in parameters.items()}
    given = {"data": SWISS.iloc[:, :3], "seed": 1}
    assert_same_posterior(ggm_fit(**{**defaults, **given}), ggm_fit(**given))


def test_a_graph_may_be_boolean_or_numeric_dense_or_sparse():
    graph = path_graph(SWISS.columns)
    fit = quick_fit(graph=graph)
    assert (fit.graph == 1).equals(graph)
    plain, shuffled = graph.to_numpy(), [2, 0, 5, 1, 4, 3]
    forms = [graph * 1.0, graph * 1, graph.astype("boolean"), plain, plain.tolist()]
    forms += [np.triu(plain), plain.astype(np.uint8), pd.DataFrame(plain)]
    forms += [graph.iloc[shuffled, shuffled], graph.reset_index(drop=True)]
    forms += [sparse.csr_matrix(plain), sparse.coo_array(plain * 1.0)]
    for form in forms:
        assert_same_posterior(quick_fit(graph=form), fit)


def test_an_edge_prior_may_be_a_number_a_matrix_or_a_beta():
    prior = 0.5 - 0.5 * path_graph(SWISS.columns).to_numpy()
    prior[0, 5] = prior[5, 0] = 1
    fit = quick_fit(edge_prior=prior)
    assert (fit.edge_prob.to_numpy() == prior)[prior != 0.5].all()
    assert_same_posterior(quick_fit(edge_prior=sparse.csc_matrix(prior)), fit)

    for prior in [0.2, ggm_beta(2, 8)]:
        edges = ggm_edges(quick_fit(edge_prior=prior, prior_only=True, iter=2000))
        assert abs(edges.prob.mean() - 0.2) < 4 * edges.mcse.mean()


def test_chains_that_have_not_converged_give_a_warning_of_its_own_class():
    with pytest.warns(ConvergenceWarning) as caught:
        fit = ggm_fit(SWISS, iter=10, warmup=0, seed=1)
    assert caught[0].filename == __file__
    assert fit.converged is False
    assert "convergence" in list(fit.notices.kind)
