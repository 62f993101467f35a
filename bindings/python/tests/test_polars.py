"""./build.sh test polars runs these without pyarrow."""

import numpy as np
import pytest
from group_helpers import quick_compare, wards
from helpers import SWISS, assert_same_posterior, quick_fit
from map_helpers import EDGES, TOWNS, quick_map

pl = pytest.importorskip("polars")


def as_polars(frame):
    columns = {name: list(column) for name, column in frame.items()}
    return pl.DataFrame(columns, strict=False)


def test_a_frame_fits_as_in_pandas():
    table = SWISS.assign(high=SWISS.Catholic > 50).drop(columns="Catholic")
    given = as_polars(table).with_columns(pl.col("Education").replace(12, None))
    table["Education"] = table.Education.replace(12, np.nan)
    fit = quick_fit(given)
    assert_same_posterior(fit, quick_fit(table))
    assert list(fit.edge_prob.columns) == list(table.columns)


def test_an_enum_keeps_its_order_and_a_series_is_a_group():
    table = wards()
    given = as_polars(table).cast({"ward": pl.Enum(["well", "ill"])})
    assert list(quick_compare(given, "ward").groups) == ["well", "ill"]
    labels = pl.Series(list(table.ward), dtype=pl.Categorical)
    fit = quick_compare(given.drop("ward"), labels)
    assert fit.n.to_dict() == {"ill": 150, "well": 150}


def test_a_map_and_a_matrix_keep_their_names():
    fit = quick_map(as_polars(TOWNS), as_polars(EDGES))
    np.testing.assert_array_equal(fit.rate, quick_map().rate)
    fit = quick_fit(None, cov=as_polars(SWISS.cov()), n=47)
    assert list(fit.nodes.variable) == list(SWISS.columns)


@pytest.mark.filterwarnings("ignore::ggmnative.ConvergenceWarning")
def test_the_estimator_knows_its_columns_by_name():
    pytest.importorskip("sklearn")
    from ggmnative.sklearn import BayesianGraphicalModel

    table = as_polars(SWISS)
    prior = (SWISS.corr().abs() > 0.6) * 0.5
    options = dict(edge_prior=prior.iloc[::-1, ::-1], iter=50, random_state=1)
    model = BayesianGraphicalModel(**options).fit(table)
    expected = BayesianGraphicalModel(**options).fit(SWISS)
    np.testing.assert_array_equal(model.edge_prob_, expected.edge_prob_)
    assert list(model.result_.edge_prob.columns) == table.columns
    assert model.score(table) == expected.score(SWISS)
    for method in model.score, model.mahalanobis:
        with pytest.raises(ValueError, match="feature names"):
            method(table.select(table.columns[::-1]))
