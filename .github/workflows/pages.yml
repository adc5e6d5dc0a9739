# Tests each change, and publishes main on GitHub Pages if the job `test` passes.
# In the repository's settings, set Pages > Source to GitHub Actions.
name: Pages

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages-${{ github.ref }}

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian has the browsers as plain packages. The compiler is pinned, since a new one brings new
    # lints, and .ci/run denies them.
    container: rust:1.95-bookworm
    env:
      TETRA_CACHE: /tmp/tetra
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - uses: actions/cache@v6
        with:
          path: /tmp/tetra
          key: tetra-${{ hashFiles('Cargo.lock', '.cargo/config.toml', 'crates/xtask/src/setup/**') }}
          restore-keys: tetra-
      # This leaves in dist/ the site that it tested. Firefox needs a home that its user owns.
      - run: HOME=/root bash .ci/run
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  # Other systems and compilers. `stable` changes by itself, so a failure here does not stop publishing.
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: macos-latest, rust: stable }
          - { os: windows-latest, rust: stable }
          # As rust-version in Cargo.toml.
          - { os: ubuntu-latest, rust: "1.89" }
    runs-on: ${{ matrix.os }}
    env:
      RUSTUP_TOOLCHAIN: ${{ matrix.rust }}
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install ${{ matrix.rust }} --profile minimal --no-self-update
      - run: cargo build --locked --workspace --all-targets
      - run: cargo xtask build
      # That build goes on without threads if it must, and here that is a failure.
      - run: ls dist/release/*/engine/threads/tetra_engine_bg.wasm
        shell: bash

  deploy:
    if: github.ref == 'refs/heads/main' && github.event_name != 'pull_request'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
