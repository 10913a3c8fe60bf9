# This workflow has not been run, and neither have the Windows and macOS builds that it starts.
name: Installers

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  # On the oldest Java that the jar supports.
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: .ci/run

  # A package holds native code, and runs only on its runner's kind of processor.
  package:
    needs: test
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, platform: linux-x86_64 }
          - { runner: windows-2022, platform: windows-x86_64 }
          - { runner: macos-15, platform: macos-arm64 }
          - { runner: macos-15-intel, platform: macos-x86_64 }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: mvn -B -q -Dquick -DskipTests package
      # The runtime that goes into the packages.
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 25
      - run: installer/build --no-maven
      - uses: actions/upload-artifact@v6
        with:
          name: unravel-${{ matrix.platform }}
          if-no-files-found: error
          path: |
            target/installer/*.deb
            target/installer/*.tar.gz
            target/installer/*.msi
            target/installer/*.dmg
