name: CI

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    name: Node ${{ matrix.node }}
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        # The oldest that the packages support, and the one that releases run on.
        node: ['20.19.0', '24']
    container:
      # The suites beyond `npm test` use Debian's packages.
      image: node:${{ matrix.node }}-bookworm
      # An init reaps the orphans of the virtual Pi's tests.
      options: --init
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - name: Let git read a checkout that another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
      - run: .ci/run-long

  workflows:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: docker://rhysd/actionlint:1.7.12
