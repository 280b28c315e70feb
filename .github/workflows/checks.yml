# Runs every check on a push. The standards and real models that .ci/run reads from ../shared may not
# be published, so they come from the private repository that the variable SHARED_REPOSITORY names.
name: checks

on:
  push:
    branches: ["**"]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    container: rust:1.95-bookworm
    timeout-minutes: 120
    defaults:
      run:
        working-directory: main
    steps:
      - uses: actions/checkout@v4
        with:
          path: main
          # .ci/sql tells new queries from old ones by the history.
          fetch-depth: 0
      - uses: actions/checkout@v4
        if: vars.SHARED_REPOSITORY != ''
        with:
          repository: ${{ vars.SHARED_REPOSITORY }}
          token: ${{ secrets.SHARED_TOKEN }}
          path: shared
      - uses: actions/cache@v4
        with:
          path: |
            /usr/local/cargo/registry
            main/target/release
          key: build-${{ hashFiles('main/Cargo.lock', 'main/Cargo.toml') }}
      - run: bash .ci/run
