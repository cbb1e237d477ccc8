name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    # Ubuntu has Chromium only as a snap.
    container: debian:12
    timeout-minutes: 45
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git bzip2
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2
      - run: chown -R root . && .ci/run

  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: python packaging/start.py tests

  # Qt's licence must go with each build, and only Ubuntu has its text.
  licences:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/upload-artifact@v4
        with:
          name: common-licenses
          path: /usr/share/common-licenses/*GPL-3

  build:
    needs: licences
    strategy:
      fail-fast: false
      matrix:
        # A Linux build runs on systems as new as the one that made it, so that one is not the latest.
        os: [windows-latest, macos-latest, ubuntu-22.04]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"

      - name: Install Qt's system libraries
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb fonts-dejavu-core \
            libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 libgssapi-krb5-2 libxkbcommon-x11-0 \
            libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0
      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress

      - uses: actions/download-artifact@v4
        with:
          name: common-licenses
          path: ${{ runner.temp }}/common-licenses

      - name: Build
        env:
          COMMON_LICENSES: ${{ runner.temp }}/common-licenses
        run: |
          python -m pip install --constraint requirements.lock ".[build]"
          python packaging/build.py

      - name: Install, upgrade, run and uninstall on Windows
        if: runner.os == 'Windows'
        shell: bash
        run: python packaging/try_installer.py dist/*-setup.exe
      - name: Unpack and run on macOS
        if: runner.os == 'macOS'
        run: |
          ditto -x -k dist/*.zip "$RUNNER_TEMP"
          python packaging/smoke.py "$RUNNER_TEMP/Rinfo Desktop.app/Contents/MacOS"
      - name: Unpack and run on Linux
        if: runner.os == 'Linux'
        run: |
          tar -xf dist/*.tar.gz -C "$RUNNER_TEMP"
          "$RUNNER_TEMP/rinfo-desktop/add-to-menu" "$RUNNER_TEMP/local"
          xvfb-run -a python packaging/smoke.py "$RUNNER_TEMP/local/bin"

      - uses: actions/upload-artifact@v4
        with:
          name: rinfo-desktop-${{ runner.os }}
          path: |
            dist/*.exe
            dist/*.zip
            dist/*.tar.gz
          if-no-files-found: error
