import os
import re
import shlex
import shutil

import pytest
from support import CC, PREFIX, ROOT, SWISS, TARGET, VERSION, linking, run

EXAMPLES = PREFIX / "share/doc/ggmnative/examples"

# What has been released. Add to this list, and never take from it.
RELEASED = """
    ggm_abi_version ggm_cancel ggm_create ggm_free ggm_get ggm_last_error ggm_progress
    ggm_result_names ggm_run ggm_set ggm_set_number ggm_set_text ggm_start ggm_wait
""".split()


def test_the_library_exports_the_released_functions_and_nothing_else():
    library = TARGET.library("ggmnative")
    if TARGET.is_windows:
        table = run("objdump", "-p", library).split("[Ordinal/Name Pointer] Table")[1]
        symbols = re.findall(r"\].*?(\w+)$", table.split("\n\n")[0], re.M)
    else:
        dynamic = ["-gU"] if TARGET.system == "osx" else ["-D", "--defined-only"]
        symbols = re.findall(r" _?(\S+)$", run("nm", *dynamic, library), re.M)
    assert sorted(symbols) == sorted(RELEASED)


@pytest.mark.skipif(TARGET.system != "linux", reason="needs Linux")
def test_no_library_asks_for_a_glibc_above_2_28():
    for library in TARGET.libraries.glob("*.so"):
        needs = re.findall(r"Name: (\S+)", run("readelf", "--version-info", library))
        needs = [re.fullmatch(r"GLIBC_2\.(\d+)[.\d]*", n) for n in needs if "LIBC" in n]
        assert needs and all(need and int(need[1]) <= 28 for need in needs)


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
    if TARGET.runner and language == "c++":
        pytest.skip("the cross compilers are for C alone")
    flags = ["-x", language, f"-std={standard}"]
    run(TARGET.build(tmp_path / "main", *flags, source, "-x", "none", *linking()))


def build_example(name, folder, flags=None):
    source = EXAMPLES / f"{name}.c"
    return TARGET.build(folder / name, "-std=c99", source, *(flags or linking()))


def pkg_config(*options):
    folder = PREFIX / "lib/pkgconfig"
    return shlex.split(run("pkg-config", *options, "ggmnative", PKG_CONFIG_PATH=folder))


def assert_fits_swiss(program):
    no_tools = {} if TARGET.runner else {"PATH": ""}
    rows = [line.split() for line in run(program, SWISS, **no_tools).splitlines()[1:]]
    edges = {frozenset(row[:2]): (float(row[2]), float(row[3])) for row in rows}
    prob, partial_cor = edges[frozenset(["Fertility", "Education"])]
    assert prob > 0.9 and partial_cor < -0.3


@pytest.mark.skipif(os.name == "nt", reason="Windows has no pkg-config of its own")
def test_the_example_builds_with_pkg_config(tmp_path):
    assert pkg_config("--modversion") == [VERSION]
    assert_fits_swiss(build_example("fit", tmp_path, pkg_config("--cflags", "--libs")))


@pytest.mark.parametrize(
    "spoil",
    [
        lambda text: text.replace(",", "\t"),
        lambda text: text.replace(",", " "),
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: text.split("\n", 1)[1],
        lambda text: text.replace("80.2,", "", 1) + "1\n",
        lambda text: text.replace("80.2,", "NA,", 1),
    ],
    ids=["tabs", "spaces", "semicolons", "no names", "a short row", "a word"],
)
def test_the_example_refuses_a_table_that_it_cannot_read(spoil, tmp_path):
    (tmp_path / "table").write_text(spoil(SWISS.read_text()))
    with pytest.raises(AssertionError, match="Line [12] must hold"):
        run(build_example("fit", tmp_path), tmp_path / "table")


def cmake_options():
    # On Windows the default generator depends on whose CMake comes first on the PATH.
    if os.name == "nt":
        generator = "Ninja" if shutil.which("ninja") else "Unix Makefiles"
        return ["-G", generator, f"-DCMAKE_C_COMPILER={CC}"]
    if TARGET.system == "osx":
        return [f"-DCMAKE_OSX_ARCHITECTURES={TARGET.compiler[-1]}"]
    if not TARGET.runner:
        return []
    system = "Windows" if TARGET.is_windows else "Linux"
    mend = ROOT / "tests/c/windows/wine8.c" if TARGET.is_wine else ""
    return [
        f"-DCMAKE_SYSTEM_NAME={system}",
        f"-DCMAKE_SYSTEM_PROCESSOR={CC.split('-')[0]}",
        f"-DCMAKE_C_COMPILER={CC}",
        f"-DCMAKE_EXE_LINKER_FLAGS={mend}",
    ]


def test_the_examples_build_with_cmake(tmp_path):
    options = [f"-DCMAKE_PREFIX_PATH={PREFIX}", *cmake_options()]
    run("cmake", "-S", EXAMPLES, "-B", tmp_path, *options)
    run("cmake", "--build", tmp_path)
    assert_fits_swiss(tmp_path / "fit")
    risks = dict(re.findall(r"^([A-H]) ([0-9.]+) ", run(tmp_path / "mcar"), re.M))
    assert float(risks["A"]) < 0.9 and float(risks["H"]) > 1.3
    assert "Column graph\nEdges with an inclusion probability above 0.5: 4 " in run(
        tmp_path / "matrix"
    )


def test_the_gwishart_example_finds_the_four_cycles_constant(tmp_path):
    program = build_example("gwishart", tmp_path)
    last_line = run(program).splitlines()[-1]
    estimate, error = map(float, re.findall(r"\d+\.\d+", last_line))
    assert abs(estimate - 9.261050771) < 3 * error


def test_the_long_run_example_finds_its_checkpoint_again(tmp_path):
    program = build_example("long_run", tmp_path)
    first, again = (run(program, tmp_path / "run.ggm") for _ in range(2))
    assert first == again and "4 chains of 600 sweeps" in first
    assert 9.5 < float(re.search(r"V2 is ([0-9.]+)", first)[1]) < 10.5
