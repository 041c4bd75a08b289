# Publishes the docs of main and of each release tag on GitHub Pages.
# Once, in the repository's settings: Pages > Source > GitHub Actions.
name: Docs

on:
  push:
    branches: [main]
    tags: ['v*']
  workflow_dispatch:

jobs:
  # By default a tag may not deploy to Pages, so it starts a run on the branch.
  release:
    if: github.ref_type == 'tag'
    runs-on: ubuntu-latest
    permissions:
      actions: write
    steps:
      - run: gh workflow run docs.yml --repo "$GITHUB_REPOSITORY" --ref main
        env:
          GH_TOKEN: ${{ github.token }}

  build:
    if: github.ref_type == 'branch'
    runs-on: ubuntu-latest
    concurrency: docs-build
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # every tag
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          package-manager-cache: false
      - run: npm ci
      - uses: actions/configure-pages@v6
        id: pages
      - uses: actions/cache@v6 # the versions that are already built
        with:
          path: site
          key: docs-${{ github.run_id }}
          restore-keys: docs-
      - run: npx lockstep versions docs --tags 'v*' --out site --base "$SITE_URL"
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
          include-hidden-files: true # such as .well-known

  deploy:
    needs: build
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v5
        id: deployment
