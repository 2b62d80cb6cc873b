# Builds the plug-ins for Linux, Windows and macOS at every push. They are at the foot of the run's page.
name: Build
on: [push, workflow_dispatch]

jobs:
  linux-and-windows:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install -y --no-install-recommends make g++ g++-mingw-w64-x86-64 dpf-source
      - run: make -j4 && mv bin linux && make clean
      - run: make -j4 clap vst3 CC=x86_64-w64-mingw32-gcc-posix CXX=x86_64-w64-mingw32-g++-posix
      - uses: actions/upload-artifact@v4
        with: { name: Linux, path: linux }
      - uses: actions/upload-artifact@v4
        with: { name: Windows, path: bin }
      # All three systems are built with one version of the framework.
      - run: mkdir dpf && cp -rL /usr/share/dpf/distrho /usr/share/dpf/utils /usr/share/dpf/LICENSE dpf
      - uses: actions/upload-artifact@v4
        with: { name: framework, path: dpf, retention-days: 1 }

  macos:
    needs: linux-and-windows
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: framework, path: dpf }
      - run: make -j4 DPF=dpf PROCESSOR="-arch arm64 -arch x86_64"
      - run: ditto -c -k bin macOS.zip
      - uses: actions/upload-artifact@v4
        with: { name: macOS, path: macOS.zip }
