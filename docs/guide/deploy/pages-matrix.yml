jobs:
  list:
    if: github.ref_type == 'branch'
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
    outputs:
      versions: ${{ steps.list.outputs.versions }}
      url: ${{ steps.pages.outputs.base_url }}
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v7
        with: { node-version: 22 }
      - run: npm ci
      - uses: actions/configure-pages@v6
        id: pages
      - run: |
          versions=$(npx lockstep versions docs --list)
          echo "versions=$versions" >> "$GITHUB_OUTPUT"
        id: list

  version:
    needs: list
    runs-on: ubuntu-latest
    strategy:
      matrix:
        name: ${{ fromJSON(needs.list.outputs.versions) }}
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v7
        with: { node-version: 22 }
      - run: npm ci
      - run: npx lockstep versions docs --only ${{ matrix.name }} --base ${{ needs.list.outputs.url }}
      - run: rm site/*.json site/*.html # the root files describe this version alone
      - uses: actions/upload-artifact@v7
        with:
          name: version-${{ matrix.name }}
          path: site
          include-hidden-files: true

  build:
    needs: [list, version]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v7
        with: { node-version: 22 }
      - run: npm ci
      - uses: actions/download-artifact@v8
        with:
          pattern: version-*
          merge-multiple: true
          path: site
      - run: npx lockstep versions docs --base ${{ needs.list.outputs.url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
          include-hidden-files: true # such as .well-known
