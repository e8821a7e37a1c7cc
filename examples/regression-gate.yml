# Copy to .github/workflows/. Both revisions take turns on one runner, so a noisy runner does little harm.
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
      # HEAD is the pull request merged into its base, so the first parent differs by the pull request alone.
      - name: Compare with the base of the pull request
        run: >
          ./rentbench bench 'Stepped.*actions=4 engine=step horizon=1e6' --quick --against HEAD^1
          --fail-on slower,removed --out results/gate --markdown >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: regression-gate
          path: results/gate
