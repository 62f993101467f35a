"""On macOS the runtime stops its threads with the signal on which R quits."""

import pytest
from support import IS_REAL_LINUX, ROOT, TARGET, compile_c, needs_linux, run

REFUSAL = "On macOS a forked process cannot fit"


@pytest.mark.skipif(TARGET.is_windows, reason="Windows has no such signal")
def test_the_hosts_handler_gets_none_of_the_runtimes_signals(tmp_path):
    program = compile_c("signals", tmp_path)
    if TARGET.system == "osx":
        assert run(program, "fork").startswith(f"0 0\n{REFUSAL}")
    elif IS_REAL_LINUX:
        assert run(program, "fork") == "0 1\n0 1\n"
    else:
        assert run(program) == "0 1\n"


@needs_linux
def test_the_loaders_branches_for_macos(tmp_path):
    loader = ROOT / "src/GgmNative/loader"
    sources = [*loader.glob("*.c"), *loader.glob("posix/*.c")]
    sources += [ROOT / "tests/c/signals.c", ROOT / "tests/c/check.c"]
    flags = ["-D_GNU_SOURCE", "-D__APPLE__", f"-I{TARGET.prefix}/include", "-pthread"]
    program = TARGET.build(tmp_path / "signals", *flags, *sources, "-ldl")
    engine = TARGET.library(f"ggmengine-{TARGET.sets[0]}")
    assert run(program, "fork", GGMNATIVE_ENGINE=engine).startswith(f"0 0\n{REFUSAL}")


@needs_linux
@pytest.mark.skipif(TARGET.platform != "linux-x64", reason="needs x86-64")
@pytest.mark.parametrize("macro, best", [("__APPLE__", "avx2"), ("OTHER", "avx512")])
def test_a_mac_with_avx512_gets_the_avx2_engine(macro, best, tmp_path):
    loader = ROOT / "src/GgmNative/loader"
    sources = [*loader.glob("*.c"), *loader.glob("posix/*.c")]
    sources += [ROOT / "tests/c/report.c", ROOT / "tests/c/check.c"]
    flags = ["-D_GNU_SOURCE", f"-D{macro}", f"-I{TARGET.prefix}/include", "-pthread"]
    flags.append("-D__builtin_cpu_supports(feature)=1")
    program = TARGET.build(tmp_path / "report", *flags, *sources, "-ldl", "-lm")
    # The loader names the empty file that it tried.
    for name in "avx2.so", "avx2.dylib", "avx512.so", "avx512.dylib":
        (tmp_path / f"libggmengine-{name}").touch()
    assert f"libggmengine-{best}" in run(program, 1, 20, GGMNATIVE_ENGINE="")
