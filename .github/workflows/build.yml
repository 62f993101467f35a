name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  packages:
    runs-on: ubuntu-latest
    # The build script installs Debian's packages, and the linters' verdicts depend on their versions.
    container: debian:12
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates curl git libicu72
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: bash .ci/run
      - run: ./build.sh package
      - uses: actions/upload-artifact@v4
        with:
          name: packages-linux-x64
          path: |
            artifacts/*.tar.gz
            artifacts/*.whl

  untested-platforms:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04-arm, macos-latest]
    runs-on: ${{ matrix.runner }}
    continue-on-error: true
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: ./build.sh package c
      - uses: actions/upload-artifact@v4
        with:
          name: c-archive-${{ matrix.runner }}
          path: artifacts/*.tar.gz
