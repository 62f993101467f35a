"""Builds the wheel, and first the engine if the sources come without one."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
# `./build.sh package` copies VERSION, LICENSE and the engine beside the sources.
ROOT = HERE if (HERE / "VERSION").exists() else HERE.parent.parent
NATIVE = HERE / "src/ggmnative/native"


def build_engine() -> None:
    if not shutil.which("dotnet"):
        raise SystemExit(
            "ggmnative: installing from source needs the .NET 10 SDK on the PATH: "
            "https://dotnet.microsoft.com/download\n"
            "The wheel from './build.sh package' installs without .NET."
        )
    sets = ",".join(os.environ.get("GGM_ENGINE_SETS", "").split())
    command = ["sh", str(ROOT / "build.sh"), "native"]
    if subprocess.call(command + (["-Sets", sets] if sets else [])) != 0:
        raise SystemExit("ggmnative: the engine could not be built; see above.")


class BuildWithEngine(build_py):
    def run(self) -> None:
        if not NATIVE.exists():
            build_engine()
        super().run()


class PlatformWheel(bdist_wheel):
    """For any Python 3, on systems with the glibc that the libraries ask for."""

    def get_tag(self) -> tuple[str, str, str]:
        platform = super().get_tag()[2]
        glibc = [
            int(minor)
            for library in NATIVE.glob("*.so")
            for minor in re.findall(rb"\0GLIBC_2\.(\d+)", library.read_bytes())
        ]
        if glibc and platform.startswith("linux"):
            platform = platform.replace("linux", f"manylinux_2_{max(glibc)}")
        return "py3", "none", platform


class BinaryDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


setup(
    version=(ROOT / "VERSION").read_text().strip(),
    license_files=[os.path.relpath(ROOT / "LICENSE", HERE)],
    distclass=BinaryDistribution,
    cmdclass={"build_py": BuildWithEngine, "bdist_wheel": PlatformWheel},
)
