from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from ggmnative import (
    InputError,
    ggm_beta,
    ggm_draws,
    ggm_hubs,
    ggm_report,
    ggm_simulate,
)
from group_helpers import quick_compare, wards
from helpers import assert_same_posterior, quick_fit, quick_matrix
from map_helpers import quick_map
from scipy.stats import multivariate_normal


def moved():
    """A cycle of twelve variables, under one factor."""
    cycle = np.asarray(ggm_simulate(200, 12, graph="cycle", seed=1).data)
    factor = 2 * np.random.default_rng(1).normal(size=(200, 1))
    return pd.DataFrame(cycle / cycle.std(axis=0) + factor, columns=[*"abcdefghijkl"])


def test_the_adaptive_prior_has_hubs_unless_another_edge_prior_is_given():
    fit = quick_fit(precision_prior="adaptive")
    assert_same_posterior(
        fit, quick_fit(precision_prior="adaptive", edge_prior=ggm_hubs())
    )
    uniform = quick_fit(precision_prior="adaptive", edge_prior=ggm_beta(1, 1))
    assert "common prior inclusion probability" in ggm_report(uniform)
    assert "random effect for each" in ggm_report(fit)
    assert fit.edge_sizes.share.sum() == pytest.approx(1)
    assert not hasattr(quick_fit(), "edge_sizes")
    with pytest.raises(InputError, match="G-Wishart"):
        quick_fit(precision_prior="adaptive", df=3)


def test_every_model_takes_hubs():
    with pytest.raises(InputError, match="`a` must be one positive number"):
        ggm_hubs(0)
    for fit in [
        quick_fit(edge_prior=ggm_hubs()),
        quick_matrix(edge_prior=ggm_hubs()),
        quick_map(edge_prior=ggm_hubs()),
        quick_compare(wards(), "ward", edge_prior=ggm_hubs()),
    ]:
        assert "random effect for each" in ggm_report(fit)


def test_hidden_factors_are_counted_and_are_part_of_the_likelihood():
    data = moved()
    fit = quick_fit(data, hidden=3, warmup=200)
    assert round(fit.hidden) == 1
    assert fit.hidden == pytest.approx(ggm_draws(fit, "hidden").mean())
    assert list(fit.explained.index) == list(data.columns)
    assert "The graph is that of what they leave" in str(fit)
    normal = multivariate_normal(data.mean(), fit.covariance + fit.factor_covariance)
    assert np.corrcoef(fit.log_density(data), normal.logpdf(data))[0, 1] > 0.99
    assert fit.log_density(data).mean() == pytest.approx(
        normal.logpdf(data).mean(), rel=0.01
    )
    with pytest.raises(InputError, match="number or 'learn'"):
        quick_fit(hidden=True)


def test_a_cluster_gives_the_same_hidden_factors():
    with ThreadPoolExecutor(1) as cluster:
        apart = quick_fit(moved(), hidden="learn", cluster=cluster)
    assert_same_posterior(apart, quick_fit(moved(), hidden="learn"))


def test_a_comparison_takes_the_adaptive_prior_for_its_shared_edges():
    fit = quick_compare(wards(), "ward", precision_prior="adaptive")
    assert fit.edge_sizes["size"].abs().min() == pytest.approx(
        (fit.n - 1).sum() ** -0.5
    )
    assert not hasattr(fit, "edge_sd")
    with pytest.raises(InputError, match="'normal'"):
        quick_compare(wards(), "ward", precision_prior="gwishart")


@pytest.mark.filterwarnings("ignore::ggmnative.ConvergenceWarning")
def test_the_estimator_scores_with_its_hidden_factors():
    pytest.importorskip("sklearn")
    from ggmnative.sklearn import BayesianGraphicalModel

    data = moved()
    model = BayesianGraphicalModel(iter=50, warmup=200, random_state=1)
    plain = model.set_params(precision_prior="adaptive").fit(data).score(data)
    assert hasattr(model.result_, "edge_sizes")
    model.set_params(hidden=2).fit(data)
    assert model.score(data) == pytest.approx(plain, rel=0.02)
    np.testing.assert_allclose(model.covariance_, data.cov(), rtol=0.1)
    np.testing.assert_array_equal(model.graph_, model.result_.graph)
