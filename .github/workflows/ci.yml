name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    strategy:
      matrix:
        include:
          - {image: "debian:12", command: .ci/run}
          # Without lint: the formatting is that of clang-format 14, which Debian 12 has.
          - {image: "debian:13", command: ctest/run tests install sanitizers}
    container: ${{ matrix.image }}
    steps:
      - name: Install git, for a checkout that is a repository
        run: apt-get update -qq && apt-get install -y -qq --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - name: Build, test and lint
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          ${{ matrix.command }}
