# Holds the result of each of ETSI's conformance cases, on both engines, so that a gain cannot hide
# a loss. docs/porting.md has the totals.
require_shared etsi/score.py

for engine in jit interp; do
  python3 -B "$SHARED/etsi/score.py" "$SSTC" --all --misses --engine "$engine" |
    diff .ci/etsi-misses.txt - || {
    echo "$engine: a case after > has gone wrong. Remove one after < from .ci/etsi-misses.txt." >&2
    exit 1
  }
done
tail -n 1 .ci/etsi-misses.txt
