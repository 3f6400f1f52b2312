# examples/sgsn passes against the real osmo-sgsn, and its known departures fail where they should.

# The package would start a service of its own, unless this policy forbids it.
(
  policy=/usr/sbin/policy-rc.d
  if ! command -v osmo-sgsn >/dev/null && [ ! -e "$policy" ]; then
    trap 'rm "$policy"' EXIT
    printf '#!/bin/sh\nexit 101\n' >"$policy"
    chmod +x "$policy"
  fi
  apt_install osmo-sgsn iproute2 jq
)

# The daemon's ports are fixed, so it gets a loopback interface of its own where that is allowed.
run_against_sgsn() {
  local command=(examples/sgsn/with-sgsn.sh "$SSTC" run examples/sgsn "$@")
  if unshare --net true 2>/dev/null; then
    unshare --net sh -c 'ip link set lo up && exec "$@"' sh "${command[@]}"
  else
    "${command[@]}"
  fi
}

run_against_sgsn
# So does the example as it was released.
(cd .ci/promises && run_against_sgsn)

departures=$(run_against_sgsn examples/sgsn_departures --test 'departures.*' --jobs 1 --format json || true)
diff - <(jq -r 'select(.event == "verdict") | "\(.verdict) at \(.step): \(.reason)"' <<<"$departures") <<'END'
fail at 2: expected SmStatus, got DeactivatePdpContextAccept
fail at 2: SmStatus: ti.flag: expected 1, got 0
END
echo "both known departures fail"
