import numpy as np
import pandas as pd
import pytest
from ggmnative import (
    InputError,
    TemporalResult,
    TrendWarning,
    ggm_layout,
    ggm_person,
    ggm_report,
    ggm_select,
    ggm_var,
)
from group_helpers import quick_compare
from helpers import quick_fit
from people_helpers import diary, quick_multilevel, quick_var

FIT = quick_var()


def test_effects_go_from_the_row_to_the_column_also_in_networkx():
    assert isinstance(FIT.temporal, TemporalResult)
    assert FIT.temporal.effect.loc["a", "b"] > 0.3 > FIT.temporal.effect.loc["b", "a"]
    assert ggm_select(FIT.temporal).equals(FIT.temporal.graph)
    assert "8 people, 192 rows, 160 usable pairs" in str(FIT.summary())
    with pytest.raises(InputError, match="`fit.temporal` or"):
        ggm_select(FIT)
    pytest.importorskip("networkx")
    lagged = quick_var(lags=2).temporal
    graph = lagged.to_networkx(threshold=0)
    assert graph.is_directed() and graph.number_of_edges() == 9
    assert graph["a"]["b"]["effect"] == lagged.effect.loc["a", "b"]


@pytest.mark.parametrize(
    "change",
    [
        lambda rows: {"person": "p" + rows.person.astype(str)},
        lambda rows: {"person": rows.person + 2**60},
        lambda rows: {"person": rows.person.astype("Int64")},
        lambda rows: {"person": rows.person.astype("category")},
        lambda rows: {"day": pd.to_datetime(rows.day, unit="D")},
        lambda rows: {"day": pd.to_datetime(rows.day, unit="D").dt.date},
        lambda rows: {"beep": pd.to_datetime(rows.beep, unit="D", utc=True)},
    ],
)
def test_dates_text_and_long_ids_are_keys_like_numbers(change):
    rows = diary().assign(**change(diary()))
    given = rows.copy()
    fit = quick_var(rows)
    pd.testing.assert_frame_equal(rows, given)
    assert fit.temporal.effect.equals(FIT.temporal.effect)
    assert ggm_person(fit, rows.person.iloc[-1]).effect.equals(
        ggm_person(FIT, 8).effect
    )
    assert fit.predict(rows[:3]).mean.equals(FIT.predict(diary()[:3]).mean)


def test_an_arrays_columns_are_known_by_position():
    fit = quick_var(diary().to_numpy(), id=0, day=1, time=2, variables=range(3, 6))
    np.testing.assert_array_equal(fit.temporal.effect, FIT.temporal.effect)
    with pytest.raises(InputError, match="label of one column"):
        quick_var(id=diary().person)


def test_new_rows_are_forecast_with_their_covariates():
    rows = diary()
    fit, last = quick_var(rows[rows.day < 4], covariates="beep"), rows[rows.day == 4]
    assert fit.coef.shape == (2, 3) and len(fit.confint(0.9)) == 6
    assert fit.predict(last).mean.b.corr(last.b) > 0.7
    assert np.isfinite(fit.log_density(last)).all()
    assert list(FIT.predict().mean.index) == list(FIT.people.id)


def test_a_person_has_their_own_means_and_networks():
    person = ggm_person(FIT, 8, level=0.9)
    assert 7 < person.mean_lower["b"] < person.mean_upper["b"] < 9
    assert person.effect.equals(ggm_person(FIT, "8").effect)
    with pytest.raises(InputError, match="no person '9'"):
        ggm_person(FIT, 9)
    with pytest.raises(InputError, match="ggm_var or ggm_multilevel"):
        ggm_person(quick_fit(), 1)


def test_clusters_have_a_network_within_and_one_between():
    fit = quick_multilevel()
    assert fit.within.graph.loc["b", "c"] == 1
    assert list(fit.variation.index) == ["partial_cor"]
    assert "192 observations from 8 clusters" in str(ggm_report(fit)).replace("\n", " ")
    assert list(fit.simulate(seed=1)[0].columns) == list("abc")


def test_every_plot_draws_each_network():
    figure = pytest.importorskip("matplotlib.figure")
    for kind in ("network", "heatmap", "evidence", "intervals", "strength"):
        axes = figure.Figure().subplots(1, 3)
        FIT.plot(kind, ax=axes)
        assert axes[0].get_title() == "Temporal"
        if kind == "evidence":
            cells = axes[0].images[0].get_array()
            assert cells[0, 1] == 2 and cells[0, 0] == 3
            kinds = np.array(["absent", "undecided", "present", "fixed"])
            table = FIT.temporal.edges.pivot(index="from", columns="to")["evidence"]
            np.testing.assert_array_equal(kinds[cells.astype(int)], table)
    axes = figure.Figure().subplots(1, 4)
    quick_var(lags=2).temporal.plot("trace", ax=axes)
    assert axes[1].get_title().endswith((",1]", ",2]"))
    assert list(ggm_layout(FIT).index) == list("abc")


def test_the_people_of_a_comparison_may_come_in_one_table_or_in_several():
    rows = diary(days=2, beeps=12).drop(columns="beep")
    one = quick_compare(rows, "day", id="person")
    tables = {day: own.drop(columns="day") for day, own in rows.groupby("day")}
    assert one.difference_prob.equals(
        quick_compare(tables, id="person").difference_prob
    )
    assert list(one.groups) == [1, 2] and list(one.n_people) == [8, 8]


def test_a_trend_has_a_warning_of_its_own():
    rows = diary(days=8)
    with pytest.warns(TrendWarning, match="'a'"):
        quick_var(rows.assign(a=rows.a + rows.day))


@pytest.mark.filterwarnings("ignore::ggmnative.GgmWarning")
def test_independent_band_passed_series_have_no_edge_with_enough_lags():
    signal = pytest.importorskip("scipy.signal")
    noise = np.random.default_rng(1).normal(size=(500, 30))
    band = signal.butter(2, [0.01, 0.1], "band", fs=0.5)
    scans = signal.filtfilt(*band, noise, axis=0)[100:-100]
    run = {"chains": 2, "iter": 200, "warmup": 100, "seed": 1}
    few, enough = ggm_var(scans, lags=2, **run), ggm_var(scans, lags=10, **run)
    assert list(few.findings.kind) == ["autocorrelated_residuals"]
    assert enough.findings.empty
    assert "present" not in set(enough.temporal.edges.evidence)
    assert "present" not in set(enough.contemporaneous.edges.evidence)
