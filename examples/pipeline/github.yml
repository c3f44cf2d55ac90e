# Save this as .github/workflows/model.yml, with your model's path in place of model.uvl.
name: Feature model
on: pull_request
permissions:
  contents: read
  security-events: write
jobs:
  gate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2 # GitHub checks out the merge, and its first parent is the base
      - uses: actions/setup-go@v5
        with:
          go-version: stable
          cache: false
      - run: go install github.com/satcert/satcert/cmd/satcert@latest github.com/satcert/satcert/cmd/satcert-verify@latest
      - run: satcert lint model.uvl --against HEAD^:model.uvl --sarif lint.sarif --markdown "$GITHUB_STEP_SUMMARY" --archive proof
      - run: satcert-verify proof
        if: ${{ !cancelled() }}
      - uses: github/codeql-action/upload-sarif@v3
        if: ${{ !cancelled() }}
        with:
          sarif_file: lint.sarif
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: proof
          path: proof
