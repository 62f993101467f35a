"""The prior in which edges cluster in blocks."""

from dataclasses import dataclass
from typing import Any

from .arguments import strict
from .beta import ggm_beta


@dataclass(frozen=True, eq=False)
class BlockPrior:
    """What `ggm_blocks` returns.

    Attributes
    ----------
    groups : sequence, Series, dict or None
        Each variable's block.
    a, b : float
        The shapes.
    """

    groups: Any
    a: float
    b: float

    def __repr__(self) -> str:
        blocks = "None" if self.groups is None else "<given blocks>"
        return f"ggm_blocks({blocks}, {self.a:g}, {self.b:g})"


@strict
def ggm_blocks(groups: Any = None, a: float = 1, b: float = 1) -> BlockPrior:
    """Let edges cluster in blocks of variables.

    As the ``edge_prior`` of a fit, it gives each pair of blocks its own density of
    edges, with a Beta(a, b) prior. This is a stochastic block model. The graph result
    then has `Blocks`, and its network plot colours them.

    Parameters
    ----------
    groups : sequence, Series or dict, optional
        A label for each variable, in their order or by their names. By default the
        blocks are learned, and so is their number.
    a, b : float, default 1
        Positive shapes. An edge's prior inclusion probability is ``a / (a + b)``.

    Returns
    -------
    BlockPrior

    Examples
    --------
    >>> ggm_blocks(b=4)
    ggm_blocks(None, 1, 4)
    """
    shapes = ggm_beta(a, b)
    return BlockPrior(groups, shapes.a, shapes.b)
