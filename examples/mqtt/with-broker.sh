#!/usr/bin/env bash
# Starts mosquitto on loopback, runs the given command, and stops the broker again.
set -euo pipefail

scratch="$(mktemp -d)"
printf 'listener 18830 127.0.0.1\nallow_anonymous true\npersistence false\n' >"$scratch/config"
PATH="$PATH:/usr/sbin" mosquitto -c "$scratch/config" >"$scratch/log" 2>&1 &
broker=$!
trap 'kill "$broker" 2>/dev/null || true; wait; rm -r "$scratch"' EXIT

for _ in {1..100}; do
  if grep -qs ' running$' "$scratch/log"; then
    "$@"
    exit
  fi
  kill -0 "$broker" 2>/dev/null || break
  sleep 0.1
done
echo "mosquitto has not started:" >&2
cat "$scratch/log" >&2
exit 2
