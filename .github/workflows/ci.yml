name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          path: ll1
      - uses: actions/checkout@v4
        with:
          repository: nst/JSONTestSuite
          ref: 1ef36fa01286573e846ac449e8683f8833c5b26a
          sparse-checkout: test_parsing
          path: JSONTestSuite
      - uses: actions/checkout@v4
        with:
          repository: serde-rs/json-benchmark
          ref: 17b13dd2d7a5e5fdd5594e847077932f955b5e2b
          path: json-benchmark
      - uses: actions/checkout@v4
        with:
          repository: toml-lang/toml-test
          ref: d168c2a4f539a5219c804055af1600b8cf9ca6d7
          path: toml-test
      - name: Put the suites where the checks look for them
        run: |
          data=$PWD/shared/data
          mkdir -p "$data/json-bench" "$data/toml-conformance"
          cp -r JSONTestSuite/test_parsing "$data/json-conformance"
          cp json-benchmark/data/{canada,citm_catalog,twitter}.json "$data/json-bench"
          cd toml-test/tests
          xargs --arg-file files-toml-1.0.0 cp --parents --target-directory "$data/toml-conformance"
      # The snapshots of compile errors hold this release's wording.
      - run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt && rustup default 1.95
      - run: .ci/run
        working-directory: ll1
