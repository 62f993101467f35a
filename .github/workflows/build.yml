name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

env:
  DOTNET_VERSION: 10.0.x

jobs:
  # In Debian, since the build installs Debian's packages and the linters' verdicts depend on their versions.
  debian:
    name: ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: checks, runner: ubuntu-24.04, run: bash .ci/run }
          - { name: slow, runner: ubuntu-24.04, run: ./build.sh test slow -Sets avx2 }
          - { name: linux-x64, runner: ubuntu-24.04, run: ./build.sh release }
          - { name: linux-arm64, runner: ubuntu-24.04-arm, run: ./build.sh release }
          - { name: dnne, runner: ubuntu-24.04, run: ./build.sh test dnne -Sets avx2, optional: true }
          - { name: old-x64, runner: ubuntu-24.04, run: ./build.sh test old, optional: true }
          - { name: old-arm64, runner: ubuntu-24.04-arm, run: ./build.sh test old, optional: true }
    runs-on: ${{ matrix.runner }}
    # These depend on a package and a mirror that no release needs, so their failure holds none back.
    continue-on-error: ${{ matrix.optional == true }}
    timeout-minutes: 90
    container:
      image: debian:12
      # `test old` mounts folders in another system, and the C tests use strace.
      options: --privileged
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates curl git libicu72
      - uses: actions/checkout@v7
      # The checkout belongs to the runner's user, and the tests that install from git run as root.
      - run: git config --system --add safe.directory '*'
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: ${{ env.DOTNET_VERSION }}
      - run: ${{ matrix.run }}
      - if: startsWith(matrix.name, 'linux-')
        uses: actions/upload-artifact@v7
        with:
          name: packages-${{ matrix.name }}
          path: artifacts/release/
          if-no-files-found: error

  desktop:
    name: ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: win-x64, runner: windows-2025, run: ./build.cmd release }
          - { name: osx-arm64, runner: macos-15, run: ./build.sh release }
          - { name: osx-x64, runner: macos-15-intel, run: ./build.sh release }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 90
    env:
      MPLBACKEND: Agg
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: ${{ env.DOTNET_VERSION }}
      # On Windows this also puts Rtools on the PATH, whose gcc compiles the loader.
      - uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true
      - uses: r-lib/actions/setup-r-dependencies@v2
        with:
          working-directory: bindings/r
          extra-packages: any::psych, any::huge
      # After Rtools, so that this Python is the first on the PATH.
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: >-
          python -m pip install build setuptools wheel pytest mypy numpy pandas scipy matplotlib scikit-learn xarray
          geopandas libpysal networkx distributed polars anndata
      - run: ${{ matrix.run }}
      - uses: actions/upload-artifact@v7
        with:
          name: packages-${{ matrix.name }}
          path: artifacts/release/
          if-no-files-found: error

  # A platform that fails has no packages to attach, and leaves the run red. It does not hold back the others.
  release:
    needs: [debian, desktop]
    if: ${{ !cancelled() && github.ref_type == 'tag' && needs.debian.result == 'success' }}
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          pattern: packages-*
          merge-multiple: true
          path: packages
      - run: bash build/publish.sh packages
        env:
          GH_TOKEN: ${{ github.token }}
