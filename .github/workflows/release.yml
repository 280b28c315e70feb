# Builds the archives when a version is tagged, and attaches them to a draft release.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    # An older system, so that the Linux program starts on older ones too.
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup update stable --no-self-update
      - run: |
          sudo apt-get update -q
          sudo apt-get install -qy gcc-mingw-w64-x86-64-win32 wine wine64
      - run: cargo test --release --locked
      - run: release/build
      - run: release/try-windows
      - run: gh release create "$GITHUB_REF_NAME" --draft target/archives/*
        env:
          GH_TOKEN: ${{ github.token }}
