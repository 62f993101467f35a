"""A fit's tables, laid out for reading."""

import textwrap
from typing import Any, Iterator, Mapping, Sequence

import pandas as pd

from .._pickles.state import PlainPickle
from .notebook import summary_html
from .tables import first_rows


class Summary(PlainPickle):
    """What ``fit.summary()`` returns. Print it, or read its whole tables.

    Attributes
    ----------
    overview : list of str
        The lines that printing the fit shows.
    findings, edges, nodes, diagnostics : DataFrame
        And any other table of the fit. The diagnostics have the highest R-hat first.
        The tables of a graph ``row`` are named like ``row_edges``, and those of a
        group are read like ``summary["women_edges"]``.
    """

    overview: list[str]
    findings: pd.DataFrame
    diagnostics: pd.DataFrame
    edges: pd.DataFrame
    nodes: pd.DataFrame
    acceptance: pd.DataFrame
    imputed: pd.DataFrame
    coefficients: pd.DataFrame
    overall: pd.DataFrame
    unobserved: pd.DataFrame
    differences: pd.DataFrame
    strength: pd.DataFrame
    row_edges: pd.DataFrame
    row_nodes: pd.DataFrame
    row_acceptance: pd.DataFrame
    col_edges: pd.DataFrame
    col_nodes: pd.DataFrame
    col_acceptance: pd.DataFrame
    people: pd.DataFrame
    temporal_edges: pd.DataFrame
    temporal_nodes: pd.DataFrame
    contemporaneous_edges: pd.DataFrame
    contemporaneous_nodes: pd.DataFrame
    within_edges: pd.DataFrame
    within_nodes: pd.DataFrame
    between_edges: pd.DataFrame
    between_nodes: pd.DataFrame

    def __init__(
        self, overview: Sequence[str], tables: Mapping[str, pd.DataFrame]
    ) -> None:
        self.overview = list(overview)
        places = {"differences": -1, "diagnostics": 1}
        for name in sorted(tables, key=lambda name: places.get(name, 0)):
            setattr(self, name, tables[name].copy())
        if "diagnostics" in tables:
            self.diagnostics = tables["diagnostics"].sort_values(
                "rhat", ascending=False, kind="stable", ignore_index=True
            )

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    def to_string(self, *, rows: int = 20, digits: int = 3) -> str:
        """Lay out the overview and the first rows of each table.

        Parameters
        ----------
        rows : int, default 20
            The most rows of each table.
        digits : int, default 3
            The significant digits of each number.

        Returns
        -------
        str
        """
        lines = list(self.overview)
        if "findings" in vars(self) and len(self.findings) > 0:
            lines += ["", "Findings:", *map(_bullet, self.findings["text"])]
        for name, table in vars(self).items():
            if name not in ("overview", "findings"):
                title, shown = first_rows(name, table, rows, digits)
                lines += ["", title, shown.to_string(index=False)]
        return "\n".join(lines)

    def __repr__(self) -> str:
        return self.to_string()

    def _repr_html_(self) -> str:
        tables = {name: self[name] for name in self if name != "overview"}
        return summary_html(self.overview, tables)


def _bullet(text: str) -> str:
    return textwrap.fill(text, 88, initial_indent="- ", subsequent_indent="  ")
