# With changesets on main, this opens a pull request that applies them. With none, it publishes
# each version that the registry lacks. See docs/releasing.md.
name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: read

jobs:
  ci:
    uses: ./.github/workflows/ci.yml

  release:
    needs: ci
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
      # npm's trusted publishing exchanges this for a token that lasts one publish.
      id-token: write
    steps:
      - uses: actions/checkout@v5
        with:
          # A changelog names the commit that added each changeset.
          fetch-depth: 0
      # Trusted publishing needs npm 11.5.1, which Node 24 has. `registry-url` would ask for a token.
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false
      - uses: changesets/action@v1
        with:
          version: npm run release:version
          publish: npm run release:publish
          title: Version the packages
          commit: Version the packages
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_CONFIG_PROVENANCE: 'true'
