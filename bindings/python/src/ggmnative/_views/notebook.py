"""A result as a notebook shows it."""

from html import escape
from typing import Iterable, Mapping, Sequence

import pandas as pd

from .tables import first_rows

ROWS = 10
# The ends of the names of the tables that a fit shows. Its summary has the others.
MAIN_TABLES = ("differences", "coefficients", "edges")


def result_html(overview: Sequence[str], tables: Mapping[str, pd.DataFrame]) -> str:
    """Show the print's first and last paragraphs around the main tables."""
    # A comparison is about its differences, and its groups' tables would bury them.
    endings = ("differences",) if "differences" in tables else MAIN_TABLES
    main = {
        name: tables[name] for end in endings for name in tables if name.endswith(end)
    }
    gaps = [k for k, line in enumerate(overview) if line == ""]
    first, last = (
        (overview[: gaps[0]], overview[gaps[-1] :]) if gaps else (overview, [])
    )
    whole = f"<details><summary>As text</summary>{_text(overview)}</details>"
    return _block([_prose(first), *_tables(main), _prose(last), whole])


def summary_html(overview: Sequence[str], tables: Mapping[str, pd.DataFrame]) -> str:
    """Show the whole print, and the first rows of every table."""
    return _block([_text(overview), *_tables(tables)])


def _block(parts: Iterable[str]) -> str:
    # These classes keep MathJax from setting a label with dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _text(lines: Sequence[str]) -> str:
    return "<pre>{}</pre>".format(escape("\n".join(lines)))


def _prose(lines: Sequence[str]) -> str:
    """Leave out the print's own tables, which are indented, and their headings."""
    kept = [
        line.removesuffix(" The strongest:")
        for line in lines
        if line and not line.startswith(" ")
    ]
    return f"<p>{'<br>'.join(escape(line) for line in kept if line[-1] != ':')}</p>"


def _tables(tables: Mapping[str, pd.DataFrame]) -> Iterable[str]:
    for name, table in tables.items():
        if len(table) > 0:
            title, shown = first_rows(name, table, ROWS)
            cells = shown.to_html(index=False, border=0)
            yield f"<p><b>{escape(title)}</b></p>{cells}"
