#!/bin/sh
# Saves the tests' samples of the current format version. Run ./build.sh native first.
# A sample that exists is kept. --replace overwrites it, which is only for a version that has not been released.
set -eu
cd "$(dirname "$0")/.."
version=$(sed -n 's/.*const int FormatVersion = \([0-9]*\);/\1/p' src/GgmCore/Exchange/ValueCodec.cs)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export GGM_SAMPLES="$scratch/samples"
mkdir "$GGM_SAMPLES" "$scratch/library"

dotnet test tests/GgmCore.Tests --configuration Release --filter AFreshSampleOpens
PYTHONPATH=bindings/python/src "${GGM_PYTHON:-/usr/bin/python3}" -m pytest -q bindings/python/tests/test_samples.py -k fresh
R CMD INSTALL --library="$scratch/library" --preclean --clean --no-docs bindings/r
R_LIBS="$scratch/library" Rscript -e 'testthat::test_dir("bindings/r/tests/testthat", filter = "samples",
  package = "ggmnative", load_package = "installed")'

for sample in "$GGM_SAMPLES"/*; do
    case $sample in
        *.rds) folder=bindings/r/tests/testthat ;;
        *.pickle) folder=bindings/python/tests ;;
        *) folder=tests/GgmCore.Tests ;;
    esac
    target=$folder/saved/v$version/$(basename "$sample")
    mkdir -p "$(dirname "$target")"
    if [ "${1:-}" = --replace ] || [ ! -e "$target" ]; then cp "$sample" "$target"; fi
done
