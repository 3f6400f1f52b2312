# Holds the score on ETSI's conformance cases, on both engines. docs/porting.md has the figures.
require_shared etsi/score.py

# Usage: hold VALID INVALID [OPTION...], with the least numbers of cases that must be right.
hold() {
  local valid=$1 invalid=$2 score
  shift 2
  score=$(python3 -B "$SHARED/etsi/score.py" "$SSTC" "$@")
  echo "$*: $score"
  [[ $score =~ ^valid\ ([0-9]+)/.*invalid\ ([0-9]+)/.*crashed\ or\ hung\ 0$ ]] || return 1
  ((BASH_REMATCH[1] >= valid && BASH_REMATCH[2] >= invalid))
}

for engine in jit interp; do
  hold 937 779 --engine "$engine"
  hold 951 785 --engine "$engine" --all
done
