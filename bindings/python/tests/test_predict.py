import numpy as np
import pandas as pd
import pytest
from ggmnative import InputError, ggm_draws, ggm_log_density, ggm_waic
from helpers import SWISS, WALKS, quick_fit, quick_matrix
from map_helpers import TOWNS, quick_map
from numpy.testing import assert_allclose
from scipy import special, stats

FIT, HELD_OUT = quick_fit(SWISS[:40]), SWISS[40:]


def test_predictions_are_labelled_and_aligned_by_name():
    named = FIT.predict(HELD_OUT, variables="Fertility", level=0.5)
    assert list(named) == ["mean", "sd", "lower", "upper"]
    absent = FIT.predict(HELD_OUT.iloc[:, :0:-1], level=0.5)
    pd.testing.assert_frame_equal(absent.lower[["Fertility"]], named.lower)
    assert named.sd.index.equals(HELD_OUT.index)
    emptied = FIT.predict(HELD_OUT.assign(Fertility=None))
    assert_allclose(emptied.mean, absent.mean)
    assert_allclose(FIT.predict(HELD_OUT.iloc[0, 1:]).mean, absent.mean[:1])
    assert FIT.predict().mean.shape == (40, 6)
    with pytest.raises(InputError, match="`level`"):
        FIT.predict(levl=0.5)


def test_an_array_gives_arrays_and_its_columns_are_numbered():
    plain = quick_fit(SWISS[:40].to_numpy()).predict(HELD_OUT.to_numpy(), variables=[2])
    assert isinstance(plain.mean, np.ndarray)
    assert_allclose(plain.mean, FIT.predict(HELD_OUT, variables=SWISS.columns[2]).mean)


def test_densities_and_waic_are_scipys():
    fit = quick_fit(SWISS[:40], center=False)
    rows, columns = np.tril_indices(6)
    log_lik = []
    for entries in ggm_draws(fit, "covariance").reshape(200, -1):
        covariance = np.empty((6, 6))
        covariance[rows, columns] = covariance[columns, rows] = entries
        log_lik.append(stats.multivariate_normal(cov=covariance).logpdf(SWISS))
    log_lik = np.array(log_lik)
    density = special.logsumexp(log_lik, axis=0) - np.log(200)

    assert_allclose(ggm_draws(fit, "log_lik").reshape(200, 40), log_lik[:, :40])
    assert_allclose(ggm_log_density(fit, SWISS.iloc[:, ::-1]), density)
    assert_allclose(fit.log_density(HELD_OUT), density[40:])
    table = ggm_waic(FIT, uncentred=fit)
    assert list(table.fit) == ["fit1", "uncentred"]
    assert_allclose(table.elpd[1], (density - log_lik.var(axis=0, ddof=1))[:40].sum())
    with pytest.raises(InputError, match="'a' and 'b' are of different data"):
        ggm_waic({"a": FIT, "b": quick_fit()})


def test_simulated_data_sets_are_like_the_data_and_follow_the_seed():
    first, second = FIT.simulate(2, seed=1)
    assert first.equals(FIT.simulate(seed=1)[0]) and not first.equals(second)
    assert list(first) == list(SWISS) and len(first) == 40

    grades = pd.cut(SWISS.Education, [0, 6, 12, 99], labels=["low", "mid", "high"])
    mixed = SWISS.assign(Education=grades, Catholic=SWISS.Catholic > 50)
    ranks = quick_fit(mixed)
    copy = ranks.simulate(n=5)[0]
    assert copy.Education.dtype == grades.dtype and copy.Catholic.dtype == bool
    assert ranks.predict(copy).mean.Catholic.between(0, 1).all()


def test_replicates_are_predicted_and_simulated():
    fit = quick_matrix()
    copy = fit.simulate()[0]
    assert copy.shape == fit.predict(copy).upper.shape == WALKS.shape
    assert_allclose(fit.log_density([copy[1]]), fit.log_density(copy)[1:2])
    assert ggm_draws(fit, "log_lik").shape == (4, 50, 30)


def test_a_map_predicts_its_regions_with_no_data():
    fit = quick_map(TOWNS.drop(1))
    counts, rates = fit.predict(), fit.predict(type="rate")
    assert counts.lower.oral[1005] < counts.mean.oral[1005] < counts.upper.oral[1005]
    assert counts.mean.iloc[5].isna().all()
    assert_allclose(rates.lower.iloc[5], fit.unobserved.lower)
    assert fit.simulate()[0].index.equals(fit.rate.index)
    assert ggm_draws(fit, "log_lik").shape == (1, 40, 9)
