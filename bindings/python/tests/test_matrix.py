import numpy as np
import pandas as pd
import pytest
from ggmnative import InputError, ggm_draws, ggm_edges
from helpers import SWISS, WALKS, assert_same_posterior, quick_matrix


def frames():
    return [pd.DataFrame(matrix, list("abc"), list("wxyz")) for matrix in WALKS]


def test_names_reach_both_graphs_their_edges_and_their_draws():
    fit = quick_matrix(frames())
    assert list(fit.row.edge_prob.index) == list("abc")
    assert list(fit.col.precision.columns) == list("wxyz")
    assert fit.col.precision.iloc[0, 0] == 1
    np.testing.assert_allclose(fit.mean, WALKS.mean(axis=0))
    assert len(ggm_edges(fit.col)) == 6
    assert ggm_draws(fit.row, "partial_cor").shape == (4, 50, 3)
    assert "col_partial_cor[w,x]" in set(fit.diagnostics.variable)
    assert "Row graph" in str(fit) and "Column graph" in str(fit.summary())
    with pytest.raises(InputError, match="row"):
        ggm_draws(fit, "precision")


def test_a_list_of_matrices_is_aligned_by_name():
    matrices = frames()
    matrices[1] = matrices[1].iloc[::-1, [1, 0, 3, 2]]
    assert_same_posterior(quick_matrix(matrices).row, quick_matrix().row)
    matrices[1] = matrices[1].rename(index={"a": "other"})
    with pytest.raises(InputError, match=r"data\[1\].* other labels"):
        quick_matrix(matrices)
    matrices[1] = np.eye(2)
    with pytest.raises(InputError, match=r"data\[1\].* \(2, 2\)"):
        quick_matrix(matrices)
    with pytest.raises(InputError, match="replicates x rows x columns"):
        quick_matrix(SWISS)


def test_missing_cells_are_listed_with_their_intervals():
    data = np.ma.array(WALKS, copy=True)
    data[4, 1, 2] = np.ma.masked
    (cell,) = quick_matrix(data).imputed.itertuples()
    assert (cell.replicate, cell.row, cell.col) == (5, "R2", "C3")
    assert cell.lower < cell.median < cell.upper


def test_the_order_in_memory_does_not_matter():
    fit = quick_matrix(np.ascontiguousarray(WALKS))
    assert isinstance(fit.col.graph, np.ndarray)
    assert_same_posterior(quick_matrix(np.asfortranarray(WALKS)).col, fit.col)
