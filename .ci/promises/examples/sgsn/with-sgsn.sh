#!/usr/bin/env bash
# Starts osmo-sgsn, runs the given command, and stops the daemon again. It needs no privileges.
set -euo pipefail

config="$(realpath "$(dirname "$0")/osmo-sgsn.cfg")"
scratch="$(mktemp -d)"
# The daemon writes its restart counter where it runs.
(cd "$scratch" && exec osmo-sgsn -c "$config") >"$scratch/log" 2>&1 &
daemon=$!
trap 'kill "$daemon" 2>/dev/null || true; wait; rm -r "$scratch"' EXIT

for _ in {1..100}; do
  if ss -Hlunp 'src 127.0.0.10:2123' | grep -q "pid=$daemon,"; then
    "$@"
    exit
  fi
  kill -0 "$daemon" 2>/dev/null || break
  sleep 0.1
done
echo "osmo-sgsn has not started:" >&2
cat "$scratch/log" >&2
exit 2
