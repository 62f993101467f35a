import pickle
import re

import numpy as np
import pandas as pd
import pytest
from ggmnative import InputError, ggm_draws, ggm_exceedance
from map_helpers import ADJACENCY, CODES, EDGES, MATRIX, PAIRS, TOWNS, quick_map
from numpy.testing import assert_allclose, assert_array_equal
from pandas.testing import assert_frame_equal

FIT = quick_map()
OUTCOMES = ["oral", "lung"]
ORDER = [3, 5, 0, 2, 1, 4]


def test_results_have_the_datas_rows_in_the_datas_order():
    assert (list(FIT.rate.index), list(FIT.rate)) == (CODES, OUTCOMES)
    assert_allclose(FIT.fitted, FIT.rate * TOWNS[["expected"]].to_numpy())
    assert_allclose(FIT.residuals, TOWNS[OUTCOMES].to_numpy() - FIT.fitted)
    assert_array_equal(FIT.row.graph.toarray(), ADJACENCY)
    assert_array_equal(FIT.row.precision.toarray() != 0, ADJACENCY + np.eye(6))
    assert list(FIT.imputed.region) == [1005]

    shuffled = quick_map(TOWNS.iloc[ORDER], MATRIX.iloc[::-1, ::-1])
    assert_frame_equal(shuffled.rate, FIT.rate.iloc[ORDER])
    assert_array_equal(shuffled.row.graph.toarray(), MATRIX.iloc[ORDER, ORDER])


def test_ids_may_be_numbers_text_categories_or_an_index(caplog):
    for region in TOWNS.code.astype(float), pd.Categorical(map(str, CODES)):
        assert_array_equal(quick_map(region=region).rate, FIT.rate)
    for name in "code", None:
        indexed = TOWNS.set_index("code").rename_axis(name)[::-1]
        assert_frame_equal(quick_map(indexed, region=None).rate, FIT.rate[::-1])
    assert caplog.text == ""
    padded = [f"{code:06}" for code in CODES]
    assert list(quick_map(region=padded).rate.index) == padded
    assert "'001001' in the data" in caplog.text


def test_rows_without_ids_go_by_position_unless_a_column_disagrees(caplog):
    assert_array_equal(quick_map(TOWNS, MATRIX, region=None).rate, FIT.rate)
    assert "by position" in caplog.text
    assert list(quick_map(TOWNS, PAIRS, region=None).rate.index) == list(range(6))
    from_one = quick_map(TOWNS, PAIRS + 1, region=None)
    assert list(ggm_exceedance(from_one).index) == list(from_one.rate.index)
    assert list(from_one.rate.index) == list("123456")
    for table in TOWNS[::-1], TOWNS.iloc[ORDER].reset_index(drop=True):
        with pytest.raises(InputError, match='"code"'):
            quick_map(table, MATRIX, region=None)


def test_islands_and_regions_without_a_row_are_kept(caplog):
    assert list(quick_map(TOWNS.drop(1)).unobserved.region) == ["1003", "1003"]
    quick_map(TOWNS, EDGES.drop([3, 6]))
    assert "island: '100000'" in caplog.text


def test_one_model_can_be_written_in_several_ways():
    y, x = TOWNS[OUTCOMES], TOWNS[["smoking"]]
    indexed = TOWNS.set_index("code")
    for options in [
        dict(exposure={"lung": "expected", "oral": "expected"}),
        dict(exposure=TOWNS.expected.iloc[ORDER].set_axis(np.array(CODES)[ORDER])),
        dict(x=[x, x]),
        dict(x={"lung": "smoking", "oral": ["smoking"]}),
        dict(x=x.assign(one=1)[["one", "smoking"]], intercept=False),
        dict(data=None, y=TOWNS.drop(columns="smoking"), x=x),
        dict(data=None, y=indexed.drop(columns="smoking"), x=indexed.smoking[::-1]),
    ]:
        assert_allclose(quick_map(**options).coef, FIT.coef)
    arrays = dict(y=y.to_numpy(), x=x.to_numpy(), exposure=TOWNS.expected.to_numpy())
    plain = quick_map(None, PAIRS, region=None, **arrays)
    assert isinstance(plain.rate, np.ndarray)
    assert_array_equal(plain.rate, FIT.rate)
    with pytest.raises(InputError, match="different orders"):
        quick_map(TOWNS.iloc[ORDER], x=x)


