"""What the tests of the installed packages share. ./build.sh test runs them."""

import os
import platform
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
VERSION = (ROOT / "VERSION").read_text().strip()
SWISS = ROOT / "examples/swiss.csv"

PREFIX = Path(os.environ["GGM_C_PREFIX"])
ENGINE_SETS = os.environ["GGM_ENGINE_SETS"].split()
CC = os.environ.get("CC", "cc")
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]

# Processors that qemu can play, and the best engine for each.
PROCESSORS = {"qemu64": "baseline", "SandyBridge": "baseline", "Haswell": "avx2"}


def run(*command, cwd=None, **variables):
    """The output of a command, which must succeed."""
    done = subprocess.run(
        command,
        cwd=cwd,
        env={**os.environ, **{name: str(text) for name, text in variables.items()}},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=300,
    )
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def linking(prefix=PREFIX):
    """The compiler's options for the installed archive. They follow the sources."""
    search = [f"-I{prefix}/include", f"-L{prefix}/lib", f"-Wl,-rpath,{prefix}/lib"]
    return [*search, "-lggmnative", "-lm"]


def compile_c(name, folder, prefix=PREFIX):
    """Builds a program of tests/c against the installed archive."""
    sources = [ROOT / f"tests/c/{name}.c", ROOT / "tests/c/check.c"]
    flags = ["-std=c11", "-D_GNU_SOURCE", "-pthread", *STRICT]
    run(CC, *flags, *sources, *linking(prefix), "-o", folder / name)
    return folder / name


def emulate(processor):
    """The start of a command that runs on an older processor."""
    if platform.machine() != "x86_64" or PROCESSORS[processor] not in ENGINE_SETS:
        pytest.skip(f"the engine for {processor} was not built")
    return ["qemu-x86_64", "-cpu", processor]
