"""What any release saved must open in this one. See docs/formats.md."""

import os
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from ggmnative import ggm_combine, ggm_continue, ggm_draws, ggm_edges, ggm_waic
from ggmnative._tasks.run import run_task
from group_helpers import quick_compare, wards
from helpers import FOLDER, SWISS, WALKS, load_plain, quick_fit, quick_matrix
from map_helpers import quick_map
from people_helpers import diary, quick_multilevel, quick_var

pytestmark = pytest.mark.filterwarnings("ignore::ggmnative.ConvergenceWarning")


def graph(fit):
    if fit.model == "compare":
        return fit.groups["ill"]
    return getattr(fit, "col", getattr(fit, "between", fit))


def assert_opens(path):
    # Format 1 named classes that pandas has since removed, and only its reader finds.
    is_old = path.parent.name == "v1"
    fit = pd.read_pickle(path) if is_old else load_plain(path.read_bytes())
    assert "chain" in str(fit.summary())
    assert set(fit) <= set(ggm_combine(fit))
    np.testing.assert_allclose(ggm_edges(graph(fit)).prob, graph(fit).edges.prob)
    kept = ggm_draws(graph(ggm_continue(fit, 5)))[:, : fit.iter]
    np.testing.assert_array_equal(kept, ggm_draws(graph(fit)))
    if fit.model != "compare":
        assert (np.asarray(fit.predict().sd) > 0).all()
        assert np.isfinite(ggm_waic(fit).waic[0])


def test_every_released_sample_opens():
    paths = list(FOLDER.glob("saved/*/*.pickle"))
    assert len(paths) >= 3 * run_task("about", {}).format_version
    for path in paths:
        assert_opens(path)


def test_a_fresh_sample_opens(tmp_path):
    """tests/save-samples.sh keeps what this writes, by naming a folder."""
    folder, run = Path(os.environ.get("GGM_SAMPLES", tmp_path)), dict(chains=1, iter=8)
    table = SWISS.iloc[:10, :3]
    sparse = quick_fit(table, precision_prior="adaptive", storage="sparse", **run)
    for fit in (
        sparse,
        quick_fit(table, **run),
        quick_matrix(WALKS[:10], **run),
        quick_map(**run),
        quick_compare(wards(10), "ward", **run),
        quick_var(diary(4, 3, 5), **run),
        quick_multilevel(**run),
    ):
        path = folder / f"{'sparse' if fit is sparse else fit.model}.pickle"
        path.write_bytes(pickle.dumps(fit, protocol=4))
        assert_opens(path)
