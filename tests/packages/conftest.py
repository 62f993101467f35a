"""Installs the packages as a user without .NET would."""

import os
import sys
from pathlib import Path

import pytest
from support import run


@pytest.fixture(scope="session")
def without_dotnet(tmp_path_factory):
    """Variables that leave every program on the PATH but dotnet."""
    folder = tmp_path_factory.mktemp("bin")
    for program in [*Path("/usr/bin").iterdir(), *Path("/bin").iterdir()]:
        link = folder / program.name
        if program.name != "dotnet" and not link.is_symlink():
            link.symlink_to(program)
    return {"PATH": folder, "DOTNET_ROOT": "", "R_LIBS": "", "PYTHONPATH": ""}


@pytest.fixture(scope="session")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library") / "mes données"
    (folder / "r").mkdir(parents=True)
    return folder


@pytest.fixture(scope="session")
def rscript(without_dotnet, library):
    variables = {**without_dotnet, "R_LIBS": library / "r", "LC_ALL": "C.UTF-8"}
    run("R", "CMD", "INSTALL", os.environ["GGM_R_PACKAGE"], **variables)
    return lambda *arguments: run("Rscript", *arguments, cwd=library, **variables)


@pytest.fixture(scope="session")
def python(without_dotnet, library):
    variables = {**without_dotnet, "PYTHONPATH": library / "python"}

    def start(*arguments, emulator=()):
        return run(*emulator, sys.executable, *arguments, cwd=library, **variables)

    options = ["--no-index", "--no-deps", "--target", library / "python"]
    start("-m", "pip", "install", *options, os.environ["GGM_WHEEL"])
    return start
