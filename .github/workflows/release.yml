# Builds a binary for each system when a version is tagged, and attaches them to a draft release.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: windows-latest, system: windows-x86_64, binary: vedomost.exe }
          - { runner: ubuntu-22.04, system: linux-x86_64, binary: vedomost }
          - { runner: macos-latest, system: macos-arm64, binary: vedomost }
    runs-on: ${{ matrix.runner }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update
      - run: cargo test --locked --release
      - run: |
          mkdir package
          cp "target/release/${{ matrix.binary }}" LICENSE docs/guide.ru.md package
          tar -czf "vedomost-${{ matrix.system }}.tar.gz" -C package .
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: vedomost-*.tar.gz

  publish:
    needs: build
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft vedomost-*.tar.gz
        env:
          GH_TOKEN: ${{ github.token }}
