"""The last step of the workflow, with a stand-in for gh that prints its call."""

import os
import shutil

import pytest
from support import ROOT, TARGET, VERSION, run


@pytest.fixture
def publish(tmp_path):
    (tmp_path / "gh").write_text('#!/bin/sh\nprintf "%s\\n" "$@"\n')
    (tmp_path / "gh").chmod(0o755)
    folder = tmp_path / "packages"
    folder.mkdir()
    for name in "GGM_R_BINARY", "GGM_R_PACKAGE", "GGM_WHEEL":
        shutil.copy(os.environ[name], folder)
    (folder / f"libggmnative-{VERSION}-{TARGET.platform}.tar.gz").touch()
    github = {"GITHUB_SERVER_URL": "SERVER", "GITHUB_REPOSITORY": "REPOSITORY"}
    variables = {**github, "PATH": f"{tmp_path}:{os.environ['PATH']}"}
    command = ["bash", ROOT / "build/publish.sh", folder]
    return lambda tag: run(*command, GITHUB_REF_NAME=tag, **variables)


def test_the_notes_install_what_passed_and_name_what_did_not(publish, tmp_path):
    call = publish(f"v{VERSION}")
    address = f"SERVER/REPOSITORY/releases/download/v{VERSION}"
    for name in "GGM_R_BINARY", "GGM_R_PACKAGE", "GGM_WHEEL":
        assert f"{address}/{os.path.basename(os.environ[name])}" in call
    built_by = run("Rscript", "-e", "cat(as.character(getRversion()[, 1:2]))")
    assert f"For R {built_by}, which built it" in call
    assert call.count("has no packages") == 4 and "\nSHA256SUMS\n" in call
    checked = run("sha256sum", "--check", "SHA256SUMS", cwd=tmp_path / "packages")
    assert checked.count(": OK") == 4


def test_a_tag_must_be_the_version(publish):
    with pytest.raises(AssertionError, match="but VERSION holds"):
        publish("v0.0.0")
