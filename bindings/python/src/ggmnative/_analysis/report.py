"""What a paper says of a fit."""

from .._inputs.arguments import strict
from .._results.fit import Fit
from .._tasks.record import stored_inputs
from .._tasks.run import run_task
from .long_runs import check_fit


@strict
def ggm_report(fit: Fit) -> str:
    """Return a methods paragraph for a paper, as plain text.

    It gives the model, the priors, the run, the convergence diagnostics, and the
    software's version and source. It says so if the diagnostics failed or the data drew
    warnings. Add what the fit cannot know, such as how the data were collected and how
    you selected edges.

    Parameters
    ----------
    fit : Fit
        The result of `ggm_fit` or of any other model, which may have been continued or
        combined.

    Returns
    -------
    str
        Without line breaks; `textwrap.fill` adds them.

    Examples
    --------
    >>> from ggmnative import ggm_fit
    >>> fit = ggm_fit(cov=[[1, 0.5], [0.5, 1]], n=100, seed=1)
    >>> ggm_report(fit)[:45]
    'We fitted a Bayesian Gaussian graphical model'
    """
    check_fit(fit)
    return str(run_task("report", stored_inputs(fit))["report"])
