"""Inputs that could pass for something else."""

import io

import numpy as np
import pandas as pd
import pytest
from ggmnative import (
    InputError,
    LevelOrderWarning,
    MissingLevelWarning,
    SimilarLabelsWarning,
    ggm_draws,
    read_neighbours,
)
from group_helpers import quick_compare, wards
from helpers import SWISS, assert_same_posterior, in_new_process, quick_fit
from map_helpers import CODES, EDGES, MATRIX, TOWNS, pairs_of, quick_map


def through_csv(table, **options):
    return pd.read_csv(io.StringIO(table.to_csv()), **options)


def test_levels_in_alphabetical_order_or_without_an_answer_warn():
    def rated(levels):
        words = np.resize(["low", "high", "medium", levels[-1]], 47)
        return SWISS.assign(rating=pd.Categorical(words, levels, ordered=True))

    with pytest.warns(LevelOrderWarning, match="high < low < medium"):
        quick_fit(rated(["high", "low", "medium"]))
    with pytest.warns(MissingLevelWarning, match="Don't know"):
        quick_fit(rated(["low", "medium", "high", "Don't know"]))


def test_doubtful_group_labels_warn():
    table = wards()
    with pytest.warns(SimilarLabelsWarning, match="'Ill ' and 'ill'"):
        quick_compare(table.drop(columns="ward"), np.resize(["ill", "Ill "], 300))
    with pytest.warns(MissingLevelWarning, match="'99'"):
        quick_compare(table.drop(columns="ward"), np.resize([1, 2, 99.0], 300))


@pytest.mark.parametrize("options", [{}, {"index_col": 0}])
def test_a_matrix_from_a_file_is_the_matrix(options):
    cov = SWISS.corr().round(3)
    fit = quick_fit(None, cov=through_csv(cov, **options), n=47)
    assert_same_posterior(fit, quick_fit(None, cov=cov, n=47))
    assert pairs_of(through_csv(MATRIX, **options)) == pairs_of(EDGES)


def test_the_usual_forms_of_a_map(tmp_path):
    MATRIX.to_csv(tmp_path / "matrix.csv")
    lists = {code: list(MATRIX.index[MATRIX[code] > 0]) for code in CODES}
    arcgis = EDGES.set_axis(["GEOID", "NID"], axis=1).assign(WEIGHT=1)
    arcgis.insert(0, "Field1", 0)
    for form in tmp_path / "matrix.csv", lists, arcgis:
        assert pairs_of(form) == pairs_of(EDGES)
    assert read_neighbours({**lists, 7: []}).islands == ["7"]
    with pytest.raises(InputError, match="edge to '8'"):
        read_neighbours({**lists, 7: [8]})
    packed = [(code, ";".join(map(str, others))) for code, others in lists.items()]
    with pytest.raises(InputError, match="several neighbours in one field"):
        read_neighbours(packed)


def test_stacked_polygons_are_refused():
    geopandas = pytest.importorskip("geopandas")
    from shapely.geometry import box

    boxes = [box(k % 3, k // 3, k % 3 + 1, k // 3 + 1) for k in range(6)]
    shapes = geopandas.GeoDataFrame(TOWNS.copy(), geometry=boxes)
    panel = pd.concat([shapes, shapes], ignore_index=True)
    with pytest.raises(InputError, match="same polygon more than once"):
        quick_map(panel, panel, region=None)


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_anndata_gives_its_variables_and_annotations():
    anndata = pytest.importorskip("anndata")
    table = wards().rename(index=str)
    values = table[["a", "b", "c"]].astype("float32")
    data = anndata.AnnData(values, obs=table[["ward"]])
    assert_same_posterior(quick_fit(data), quick_fit(values))
    assert list(quick_fit(data, covariates="ward").coef.columns) == ["a", "b", "c"]
    assert list(quick_compare(data, "ward").groups) == ["ill", "well"]


def test_the_effects_of_many_people_are_drawn_when_asked_for():
    table = wards().assign(ward=pd.Categorical(np.arange(300) // 5))
    fit = quick_fit(table, covariates="ward")
    assert ggm_draws(fit, "coef").shape == (4, 50, 180)
    assert len(fit.confint()) == len(fit.coefficients) == 180


def test_on_macos_an_import_is_enough_to_see_a_fork():
    code = """
        import sys
        from ggmnative._engine import library
        library.library.cache_clear()
        sys.platform = "darwin"
        library.mismatch = lambda *_: None
        library.watch_forks()
        print(library.library.cache_info().currsize)
    """
    assert in_new_process(code) == ["1"]
