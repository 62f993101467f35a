"""SciPy's sparse matrices. Only a pickle that holds one needs SciPy."""

import sys
from typing import Any

from .._base.optional import require
from .kinds import Kind


def _is_sparse(value: Any) -> bool:
    return type(value) is getattr(sys.modules.get("scipy.sparse"), "csr_matrix", None)


def _sparse(values: Any, columns: Any, starts: Any, shape: tuple[int, int]) -> Any:
    require("scipy", "A fit with sparse storage")
    from scipy import sparse

    return sparse.csr_matrix((values, columns, starts), shape)


SPARSE_KIND = Kind(
    "sparse",
    _is_sparse,
    lambda matrix: (matrix.data, matrix.indices, matrix.indptr, matrix.shape),
    _sparse,
)
