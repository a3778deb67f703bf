# `seatgauge build` writes output/docs and then runs MkDocs with this file.
site_name: seatgauge
site_description: How proportional was this ranked-ballot election?
site_url: !ENV [SEATGAUGE_SITE_URL, null]
copyright: >-
  Measures by Tuva Bardal, Markus Brill, David McCune and Jannik Peters.
  Results under CC BY-SA 4.0; the Data page credits the sources.
docs_dir: output/docs
site_dir: output/site
strict: true

theme:
  name: material
  custom_dir: docs/overrides
  font: false # Web fonts would be a request to another host.
  logo: assets/logo.svg
  favicon: assets/logo.svg
  features: [navigation.tabs]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: { icon: material/weather-night, name: Switch to dark mode }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: { icon: material/weather-sunny, name: Switch to light mode }

extra_css: [assets/site.css]
extra_javascript:
  - { path: assets/site.js, type: module }
  - { path: assets/from-disk.js, defer: true }

plugins:
  - search: { separator: '[\s\-,:;=()\[\]/“”]+|\.(?!\d)' } # So outcomes.psc is two words.
hooks: [docs/hooks/blocks.py] # Only for speed.
markdown_extensions:
  - attr_list
  - tables
  - pymdownx.superfences
  - toc: { toc_depth: 2 }

validation:
  omitted_files: warn
  anchors: warn

# The bundle's README is a file to download, not a page.
exclude_docs: /bundle/README.md

# A page in nav is written into every other page, so the many are left out of it.
not_in_nav: |
  /elections/*/
  /councils/
  /collections/*/

nav:
  - Home: index.md
  - Guide: guide/index.md
  - Elections: elections/index.md
  - Places: collections/index.md
  - Findings:
      - findings/index.md
      - findings/questions/index.md
      - findings/axioms/index.md
      - findings/rules/index.md
      - findings/optimality/index.md
      - findings/values/index.md
      - findings/truncation/index.md
      - findings/beyond/index.md
      - findings/nsw/index.md
      - findings/chance/index.md
      - findings/places/index.md
      - findings/replication/index.md
  - Methods: methods.md
  - Data: downloads/index.md
  - Manual:
      - reading-a-page.md
      - own-elections.md
      - spreadsheets.md
      - command-line-and-api.md
      - workbench.md
      - counting-rules.md
      - margins.md
      - data-dictionary.md
      - sources.md
      - publishing.md
      - performance.md
      - architecture.md
