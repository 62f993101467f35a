import doctest

import numpy as np
import pytest
from ggmnative import InputError, ggm_draws, ggm_select
from helpers import SWISS, in_new_process, quick_fit, quick_matrix
from map_helpers import quick_map

FIT = quick_fit(iter=100, thin=2)


@pytest.fixture
def estimator():
    pytest.importorskip("sklearn")
    from ggmnative.sklearn import BayesianGraphicalModel

    return BayesianGraphicalModel(iter=50, warmup=20, random_state=1)


def test_xarray_gets_chains_draws_and_names():
    pytest.importorskip("xarray")
    draws = FIT.to_xarray()
    assert list(draws) == ["n_edges", "precision", "partial_cor"]
    assert draws.n_edges.dims == ("chain", "draw")
    np.testing.assert_array_equal(draws.precision, ggm_draws(FIT))
    name = "partial_cor[Fertility,Education]"
    own = ggm_draws(FIT, "partial_cor", as_frame=True)[name].unstack()
    mixed = FIT.to_xarray(variable=[name, "n_edges", "partial_cor"])
    mirrored = FIT.to_xarray(variable="partial_cor[Education,Fertility]")
    for each in [draws, mixed, mirrored]:
        found = each.partial_cor.sel(partial_cor_dim_0="Fertility,Education")
        np.testing.assert_array_equal(found, own)
    log_lik = FIT.to_xarray(variable="log_lik").log_lik
    np.testing.assert_array_equal(log_lik, ggm_draws(FIT, "log_lik"))
    assert {"row_precision", "col_n_edges"} <= set(quick_matrix().to_xarray())
    assert {"coef", "rate", "partial_cor"} <= set(quick_map().to_xarray())
    with pytest.raises(InputError, match="no draws"):
        FIT.to_xarray(variable="coef")


def test_networkx_gets_the_selected_edges_and_every_variable():
    networkx = pytest.importorskip("networkx")
    graph = FIT.to_networkx(threshold=0.9)
    expected = ggm_select(FIT, threshold=0.9) * FIT.partial_cor
    for name, cells in [("partial_cor", expected), ("weight", abs(expected))]:
        np.testing.assert_allclose(networkx.to_numpy_array(graph, weight=name), cells)
    numbered = quick_fit(SWISS.set_axis(range(6), axis=1), edge_prior=0)
    assert list(numbered.to_networkx()) == list(range(6))


@pytest.mark.filterwarnings("ignore::ggmnative.ConvergenceWarning")
def test_the_estimator_passes_scikit_learns_checks(estimator):
    from sklearn.utils import estimator_checks

    estimator_checks.check_estimator(estimator)
    estimator_checks.check_dataframe_column_names_consistency("model", estimator)
    examples = doctest.testmod(pytest.importorskip("ggmnative.sklearn"))
    assert examples.attempted > 0 and examples.failed == 0


@pytest.mark.filterwarnings("ignore::ggmnative.ConvergenceWarning")
def test_the_estimator_stands_in_for_the_graphical_lasso(estimator):
    from scipy.stats import multivariate_normal
    from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

    estimator.fit(SWISS)
    np.testing.assert_array_equal(estimator.precision_, quick_fit().precision)
    normal = multivariate_normal(SWISS.mean(), estimator.covariance_)
    assert estimator.score(SWISS[:9]) == pytest.approx(normal.logpdf(SWISS[:9]).mean())
    assert not estimator.set_params(assume_centered=True).fit(SWISS).location_.any()
    estimator.set_params(assume_centered=False)
    classes = LinearDiscriminantAnalysis(solver="lsqr", covariance_estimator=estimator)
    catholic = SWISS.Catholic > 50
    assert classes.fit(SWISS, catholic).score(SWISS, catholic) == 1


def test_optional_packages_are_imported_late_and_asked_for_by_name():
    lines = in_new_process(
        """
        optional = ["matplotlib", "xarray", "networkx", "sklearn"]
        fit = quick_fit()
        print(sum(name in sys.modules for name in optional))
        sys.modules.update(dict.fromkeys(optional))
        estimator = lambda: __import__("ggmnative.sklearn")
        for action in [fit.plot, fit.to_xarray, fit.to_networkx, estimator]:
            try:
                action()
            except ImportError as error:
                print(str(error).split("pip install ")[1].strip("`."))
        """
    )
    assert lines == ["0", "matplotlib", "xarray", "networkx", "scikit-learn"]
