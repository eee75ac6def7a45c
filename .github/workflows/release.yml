# A tag such as v0.1.0 builds the packages and publishes them. Started by hand, this only builds them.
# docs/releasing.md says what must be set up once.
name: release

on:
  push:
    tags: ["v[0-9]*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The page is the same for every platform. An older Linux gives packages that run on more systems.
          - { platform: linux, runner: ubuntu-22.04, parts: command wheel page }
          - { platform: macos, runner: macos-latest, parts: command wheel }
          - { platform: windows, runner: windows-latest, parts: command wheel }
    runs-on: ${{ matrix.runner }}
    steps:
      - name: Keep links and line ends as they are in the repository
        run: |
          git config --global core.symlinks true
          git config --global core.autocrlf false
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Compare the tag with the version
        if: github.event_name == 'push'
        run: grep -Fx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: python -m pip install "maturin>=1.9.4,<2" twine
      - run: python scripts/release.py dist --only ${{ matrix.parts }}
      - run: python scripts/check_release.py dist --only ${{ matrix.parts }}
        env:
          CHROMIUM: /usr/bin/google-chrome
      - run: twine check --strict dist/*.whl dist/altre-[0-9]*.tar.gz
      - name: Keep the sources from Linux alone
        if: matrix.platform != 'linux'
        run: rm dist/*.crate dist/altre-[0-9]*.tar.gz
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: dist

  # Each place has a job of its own, so that one which fails can be run again without the others.
  github:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --generate-notes
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}

  pypi:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    environment: release
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: packages
          merge-multiple: true
      - run: mkdir dist && mv packages/*.whl packages/altre-[0-9]*.tar.gz dist
      - uses: pypa/gh-action-pypi-publish@release/v1

  crates:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    environment: release
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: cargo publish --locked
        env:
          CARGO_REGISTRY_TOKEN: ${{ secrets.CARGO_REGISTRY_TOKEN }}
