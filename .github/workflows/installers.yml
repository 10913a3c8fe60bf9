# This workflow has not been run, and neither have the Windows and macOS builds that it starts.
name: Installers

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-2022, macos-14]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: installer/build
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: unravel-${{ matrix.os }}
          if-no-files-found: error
          path: |
            target/installer/*.deb
            target/installer/*.tar.gz
            target/installer/*.msi
            target/installer/*.dmg
