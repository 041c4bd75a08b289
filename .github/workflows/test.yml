name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash # on Windows too, where it brings the ls and tee that the manual runs

jobs:
  test:
    name: ${{ matrix.os }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: [24]
        include:
          - { os: ubuntu-latest, node: 20 } # the oldest that package.json allows
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - uses: actions/setup-python@v6
        with:
          python-version: '3.x'
      - run: python -m pip install click typer requests sphinx ruff mypy
      - name: Install and build
        id: build
        run: npm ci
      # Each kind of test runs though an earlier one failed, so that one run shows all that is wrong.
      - name: Lint
        if: ${{ !cancelled() && steps.build.outcome == 'success' && runner.os == 'Linux' }}
        run: npm run lint && .ci/lint-python
      - name: Check the manual and the README
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: npm run test:docs
      - name: Unit tests
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: npm run test:unit
      - name: Browser tests
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: npm run test:browser
