import numpy as np
import pandas as pd
import pytest
from ggmnative import (
    CompositionWarning,
    InputError,
    ggm_report,
)
from group_helpers import quick_compare
from helpers import SWISS, assert_same_posterior, quick_fit
from scipy import sparse

RANDOM = np.random.default_rng(1)
DEPTH = RANDOM.lognormal(3, 0.5, 60).round()
READS = pd.DataFrame(
    RANDOM.poisson(DEPTH[:, None] * RANDOM.lognormal(0, 1, (60, 10))),
    index=[f"s{k}" for k in range(60)],
    columns=list("abcdefghij"),
)
SITE = ["north", "south"] * 30


def fit_counts(data=READS, **options):
    return quick_fit(data, type="counts", **options)


def test_every_form_of_depth_gives_the_same_fit():
    expected = fit_counts(depth=DEPTH)
    table = READS.assign(size=DEPTH)
    by_cell = pd.DataFrame({name: DEPTH for name in READS}, READS.index)
    assert_same_posterior(fit_counts(table, depth="size"), expected)
    assert_same_posterior(fit_counts(table, depth=table["size"]), expected)
    assert_same_posterior(fit_counts(depth=list(DEPTH)), expected)
    assert_same_posterior(fit_counts(depth=by_cell.iloc[:, ::-1]), expected)
    assert_same_posterior(fit_counts(sparse.csr_matrix(READS), depth=DEPTH), expected)
    assert "depths were taken as known" in ggm_report(expected)
    with pytest.raises(InputError, match="indexes differ"):
        fit_counts(depth=table["size"].iloc[::-1])


def test_a_container_gives_its_counts_and_annotations():
    anndata = pytest.importorskip("anndata")
    notes = pd.DataFrame({"size": DEPTH, "site": SITE}, READS.index)
    cells = anndata.AnnData(np.log1p(READS).astype("float32"), obs=notes)
    cells.layers["counts"] = sparse.csr_matrix(READS)
    fit = fit_counts(cells, depth="size", covariates="site")
    expected = fit_counts(READS.join(notes), depth="size", covariates="site")
    assert_same_posterior(fit, expected)
    np.testing.assert_array_equal(
        fit.log_density(cells[:3]), expected.log_density(READS.join(notes)[:3])
    )


def test_predictions_follow_the_depth_of_new_rows():
    fit = fit_counts(depth=DEPTH)
    blank = READS[:2] * np.nan
    means = fit.predict(blank, depth=[10, 1000]).mean
    np.testing.assert_allclose(means.iloc[1], 100 * means.iloc[0])
    copy = fit_counts().simulate(seed=1)[0]
    np.testing.assert_array_equal(copy.sum(axis=1), READS.sum(axis=1))


def test_groups_take_a_column_of_depths():
    table = READS.assign(size=DEPTH)
    whole = quick_compare(table, SITE, type="counts", depth="size")
    parts = {"north": table[::2], "south": table[1::2]}
    listed = quick_compare(parts, type="counts", depth="size")
    np.testing.assert_array_equal(whole.difference_prob, listed.difference_prob)


def test_proportions_are_refused_as_counts_and_warned_of_otherwise():
    shares = READS.div(READS.sum(axis=1), axis=0).round(3)
    with pytest.raises(InputError, match="'a'.*raw counts"):
        fit_counts(shares)
    with pytest.warns(CompositionWarning, match='type = "counts"'):
        quick_fit(shares, type="copula")


def test_every_form_of_detection_limit_gives_the_same_fit():
    data = SWISS.assign(Education=SWISS.Education.where(SWISS.Education >= 6))
    expected = quick_fit(data, detection_limit={"Education": 6})
    assert (expected.imputed.upper < 6).all()
    for limits in ["min", pd.Series({"Education": 6}), {"Education": "min"}]:
        assert_same_posterior(quick_fit(data, detection_limit=limits), expected)
    assert_same_posterior(quick_fit(data.values, detection_limit={3: 6}), expected)
    assert "left-censored, in Education (limit 6)" in ggm_report(expected)
