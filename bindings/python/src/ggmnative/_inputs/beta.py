"""The Beta prior on the density of edges."""

import math
from dataclasses import dataclass
from numbers import Real

from .._base.errors import InputError
from .arguments import strict


@dataclass(frozen=True)
class BetaPrior:
    """What `ggm_beta` returns.

    Attributes
    ----------
    a, b : float
        The shapes.
    """

    a: float
    b: float

    def __repr__(self) -> str:
        return f"ggm_beta({self.a:g}, {self.b:g})"


@strict
def ggm_beta(a: float = 1, b: float = 1) -> BetaPrior:
    """Let the data tell how dense the graph is.

    As the ``edge_prior`` of a fit: all edges share one probability, which has a
    Beta(a, b) prior. This beta-Bernoulli prior corrects for multiple testing.

    Parameters
    ----------
    a, b : float, default 1
        Positive shapes. An edge's prior inclusion probability is ``a / (a + b)``.

    Returns
    -------
    BetaPrior

    Examples
    --------
    >>> ggm_beta(1, 4)
    ggm_beta(1, 4)
    """
    for name, shape in {"a": a, "b": b}.items():
        if not (isinstance(shape, Real) and 0 < float(shape) < math.inf):
            raise InputError(f"`{name}` must be one positive number, was {shape!r}.")
    return BetaPrior(float(a), float(b))
