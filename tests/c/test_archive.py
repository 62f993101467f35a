import re
import shlex

import pytest
from support import CC, PREFIX, STRICT, SWISS, VERSION, run

EXAMPLES = PREFIX / "share/doc/ggmnative/examples"

# What has been released. Add to this list, and never take from it.
RELEASED = """
    ggm_abi_version ggm_cancel ggm_create ggm_free ggm_get ggm_last_error ggm_progress
    ggm_result_names ggm_run ggm_set ggm_set_number ggm_set_text ggm_start ggm_wait
""".split()


def test_the_library_exports_the_released_functions_and_nothing_else():
    symbols = run("nm", "-D", "--defined-only", "-j", PREFIX / "lib/libggmnative.so")
    assert sorted(symbols.split()) == sorted(RELEASED)


def test_the_header_declares_the_released_functions():
    code = run(CC, "-E", "-P", PREFIX / "include/ggmnative.h")
    assert sorted(re.findall(r"\b(ggm_\w+)\(", code)) == sorted(RELEASED)


@pytest.mark.parametrize("language, standard", [("c", "c99"), ("c++", "c++11")])
def test_the_header_compiles_and_links(language, standard, tmp_path):
    source = tmp_path / "main.txt"
    source.write_text(
        "#include <ggmnative.h>\n"
        "int main(void) { return ggm_abi_version() != GGM_ABI_VERSION; }\n"
    )
    flags = ["-x", language, f"-std={standard}", *STRICT]
    run(CC, *flags, source, *pkg_config("--cflags", "--libs"), cwd=tmp_path)
    run(tmp_path / "a.out")


def pkg_config(*options):
    folder = PREFIX / "lib/pkgconfig"
    return shlex.split(run("pkg-config", *options, "ggmnative", PKG_CONFIG_PATH=folder))


def assert_fits_swiss(program):
    rows = [line.split() for line in run(program, SWISS, PATH="").splitlines()[1:]]
    edges = {frozenset(row[:2]): (float(row[2]), float(row[3])) for row in rows}
    prob, partial_cor = edges[frozenset(["Fertility", "Education"])]
    assert prob > 0.9 and partial_cor < -0.3


def test_the_example_builds_with_pkg_config(tmp_path):
    assert pkg_config("--modversion") == [VERSION]
    flags = pkg_config("--cflags", "--libs")
    run(CC, "-std=c99", *STRICT, EXAMPLES / "fit.c", *flags, "-o", tmp_path / "fit")
    assert_fits_swiss(tmp_path / "fit")


def test_the_examples_build_with_cmake(tmp_path):
    run("cmake", "-S", EXAMPLES, "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={PREFIX}")
    run("cmake", "--build", tmp_path)
    assert_fits_swiss(tmp_path / "fit")
    risks = dict(re.findall(r"^([A-H]) ([0-9.]+) ", run(tmp_path / "mcar"), re.M))
    assert float(risks["A"]) < 0.9 and float(risks["H"]) > 1.3
    assert "Column graph\nEdges with a probability above 0.5: 4 " in run(
        tmp_path / "matrix"
    )


def test_the_gwishart_example_finds_the_four_cycles_constant(tmp_path):
    flags = pkg_config("--cflags", "--libs")
    run(CC, "-std=c99", *STRICT, EXAMPLES / "gwishart.c", *flags, cwd=tmp_path)
    last_line = run(tmp_path / "a.out").splitlines()[-1]
    estimate, error = map(float, re.findall(r"\d+\.\d+", last_line))
    assert abs(estimate - 9.261050771) < 3 * error


def test_the_long_run_example_finds_its_checkpoint_again(tmp_path):
    flags = pkg_config("--cflags", "--libs")
    run(CC, "-std=c99", *STRICT, EXAMPLES / "long_run.c", *flags, cwd=tmp_path)
    first, again = (run(tmp_path / "a.out", tmp_path / "run.ggm") for _ in range(2))
    assert first == again and "4 chains of 600 sweeps" in first
    assert 9.5 < float(re.search(r"V2 is ([0-9.]+)", first)[1]) < 10.5
