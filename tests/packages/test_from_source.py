"""Installs the last commit straight from git, and checks the built R package."""

import os
import shutil
import sys

import pytest
from support import ENGINE_SETS, ROOT, VERSION, run

needs_git = pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git clone")


def install_r(folder, options="", **variables):
    code = (
        "remotes::install_git(commandArgs(TRUE), subdir = 'bindings/r', "
        f"dependencies = FALSE{options}); stopifnot(requireNamespace('ggmnative'))"
    )
    variables = {**variables, "GGM_ENGINE_SETS": ENGINE_SETS[0], "R_LIBS": folder}
    run("Rscript", "-e", code, ROOT.resolve().as_uri(), **variables)


def install_python(folder, **variables):
    variables = {**variables, "GGM_ENGINE_SETS": ENGINE_SETS[0], "PYTHONPATH": ""}
    source = f"git+{ROOT.resolve().as_uri()}#subdirectory=bindings/python"
    options = ["--no-index", "--no-deps", "--target", folder]
    run(sys.executable, "-m", "pip", "install", *options, source, **variables)


@needs_git
@pytest.mark.slow
def test_remotes_builds_the_engine(tmp_path):
    # As on CRAN's R for macOS.
    install_r(tmp_path, CC="gcc -std=gnu2x")
    code = "cat(ggmnative::ggm_fit(swiss, seed = 1)$n)"
    assert run("Rscript", "-e", code, R_LIBS=tmp_path) == "47"


@needs_git
@pytest.mark.slow
def test_pip_builds_the_engine(tmp_path):
    install_python(tmp_path)
    fit = "g.ggm_fit(cov=[[1, 0], [0, 1]], n=9)"
    code = f"import ggmnative as g; print(g.__version__, {fit}.n)"
    assert run(sys.executable, "-c", code, PYTHONPATH=tmp_path) == f"{VERSION} 9\n"


@needs_git
def test_without_the_sdk_each_says_what_to_install(without_dotnet, tmp_path):
    with pytest.raises(AssertionError, match="needs the .NET 10 SDK"):
        install_r(tmp_path, ", build = FALSE", **without_dotnet)
    with pytest.raises(AssertionError, match="needs the .NET 10 SDK"):
        install_python(tmp_path, **without_dotnet)


def test_r_cmd_check_finds_no_error_or_warning(without_dotnet, tmp_path):
    # An empty repository keeps the check off the network.
    profile = tmp_path / "profile"
    profile.write_text(f'options(repos = c(CRAN = "{tmp_path.as_uri()}"))\n')
    (tmp_path / "src/contrib").mkdir(parents=True)
    (tmp_path / "src/contrib/PACKAGES").touch()
    variables = {**without_dotnet, "LC_ALL": "C.UTF-8", "R_PROFILE_USER": profile}
    variables["_R_CHECK_FORCE_SUGGESTS_"] = "false"
    # The suite `r` runs the tests.
    command = ["R", "CMD", "check", "--no-manual", "--no-tests"]
    # The check takes a package under no other name.
    package = tmp_path / f"ggmnative_{VERSION}.tar.gz"
    shutil.copy(os.environ["GGM_R_PACKAGE"], package)
    output = run(*command, package, cwd=tmp_path, **variables)
    assert "Status:" in output and "WARNING" not in output, output
