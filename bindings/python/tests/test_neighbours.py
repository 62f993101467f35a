import numpy as np
import pandas as pd
import pytest
from ggmnative import FileError, GgmWarning, InputError, ggm_combine, read_neighbours
from helpers import assert_identical
from map_helpers import (
    ADJACENCY,
    CODES,
    EDGES,
    MATRIX,
    PAIRS,
    TOWNS,
    pairs_of,
    quick_map,
)
from scipy import sparse


def test_matrices_and_edge_lists_of_every_kind_give_one_map(caplog):
    assert len(pairs_of(EDGES)) == 7
    labelled = [
        MATRIX,
        MATRIX == 1,
        MATRIX / MATRIX.sum(),
        MATRIX.iloc[::-1, [1, 2, 3, 4, 5, 0]],
        EDGES.to_numpy(float),
        list(EDGES.astype(str).itertuples(index=False)),
        EDGES.astype({"from": "category"}),
        EDGES.assign(weight=0.5),
        read_neighbours(EDGES),
    ]
    assert [pairs_of(form) for form in labelled] == [pairs_of(EDGES)] * 9
    plain = [ADJACENCY, np.triu(ADJACENCY), ADJACENCY.tolist(), sparse.tril(ADJACENCY)]
    assert [pairs_of(form) for form in plain] == [pairs_of(PAIRS)] * 4
    assert caplog.text == ""


def test_graphs_and_libpysals_weights_give_that_map_too():
    networkx = pytest.importorskip("networkx")
    graph = networkx.from_pandas_adjacency(MATRIX)
    assert pairs_of(graph) == pairs_of(graph.edges) == pairs_of(EDGES)
    assert read_neighbours(networkx.Graph([(2, 0), (0, 1)])).ids == ["0", "1", "2"]
    weights = pytest.importorskip("libpysal.weights")
    lists = {7: [], **{code: list(graph[code]) for code in reversed(CODES)}}
    w = weights.W(lists, silence_warnings=True)
    assert pairs_of(w) == pairs_of(EDGES)
    assert read_neighbours(w).islands == ["7"]


def test_a_file_is_read_printed_and_can_be_edited(tmp_path, caplog):
    (tmp_path / "map.gal").write_text("3\na 1\nb\nb 0\nc 0\n")
    parsed = read_neighbours(tmp_path / "map.gal")
    assert "1 one-way pair" in caplog.text
    assert "3 regions with 1 pair" in repr(parsed)
    parsed.edges.loc[1] = ["c", "a"]
    assert pairs_of(parsed) == [["a", "b"], ["a", "c"]]
    with pytest.raises(FileError):
        read_neighbours("absent.gal")


def test_a_large_sparse_map_stays_sparse():
    assert read_neighbours(sparse.eye(100_000, k=1)).n_edges == 99_999


def test_what_is_no_map_is_refused():
    for form, message in [
        (None, "must be an adjacency"),
        (ADJACENCY[:, :4], "6 x 4"),
        (MATRIX.mask(np.eye(6, k=5) == 1), "'1001' and '100000'"),
    ]:
        with pytest.raises(InputError, match=message):
            read_neighbours(form)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_polygons_are_matched_by_their_columns_and_keep_their_outlines(caplog):
    geopandas = pytest.importorskip("geopandas")
    from shapely.geometry import Point, box

    squares = [box(x, y, x + 1, y + 1) for y in range(2) for x in range(3)]
    shapes = geopandas.GeoDataFrame({"GEOID": CODES}, geometry=squares, crs=4326)
    assert read_neighbours(shapes).n_edges == 11
    fit = quick_map(TOWNS[::-1], shapes)
    assert "column 'GEOID'" in caplog.text
    assert fit.row.graph.toarray()[5].tolist() == [0, 1, 1, 0, 1, 0]
    assert list(fit.outlines.region.unique()) == CODES[::-1]
    assert set(fit.outlines.query("ring == 1").x) == {2, 3}
    assert fit.outlines_lonlat
    assert not hasattr(fit.summary(), "outlines")
    with pytest.warns(GgmWarning):
        assert_identical(ggm_combine(fit), fit)

    both = shapes.join(TOWNS).iloc[[1, 0, 2, 3, 4, 5]]
    pd.testing.assert_frame_equal(quick_map(both, both).coef, fit.coef)
    assert quick_map(both).outlines.region[0] == 1003
    with pytest.raises(InputError, match="must hold polygons"):
        read_neighbours(geopandas.GeoSeries([Point(0, 1), Point(1, 2)]))
