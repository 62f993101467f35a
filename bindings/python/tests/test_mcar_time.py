"""Maps over time, and the likelihoods for overdispersion and excess zeros."""

import pickle

import numpy as np
import pandas as pd
import pytest

from ggmnative import InputError, ggm_change, ggm_continue, ggm_exceedance, ggm_mcar

pytestmark = pytest.mark.filterwarnings("ignore::ggmnative.ConvergenceWarning")

MONTHS = pd.period_range("2020-01", periods=5, freq="M")
SEASONS = ["spring", "summer", "autumn", "winter"]


def visits(periods):
    table = pd.DataFrame({"town": [11, 12, 13] * 4, "month": periods.repeat(3)})
    growth = np.where(table.town == 11, 1.5, 1) ** np.arange(4).repeat(3)
    return table.assign(cases=np.round(200 * growth), expected=200)


def over_time(data, neighbours=((11, 12), (12, 13)), **options):
    options = {"family": "poisson", "iter": 100, "warmup": 100, "seed": 1, **options}
    return ggm_mcar(
        "cases",
        data=data,
        neighbours=neighbours,
        region="town",
        time="month",
        exposure="expected",
        **options
    )


@pytest.mark.parametrize(
    "periods",
    [
        np.arange(2001, 2005),
        MONTHS[:4].to_timestamp(),
        pd.Categorical(SEASONS, SEASONS, ordered=True),
    ],
)
def test_results_join_with_the_data(periods):
    data = visits(periods)
    fit = over_time(data[::-1])
    assert fit.rate.shape == (3, 4, 1) and list(fit.trend.index) == list(periods)
    joined = fit.to_frame().merge(
        data, left_on=["region", "time"], right_on=["town", "month"]
    )
    assert len(joined) == 12 and joined.rate.corr(joined.cases) > 0.99
    longer = ggm_continue(pickle.loads(pickle.dumps(fit)), 10)
    assert list(longer.trend.index) == list(periods)
    assert longer.to_frame().time.equals(fit.to_frame().time)


def test_later_periods_are_forecast_and_changes_found():
    fit = over_time(visits(MONTHS[:4]))
    ahead = pd.DataFrame({"town": 12, "month": MONTHS[3:], "expected": 200}, [7, 8])
    later = fit.predict(ahead)
    assert (later.upper - later.lower).cases.diff()[8] > 0
    assert ggm_exceedance(fit, 2, newdata=ahead).cases[7] == 0
    change = ggm_change(fit, MONTHS[[1, 3]]).set_index("region")
    assert change.prob_rise[11] == 1
    assert list(change.ratio) == pytest.approx([2.25, 1, 1], rel=0.2)


def test_text_and_missing_dates_are_no_periods():
    with pytest.raises(InputError, match="missing in row 10"):
        over_time(visits(pd.to_datetime([*MONTHS[:3].to_timestamp(), None])))
    with pytest.raises(InputError, match="text"):
        over_time(visits(np.array(SEASONS)))


def test_both_new_likelihoods_report_their_parameters():
    fit = over_time(visits(MONTHS[:4]), family="negbin", zero_inflated=True)
    assert fit.dispersion["cases"] > 0 and 0 < fit.excess_zero_prob["cases"] < 0.2


def test_the_periods_maps_have_one_legend():
    pyplot = pytest.importorskip("matplotlib.pyplot")
    geopandas = pytest.importorskip("geopandas")
    box = pytest.importorskip("shapely.geometry").box
    shapes = geopandas.GeoSeries([box(k, 0, k + 1, 1) for k in range(3)], [11, 12, 13])
    fit = over_time(visits(np.arange(2001, 2005)), shapes)
    axes = fit.plot()
    assert [ax.get_title() for ax in axes] == ["2001", "2002", "2003", "2004"]
    assert len(axes[0].figure.axes) == 5
    assert fit.plot("change", periods=[2002, 2004]).get_title() == "cases, 2002 to 2004"
    assert fit.plot("trend").get_yscale() == "log"
    pyplot.close("all")
