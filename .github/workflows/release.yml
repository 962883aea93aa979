name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          - { platform: Win64, os: windows-latest }
          - { platform: Mac, os: macos-latest }
          # Unreal supports glibc 2.28, and a library cannot load on an older one than it was built with.
          - { platform: Linux, os: ubuntu-latest, container: "rockylinux:8" }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    defaults:
      run:
        shell: bash
    steps:
      - if: matrix.platform == 'Linux'
        run: dnf install --assumeyes gcc gcc-c++ git python3
      - uses: actions/checkout@v4
      - uses: dtolnay/rust-toolchain@stable
        with:
          targets: ${{ matrix.platform == 'Mac' && 'aarch64-apple-darwin,x86_64-apple-darwin' || '' }}
      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: |
          package=$(cargo pkgid --package cookweight)
          version=${package##*[#@]}
          if [[ $GITHUB_REF_NAME != "v$version" ]]; then
            echo "::error::The tag is $GITHUB_REF_NAME, but the version in Cargo.toml is $version."
            exit 1
          fi
      - name: Build
        run: scripts/build-release.sh ${{ matrix.platform }}
      - name: Load the library
        run: ${{ matrix.platform == 'Win64' && 'python' || 'python3' }} scripts/check-library.py dist/release/*cookweight_ffi.*
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: dist/release/

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: dtolnay/rust-toolchain@stable
      - uses: actions/download-artifact@v4
        with:
          path: built
          merge-multiple: true
      - name: Assemble both plugins for every platform, and the checksums
        run: scripts/assemble-release.sh built release
      - uses: actions/upload-artifact@v4
        with:
          name: Release
          path: release/
      - name: Draft the release
        if: github.ref_type == 'tag'
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes release/*
