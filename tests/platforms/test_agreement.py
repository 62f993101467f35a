"""One seed gives every platform the same draws, but for rounding.

The jobs are those of tests/c/fuzz_cases.h and tests/c/wide_cases.h.
"""

import io
import re

import numpy as np
import pytest

DOUBLE, TEXT = 1, 4

# Rounding is about 1e-16, and the Monte Carlo error of these runs above 1e-3.
TOLERANCE = 1e-8

# These rank the draws, so rounding moves them by breaking ties.
RANKED = (
    "diagnostics/rhat",
    "diagnostics/ess_bulk",
    "diagnostics/ess_tail",
    "poorly_mixed",
)

# The wide cases of counts with repeated rows. Their slice steps do not draw two nearby
# chains together, so a rounding error grows, to 1e-8 in about 1,000 sweeps.
AMPLIFYING = 13, 14


def read_results(path):
    content = path.read_bytes()
    stream, results = io.BytesIO(content), {}
    while line := stream.readline():
        job, name, kind, length = line.decode(errors="replace").split("\t")
        if int(kind) == TEXT:
            ends = (content.index(0, stream.tell()) for _ in range(int(length)))
            values = [stream.read(end + 1 - stream.tell()) for end in ends]
        else:
            cell = np.dtype("f8" if int(kind) == DOUBLE else "i4")
            values = np.frombuffer(stream.read(cell.itemsize * int(length)), cell)
        results[job, name] = values
    return results


def agree(found, expected):
    if len(found) != len(expected):
        return False
    if isinstance(expected, list):
        return all(a == b or b"R-hat" in b for a, b in zip(found, expected))
    return np.allclose(found, expected, TOLERANCE, TOLERANCE, equal_nan=True)


def assert_agree(found, expected):
    assert found.keys() == expected.keys()
    compared = [key for key in expected if key[1] not in RANKED]
    differences = [key for key in compared if not agree(found[key], expected[key])]
    assert not differences, (found[differences[0]], expected[differences[0]])


@pytest.fixture(scope="module")
def models(targets, tmp_path_factory):
    """Runs models.c on one platform, and returns its results."""
    programs = {
        platform: target.build_test("models", tmp_path_factory.mktemp(platform))
        for platform, target in targets.items()
    }

    def run(platform, folder, *arguments):
        folder.mkdir(exist_ok=True)
        targets[platform].run(programs[platform], *arguments, cwd=folder)
        return read_results(folder / "results")

    return run


@pytest.fixture(scope="module")
def on_linux(models, tmp_path_factory):
    return models("linux-x64", tmp_path_factory.mktemp("results"))


def jobs_of(results, kind):
    return sorted({job for job, _ in results if re.fullmatch(rf"\w+: {kind} \d+", job)})


def test_every_model_has_a_wide_case_and_none_is_refused(on_linux):
    small, wide = jobs_of(on_linux, "model"), jobs_of(on_linux, "wide")
    assert {job.split(":")[0] for job in wide} == {job.split(":")[0] for job in small}
    assert wide and not [job for job in small + wide if (job, "error") in on_linux]


@pytest.mark.parametrize("platform", ["win-x64", "linux-arm64"])
def test_every_result_agrees_with_linux_x64(models, on_linux, platform, tmp_path):
    assert_agree(models(platform, tmp_path), on_linux)


def test_a_checkpoint_moves_between_the_three(models, on_linux, tmp_path):
    for job in jobs_of(on_linux, "wide"):
        case = int(job.split()[-1])
        sweeps = 300 if case in AMPLIFYING else 3000
        # Every other case goes the other way round.
        route = ["linux-x64", "linux-arm64", "win-x64"][:: 1 if case % 2 else -1]
        folder = tmp_path / str(case)
        checkpoints = []
        for platform in route[:2]:
            models(platform, folder, case, sweeps, 30 * (len(checkpoints) + 1) / sweeps)
            checkpoints.append((folder / "run.ggm").read_bytes())
        assert checkpoints[0] != checkpoints[1]

        moved = models(route[2], folder, case, sweeps)
        assert b"was resumed after" in moved["run", "checkpoint_notices/text"][0]
        fit = {key: moved[key] for key in moved if "checkpoint_" not in key[1]}
        assert_agree(fit, models("linux-x64", folder / "whole", case, sweeps))
