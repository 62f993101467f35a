"""Sparse symmetric matrices, which the engine gives as their upper triangle."""

from typing import Any

from .._base.optional import require
from .._engine.job import Array

TRIPLETS = {"ids", "from", "to", "value"}


def symmetric_matrix(rows: Array, columns: Array, values: Array, size: int) -> Any:
    """Return a ``csr_matrix``. The rows and columns count from 0."""
    require("scipy", "A sparse matrix")
    from scipy import sparse

    upper = sparse.csr_matrix((values, (rows, columns)), (size, size))
    return (upper + sparse.triu(upper, 1).T).tocsr()