def test_outcomes_may_differ_in_family_and_covariates():
    mixed = quick_map(
        TOWNS.assign(area=pd.Categorical(list("ababab"))),
        x=[["smoking"], ["area"]],
        family={"lung": "gaussian", "oral": "binomial"},
        exposure=None,
        trials=50,
    )
    assert list(mixed.coef.index) == ["(Intercept)", "smoking", "areab"]
    assert_array_equal(mixed.coef.isna(), [[0, 0], [0, 1], [1, 0]])


def test_censored_counts_stay_in_their_range():
    by_cell = (np.full((6, 2), 3), np.full((6, 2), 5))
    imputed = quick_map(censored=(3, 5)).imputed
    assert imputed.lower[0] >= 3 and imputed.upper[0] <= 5
    assert_frame_equal(quick_map(censored=by_cell).imputed, imputed)


def test_intervals_and_exceedance_agree_with_the_draws():
    assert_frame_equal(FIT.confint(), FIT.coefficients)
    draws = ggm_draws(FIT, "coef", as_frame=True)["coef[smoking,lung]"]
    interval = FIT.confint(0.8)[["lower", "upper"]].iloc[3]
    assert_allclose(interval, draws.quantile([0.1, 0.9]))
    draws = ggm_draws(FIT, "rate", as_frame=True)["rate[1009,lung]"]
    above = ggm_exceedance(FIT, {"lung": 1.3, "oral": 9})
    assert list(above.loc[1009]) == [0, (draws > 1.3).mean()]
    with pytest.raises(InputError, match="ggm_mcar"):
        ggm_exceedance(FIT.col)


def test_a_fit_prints_is_summarised_and_can_be_saved():
    assert "2 outcomes (poisson) in 6 regions" in repr(FIT)
    assert re.search("Coefficients.*Imputed.*Diagnostics", str(FIT.summary()), re.S)
    copy = pickle.loads(pickle.dumps(FIT))
    assert_frame_equal(ggm_exceedance(copy), ggm_exceedance(FIT))
    assert (copy.row.precision != FIT.row.precision).nnz == 0


@pytest.mark.parametrize(
    "column, value, message",
    [
        ("code", 1004, "'code' is not on the map: '1004'"),
        ("code", 1001, "'code', but '1001' is repeated"),
        ("lung", -1, "'lung' in region '1003'"),
        ("lung", "<10", "'lung'.*'<10'"),
        ("expected", 0, "region '1003'.*'expected'"),
        ("smoking", None, "'smoking' is missing for region '1003'"),
        ("smoking", "n/a", "'smoking'.*'n/a'"),
    ],
)
def test_bad_data_are_refused_by_region_and_column(column, value, message):
    cells = list(TOWNS[column])
    cells[1] = value
    with pytest.raises(InputError, match=message):
        quick_map(TOWNS.assign(**{column: cells}), MATRIX)


def test_a_text_covariate_is_a_factor():
    towns = TOWNS.assign(soil=["sand", "clay"] * 3)
    fit = quick_map(towns, x="soil")
    assert list(fit.coef.index) == ["(Intercept)", "soilsand"]
    categories = towns.astype({"soil": "category"})
    assert_frame_equal(fit.coef, quick_map(categories, x="soil").coef)


def test_a_misspelt_column_is_refused():
    with pytest.raises(InputError, match="Did you mean 'expected'"):
        quick_map(exposure="expect")
