"""The package's exceptions and warnings, and the engine's notices."""

import inspect
import logging
import sys
import warnings
from typing import Any, Callable

import pandas as pd


class GgmError(Exception):
    """The base of every error that this package raises."""


class InputError(GgmError, ValueError):
    """Data or an argument that cannot be accepted."""


class ArgumentError(InputError, TypeError):
    """An argument that the function does not have, or one of the wrong type."""


class NumericalError(GgmError, ArithmeticError):
    """A problem that is beyond double precision."""


class OutOfMemoryError(GgmError, MemoryError):
    """A problem that needs more memory than there is."""


class FileError(GgmError, OSError):
    """A file that cannot be read or written."""


class EngineError(GgmError, RuntimeError):
    """The engine could not be loaded, or failed."""


class GgmWarning(UserWarning):
    """The base of every warning that this package gives."""


class ConvergenceWarning(GgmWarning):
    """The chains' diagnostics fail, so the results cannot be trusted yet."""


class MixingWarning(GgmWarning):
    """The diagnostics pass, but the chains disagree about a few variables."""


class McseWarning(GgmWarning):
    """An automatic run reached ``max_iter`` before the precision that was asked for."""


class CollinearWarning(GgmWarning):
    """Some columns determine another, or almost, so their edges are confounded."""


class FarValueWarning(GgmWarning):
    """A repeated value lies far from the rest, as a code for a missing value does."""


class RowNumbersWarning(GgmWarning):
    """A column only numbers the rows."""


class UnobservedPairWarning(GgmWarning):
    """Two columns are never observed together, so their edge is undecided."""


class DependentRowsWarning(GgmWarning):
    """Successive rows are strongly correlated, so the evidence is overstated."""


class SingularWarning(GgmWarning):
    """A covariance matrix is singular although it has more rows than variables."""


class NumericLabelsWarning(GgmWarning):
    """A covariate that seems to label people or categories is taken as a number."""


class RowOrderWarning(GgmWarning):
    """The rows may have been matched with the wrong regions of a map."""


class OffsetScaleWarning(GgmWarning):
    """An exposure looks like its logarithm, or an offset like an exposure."""


class FarThresholdWarning(GgmWarning):
    """A threshold for exceedance is far from every rate."""


class RoundedWarning(GgmWarning):
    """Rounding made a covariance matrix indefinite, and may decide some edges."""


class HeavyTailsWarning(GgmWarning):
    """Gaussian columns have heavy tails, which look like differences between groups."""


class LevelOrderWarning(GgmWarning):
    """An ordered factor's levels seem to be in alphabetical order by accident."""


class MissingLevelWarning(GgmWarning):
    """A level or a group's label seems to stand for a missing answer."""


class SimilarLabelsWarning(GgmWarning):
    """Labels that differ only in case or spaces are taken as different."""


class OverdispersionWarning(GgmWarning):
    """A map's counts vary more than their model allows."""


class ExcessZerosWarning(GgmWarning):
    """A map's counts have more zeros than their model allows."""


class TiedRowsWarning(GgmWarning):
    """So many rows are tied that the t model can collapse on to them."""


class RowTotalsWarning(GgmWarning):
    """Rows of counts differ in their totals, which links all columns."""


class CompositionWarning(GgmWarning):
    """The rows are proportions or centred log ratios, which ties the columns."""


class FewPartsWarning(GgmWarning):
    """Counts with free depths have too few columns to identify the graph."""


class TotalColumnWarning(GgmWarning):
    """One column of a table of counts seems to be the samples' total."""


class DetectionLimitWarning(GgmWarning):
    """A column's empty cells seem to be values below a detection limit."""


class FloorCeilingWarning(GgmWarning):
    """Groups differ in their ratings' level, which looks like different networks."""


class PeopleAsRowsWarning(GgmWarning):
    """A comparison counts the rows of each person as independent."""


class ScoreSplitWarning(GgmWarning):
    """The groups are parted by a cut-off on a score of the same columns."""


class ArbitraryBlocksWarning(GgmWarning):
    """The learned blocks only mimic a complete graph of weak edges."""


