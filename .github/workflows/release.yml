name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  portable:
    runs-on: windows-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: python -m pip install uv
      - run: python -m tools.portable --out dist
      - name: Run the demo from the unpacked zip
        shell: pwsh
        run: |
          Expand-Archive (Get-Item dist/*.zip) -DestinationPath unpacked
          & unpacked/jointcheck/jointcheck.bat demo --out demo --pdf --docx
          if ($LASTEXITCODE -ne 0 -or -not (Test-Path demo/compliance.xlsx)) { exit 1 }
      - uses: actions/upload-artifact@v4
        with:
          name: portable
          path: dist/*.zip

  attach:
    if: github.ref_type == 'tag'
    needs: portable
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: portable
      - run: gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
      - run: gh release upload "$GITHUB_REF_NAME" *.zip --clobber
