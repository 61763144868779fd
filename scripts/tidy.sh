#!/bin/sh
# tidy.sh BUILD: runs clang-tidy on every C++ file, a folder at a time through the unity sources of a configured build.
set -eu
build=$1
fuzz_targets=$(ls tests/fuzz/*.cpp tests/install/consumer/*.cpp)
{
  find "$build" -path '*/Unity/*.cxx' -not -path '*/CMakeScratch/*'
  echo tests/unit_main.cpp
  echo "$fuzz_targets"
} | xargs -P "$(nproc)" -n 1 clang-tidy --quiet -p "$build" --config-file=.clang-tidy \
  --extra-arg=-Wno-unknown-warning-option 2>&1 | { ! grep -Ev '^[0-9]+ warnings? generated'; }