class AutocorrelatedResidualsWarning(GgmWarning):
    """A series' residuals are still autocorrelated, so it needs more lags."""


class TrendWarning(GgmWarning):
    """Variables drift over the study, which passes for lagged effects."""


class CentredPeopleWarning(GgmWarning):
    """Short series were centred within people, which biases the lagged effects."""


class IndexColumnsWarning(GgmWarning):
    """A node seems only to number people, days or beeps."""


class OutdatedWarning(GgmWarning):
    """A saved fit keeps a model that a later release has corrected."""


_ERROR_OF_STATUS: dict[int, type[GgmError]] = {
    1: InputError,
    3: NumericalError,
    4: OutOfMemoryError,
    6: FileError,
}
_WARNING_OF_KIND = {
    "convergence": ConvergenceWarning,
    "mixing": MixingWarning,
    "mcse": McseWarning,
    "collinear": CollinearWarning,
    "far_value": FarValueWarning,
    "row_numbers": RowNumbersWarning,
    "unobserved_pair": UnobservedPairWarning,
    "dependent_rows": DependentRowsWarning,
    "singular": SingularWarning,
    "rounded": RoundedWarning,
    "numeric_labels": NumericLabelsWarning,
    "row_order": RowOrderWarning,
    "offset_scale": OffsetScaleWarning,
    "far_threshold": FarThresholdWarning,
    "heavy_tails": HeavyTailsWarning,
    "level_order": LevelOrderWarning,
    "missing_level": MissingLevelWarning,
    "similar_labels": SimilarLabelsWarning,
    "overdispersion": OverdispersionWarning,
    "excess_zeros": ExcessZerosWarning,
    "tied_rows": TiedRowsWarning,
    "row_totals": RowTotalsWarning,
    "composition": CompositionWarning,
    "few_parts": FewPartsWarning,
    "total_column": TotalColumnWarning,
    "detection_limit": DetectionLimitWarning,
    "floor_ceiling": FloorCeilingWarning,
    "people_as_rows": PeopleAsRowsWarning,
    "score_split": ScoreSplitWarning,
    "arbitrary_blocks": ArbitraryBlocksWarning,
    "autocorrelated_residuals": AutocorrelatedResidualsWarning,
    "trend": TrendWarning,
    "centred_people": CentredPeopleWarning,
    "index_columns": IndexColumnsWarning,
    "outdated": OutdatedWarning,
}

_logger = logging.getLogger("ggmnative")
if _logger.level == logging.NOTSET:
    _logger.setLevel(logging.INFO)


def error_for(status: int, message: str) -> GgmError:
    """Return the exception for a ggm_status."""
    return _ERROR_OF_STATUS.get(status, EngineError)(message)


def show_notices(notices: pd.DataFrame) -> None:
    """Pass the engine's warnings and messages on to the user."""
    for level, kind, text in zip(notices["level"], notices["kind"], notices["text"]):
        if level == "warning":
            category = _WARNING_OF_KIND.get(kind, GgmWarning)
            warnings.warn(text, category, stacklevel=_depth_in_package())
        else:
            show_message(text)


def show_message(text: str) -> None:
    """Log a message, or print it where logging is not set up."""
    if _logger.hasHandlers():
        _logger.info(text)
    elif _logger.isEnabledFor(logging.INFO):
        print(text, file=sys.stderr)


def show_each_once() -> Callable[[Any], None]:
    """Return a `show_notices` that passes over what it has shown.

    A fit's notices include those that came before its run.
    """
    seen: set[str] = set()

    def show(table: Any) -> None:
        notices = pd.DataFrame(table)
        unseen = notices.loc[[text not in seen for text in notices["text"]]]
        seen.update(unseen["text"])
        show_notices(unseen)

    return show


def _depth_in_package() -> int:
    """Return the stack level at which a warning points to the user's own line."""
    package = __name__.split(".")[0]
    depth, frame = 0, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").split(".")[0] == package:
        depth, frame = depth + 1, frame.f_back
    return depth
