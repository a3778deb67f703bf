name: Publish

on:
  push:
    branches: [main]
    tags: ["v*"]
  workflow_dispatch:

permissions: {}

concurrency:
  group: publish-${{ github.ref }}

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: requirements*.txt
      - id: restored
        uses: actions/cache/restore@v5
        with:
          path: ${{ runner.temp }}/seatgauge/v1/downloads
          key: downloads-newest # No entry has this key, so the newest one is taken.
          restore-keys: downloads-
      - id: pages
        if: github.ref_type == 'branch'
        uses: actions/configure-pages@v6
      - name: Build the real collections, or fail
        run: |
          if [ -d downloads ]; then set -- --add downloads ${YEAR:+--year "$YEAR"}; fi
          python build.py --strict "$@"
        env:
          YEAR: ${{ vars.SEATGAUGE_YEAR }}
          GITHUB_TOKEN: ${{ github.token }}
          SEATGAUGE_CACHE: ${{ runner.temp }}/seatgauge
          SEATGAUGE_SITE_URL: ${{ vars.SEATGAUGE_SITE_URL || steps.pages.outputs.base_url }}
      # An entry cannot be added to, so its key says what it holds: the files' names are digests.
      - id: downloads
        if: always()
        run: |
          if cd "$RUNNER_TEMP/seatgauge/v1/downloads"; then
            echo "key=downloads-$(printf '%s\n' * | sha256sum | cut -c 1-64)" >>"$GITHUB_OUTPUT"
          fi
      - name: Keep the downloads, even of a build that failed
        if: >-
          always() && steps.downloads.outputs.key &&
          steps.downloads.outputs.key != steps.restored.outputs.cache-matched-key
        uses: actions/cache/save@v5
        with:
          path: ${{ runner.temp }}/seatgauge/v1/downloads
          key: ${{ steps.downloads.outputs.key }}
      - name: Check that build against the declared and published results
        run: make test-public
        env:
          PYTHON: python
          SEATGAUGE_REAL_OUTPUT: output
      - if: github.ref_type == 'branch'
        uses: actions/upload-pages-artifact@v5
        with:
          path: output/site
      - if: github.ref_type == 'tag'
        uses: actions/upload-artifact@v6
        with:
          name: bundle
          path: output/bundle/seatgauge-bundle.zip
          if-no-files-found: error

  deploy:
    if: github.ref == 'refs/heads/main'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5

  release:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: bundle
      - name: Attach the bundle to the tag's release
        run: |
          gh release view "$TAG" >/dev/null 2>&1 || gh release create "$TAG" --verify-tag --generate-notes
          gh release upload "$TAG" seatgauge-bundle.zip --clobber
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: ${{ github.ref_name }}
