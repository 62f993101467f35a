import re

import pytest
from support import ROOT, compile_c, run


@pytest.mark.parametrize("name", ["arguments", "lifecycle", "threads", "fork", "leaks"])
def test_program(name, tmp_path):
    run(compile_c(name, tmp_path))


def test_random_inputs_cause_no_internal_error(tmp_path):
    fuzzed = run(compile_c("fuzz", tmp_path), "1", "10000", cwd=tmp_path).split()
    catalogues = ROOT.glob("src/GgmCore/Tasks/*Catalogue.cs")
    source = "".join(catalogue.read_text() for catalogue in catalogues)
    assert set(fuzzed) == set(re.findall(r'\["(\w+)"\] =', source))


@pytest.mark.parametrize(
    "limit_mb, taken_mb, outcome",
    [
        (200, 1, "refused"),
        (2000, 1900, "refused"),
        (500, 1, "fitted"),
        (2000, 1400, "fitted"),
        (4000, 1, "fitted"),
    ],
)
def test_limited_address_space(limit_mb, taken_mb, outcome, tmp_path):
    script = f'ulimit -v {limit_mb * 1024} && exec "$0" {taken_mb}'
    assert run("sh", "-c", script, compile_c("limited", tmp_path)).strip() == outcome
