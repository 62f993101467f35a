#!/usr/bin/env bash
# publish.sh FOLDER
# For the GitHub workflow: makes the tag's release of the packages in FOLDER, with their checksums, and with notes that
# give the line that installs each.
set -euo pipefail
version=$(cat "$(dirname "$0")/../VERSION")
if [ "$GITHUB_REF_NAME" != "v$version" ]; then
    echo "The tag is $GITHUB_REF_NAME, but VERSION holds $version." >&2
    exit 1
fi
cd "$1"
address=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME

# The R that built a binary package, by its major and minor version.
built_by() {
    case $1 in
        *.zip) unzip -p "$1" ggmnative/DESCRIPTION ;;
        *) tar -xzOf "$1" ggmnative/DESCRIPTION ;;
    esac | sed -n 's/^Built: \(R [0-9]*\.[0-9]*\).*/\1/p'
}

# PLATFORM TITLE R_BINARY_ENDING R_SOURCE_ENDING WHEEL_ENDING
describe() {
    printf '### %s\n\n' "$2"
    if [ ! -f "libggmnative-$version-$1.tar.gz" ]; then
        printf 'This platform did not pass its build and tests, and has no packages.\n\n'
        return
    fi
    local binary=ggmnative_$version$3 source=ggmnative_$version$4 wheel=ggmnative-$version-py3-none-$5.whl r
    ls "$binary" "$source" "$wheel" >/dev/null
    r=$(built_by "$binary")
    printf 'For %s, which built it:\n\n    install.packages("%s", repos = NULL)\n\n' "$r" "$address/$binary"
    printf 'For another R, with a C compiler:\n\n    install.packages("%s", repos = NULL, type = "source")\n\n' \
        "$address/$source"
    printf 'For Python:\n\n    pip install %s\n\n' "$address/$wheel"
}

notes=$(
    set -e
    describe win-x64 'Windows' .zip _win-x64.tar.gz win_amd64
    describe osx-arm64 'macOS, Apple silicon' _R_osx-arm64.tgz _osx-arm64.tar.gz macosx_12_0_arm64
    describe osx-x64 'macOS, Intel' _R_osx-x64.tgz _osx-x64.tar.gz macosx_12_0_x86_64
    describe linux-x64 'Linux, x64' _R_linux-x64.tar.gz .tar.gz manylinux_2_28_x86_64
    describe linux-arm64 'Linux, arm64' _R_linux-arm64.tar.gz _linux-arm64.tar.gz manylinux_2_28_aarch64
)
sha256sum -- *ggmnative* >SHA256SUMS
gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --verify-tag --title "GgmNative $version" \
    --notes "$notes" -- *
