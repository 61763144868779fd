#!/bin/bash
# Builds and runs the fuzz targets under ASan and UBSan, all at once.
#
#   scripts/fuzz.sh [SECONDS] [TARGET...]
#
# TARGET is the NAME of a tests/fuzz/NAME_fuzz.cpp; without one, all run. Each starts from tests/fuzz/seeds/NAME/ and
# uses tests/fuzz/NAME.dict, if they exist. Logs, corpora and failing inputs go to build-fuzz/.
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-60}
targets=("${@:2}")
if ((${#targets[@]} == 0)); then
  for source in tests/fuzz/*_fuzz.cpp; do targets+=("$(basename "$source" _fuzz.cpp)"); done
fi

cmake -S tests/fuzz -B build-fuzz -G Ninja -DCMAKE_CXX_COMPILER=clang++ \
  -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache || true)" >/dev/null
nice -n 19 cmake --build build-fuzz --parallel "$(nproc)" --target "${targets[@]/%/_fuzz}"

run_target() {
  local name=$1 corpus=build-fuzz/corpus/$1 log=build-fuzz/$1.log extra=()
  mkdir -p "$corpus"
  [[ -d tests/fuzz/seeds/$name ]] && extra+=("tests/fuzz/seeds/$name")
  [[ -f tests/fuzz/$name.dict ]] && extra+=("-dict=tests/fuzz/$name.dict")
  # 0 seconds would mean no limit.
  if nice -n 19 "build-fuzz/${name}_fuzz" -max_total_time=$((seconds > 0 ? seconds : 1)) -timeout=60 \
    -artifact_prefix="build-fuzz/$name-" "$corpus" "${extra[@]}" >"$log" 2>&1; then
    echo "$name: $(tail -n 1 "$log")"
  else
    tail -n 40 "$log"
    echo "$name: FAILED, see $log"
    return 1
  fi
}

jobs=()
for name in "${targets[@]}"; do
  run_target "$name" &
  jobs+=($!)
done
status=0
for job in "${jobs[@]}"; do wait "$job" || status=1; done
exit $status
