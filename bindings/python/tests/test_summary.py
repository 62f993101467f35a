import re

import numpy as np
import pandas as pd
from ggmnative import ggm_edges
from ggmnative._views.tables import first_rows
from helpers import quick_fit

FIT = quick_fit()


def test_a_fit_prints_a_few_lines():
    assert str(FIT).split("\n") == FIT.overview
    assert "Fertility" in repr(FIT)


def test_a_summary_holds_whole_tables_and_prints_their_first_rows():
    summary = FIT.summary()
    assert summary.edges.equals(ggm_edges(FIT))
    assert summary.nodes.equals(FIT.nodes)
    assert summary.diagnostics.rhat[0] == FIT.diagnostics.rhat.max()
    assert re.search("(?s)Edges:.*bayes_factor.*Nodes:.*Diagnostics", str(summary))
    assert "Edges (4 of 15 rows)" in summary.to_string(rows=4)


def test_numbers_of_any_size_stay_readable_side_by_side():
    numbers = pd.DataFrame({"x": [0, 0.5, 1.0004, 99.96, 1234.4, 2e9, np.inf, np.nan]})
    text = first_rows("sizes", numbers, 10)[1].x.tolist()
    assert text == ["0", "0.500", "1.00", "100", "1234", "2.00e+09", "Inf", "NA"]
