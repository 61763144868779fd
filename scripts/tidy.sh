#!/usr/bin/env bash
# tidy.sh BUILD: runs clang-tidy on every C++ file; most of them a folder at a time, through a configured unity build.
set -euo pipefail
build=$1
sources() {
  find "$build" -path '*/Unity/*.cxx'
  ls src/api/version.cpp src/model/booster.cpp src/pack_trees/main.cpp tests/*.cpp tests/fuzz/*.cpp tests/install/consumer/*.cpp
}
sources | xargs -P "$(nproc)" -n 1 clang-tidy --quiet -p "$build" --config-file=.clang-tidy \
  --extra-arg=-Wno-unknown-warning-option --extra-arg=-Qunused-arguments --extra-arg=-I"$PWD/include" 2>&1 |
  sed -E '/^[0-9]+ warnings? generated/d'
