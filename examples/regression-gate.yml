# Copy to .github/workflows/. HEAD is the pull request merged into its base, so HEAD^1 lacks only the pull request.
name: Regression gate
on: pull_request
permissions:
  contents: read
jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 2
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      # This gate is exact on any runner. It fails on 1% more work or on a difference in play, and names the methods.
      - name: Count work
        run: ./rentbench bench --work --against HEAD^1 --out results/gate --markdown >> "$GITHUB_STEP_SUMMARY"
      # Counts cannot see lost inlining, cache misses or slow instructions, so the hot loops are timed as well. The two
      # revisions take turns on one core, which cancels most of the runner's noise.
      - name: Time what counts cannot see
        run: >
          ./rentbench bench 'Stepped.*actions=4 engine=step horizon=1e6' --quick --against HEAD^1 --explain
          --fail-on slower,removed,inconclusive --out results/gate --markdown >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: regression-gate
          path: results/gate
