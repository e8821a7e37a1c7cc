# Copy to .github/workflows/. Both revisions are measured on one runner, fork by fork, so a noisy runner is no harm.
name: Regression gate
on: pull_request
permissions:
  contents: read
jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Compare with the base of the pull request
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: >
          ./rentbench bench 'Stepped.*actions=4 engine=step horizon=1e6' --quick
          --against "$BASE" --out results/gate --markdown >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: regression-gate
          path: results/gate
