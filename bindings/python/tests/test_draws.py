import numpy as np
import pytest
from ggmnative import ggm_draws
from helpers import quick_fit

FIT = quick_fit(chains=3, iter=40)


def test_draws_are_chain_by_iteration_by_variable():
    draws = ggm_draws(FIT)
    assert draws.shape == (3, 40, 21)
    np.testing.assert_array_equal(ggm_draws(FIT, "precision"), draws)
    np.testing.assert_array_equal(ggm_draws(FIT, as_frame=True).loc[1], draws[1])
    assert ggm_draws(quick_fit(thin=5), "n_edges").shape == (4, 10, 1)


def test_draws_average_to_the_posterior_means():
    for what in ["precision", "covariance", "partial_cor"]:
        draws = ggm_draws(FIT, what, as_frame=True)[f"{what}[Fertility,Education]"]
        assert draws.mean() == pytest.approx(FIT[what].loc["Fertility", "Education"])


def test_the_number_of_edges_is_that_of_the_non_zero_partial_correlations():
    present = np.count_nonzero(ggm_draws(FIT, "partial_cor"), axis=2, keepdims=True)
    np.testing.assert_array_equal(ggm_draws(FIT, "n_edges"), present)
