import io
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pytest
from ggmnative import ggm_draws
from ggmnative._tasks.run import run_task
from helpers import quick_fit
from scipy.signal import lfilter

MEASURES = ["rhat", "ess_bulk", "ess_tail"]
SHAPES = [(1000, 4), (333, 3), (200, 1), (101, 1), (25, 2), (13, 4)]

# Each line holds the number of iterations, then the draws chain by chain.
REFERENCE = """
if (!requireNamespace("posterior", quietly = TRUE)) quit()
for (line in strsplit(readLines("stdin"), " ")) {
  x <- matrix(as.numeric(line[-1]), as.numeric(line[[1]]))
  values <- c(posterior::rhat(x), posterior::ess_bulk(x), posterior::ess_tail(x))
  cat(sprintf("%.12g", values), fill = 200)
}
"""


def diagnose_with_posterior(cases):
    if not shutil.which("Rscript"):
        pytest.skip("R is not installed")
    lines = [" ".join(map(str, [len(x), *x.ravel("F").tolist()])) for x in cases]
    # On Windows, Rscript -e takes only one line.
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "reference.R")
        script.write_text(REFERENCE)
        output = subprocess.check_output(
            ["Rscript", script], input="\n".join(lines) + "\n", text=True
        )
    if not output:
        pytest.skip("R's posterior package is not installed")
    return np.loadtxt(io.StringIO(output.replace("NA", "nan")))


def kinds_of_draws(shape, random):
    def autoregress(correlation):
        return lfilter([1], [1, -correlation], random.normal(size=shape), axis=0)

    return {
        "independent": autoregress(0),
        "sticky": autoregress(0.95),
        "alternating": autoregress(-0.7),
        "apart": autoregress(0) + np.arange(shape[1]),
        "heavy": autoregress(0.3) ** 5,
        "tied": autoregress(0.5).round(),
        "binary": 1.0 * (autoregress(0.5) > 0.8),
        "mostly zero": np.maximum(autoregress(0.5) - 1, 0),
        "constant": np.full(shape, 2.0),
    }


def test_diagnostics_are_posteriors():
    random = np.random.default_rng(1)
    cases = {
        f"{kind} {shape}": draws
        for shape in SHAPES
        for kind, draws in kinds_of_draws(shape, random).items()
    }
    reference = diagnose_with_posterior(cases.values())
    for (case, draws), theirs in zip(cases.items(), reference, strict=True):
        ours = run_task("diagnostics", {"draws": draws[:, :, None]}).diagnostics
        np.testing.assert_allclose(ours[MEASURES].iloc[0], theirs, 1e-6, err_msg=case)


@pytest.mark.parametrize("what", ["precision", "partial_cor", "n_edges"])
def test_a_fits_diagnostics_are_those_of_its_draws(what):
    fit = quick_fit(iter=301)
    draws = ggm_draws(fit, what).swapaxes(0, 1)
    table = run_task("diagnostics", {"draws": draws}).diagnostics[MEASURES]
    table.index = ggm_draws(fit, what, as_frame=True).columns
    rows = fit.diagnostics[fit.diagnostics.variable.isin(table.index)]
    assert len(rows) > 0
    np.testing.assert_allclose(rows[MEASURES], table.loc[rows.variable], 1e-3)
