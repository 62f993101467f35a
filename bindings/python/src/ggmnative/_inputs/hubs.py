"""The prior in which some variables have more edges than others."""

from dataclasses import dataclass

from .arguments import strict
from .beta import ggm_beta


@dataclass(frozen=True)
class HubPrior:
    """What `ggm_hubs` returns.

    Attributes
    ----------
    a, b : float
        The shapes.
    """

    a: float
    b: float

    def __repr__(self) -> str:
        return f"ggm_hubs({self.a:g}, {self.b:g})"


@strict
def ggm_hubs(a: float = 1, b: float = 3) -> HubPrior:
    """Give each variable its own propensity for edges.

    As the ``edge_prior`` of a fit, it keeps a variable that is linked to nothing from
    gaining edges in a dense graph. It is the default under the adaptive prior.

    A pair's log odds are those of a common density, which has a Beta(a, b) prior, plus
    the propensities of its two variables. These are normal around zero, and their
    standard deviation is exponential with a mean of 0.5.

    Parameters
    ----------
    a, b : float, default 1 and 3
        Positive shapes.

    Returns
    -------
    HubPrior

    Examples
    --------
    >>> ggm_hubs()
    ggm_hubs(1, 3)
    """
    shapes = ggm_beta(a, b)
    return HubPrior(shapes.a, shapes.b)
